/** What each call from a panel or driver does. */
import browser from 'webextension-polyfill';
import type { ClientCall } from '../core/messages/client';
import type { Bodies, Body, BodyPart } from '../core/records/body';
import type { Table } from '../core/records/tables';
import { checkRules } from '../core/rules/check';
import { patternsOf } from '../core/rules/match';
import { isSame } from '../core/rules/saved';
import { checkDilation, checkStep } from '../core/setting';
import { MAX_REPLY_CHARS, stretchOf } from './clients';
import { runFilmCall } from './film';
import type { Inspection } from './inspection';
import { charsOf } from './log/bodies';
import type { Log } from './log/log';
import { runInPage } from './page-commands';
import { askForPick } from './questions';
import { sourceOf } from './sources';
import { saveRules } from './tab-rules';

/** The tables as they stood when a client began to read them, so that its stretches join up. */
export type Readings = Partial<Record<Table, unknown[]>>;

const REMEMBERED_STEPS = 20;

async function sync(inspection: Inspection): Promise<void> {
  await inspection.frames.sendToAll({ forRead: true });
  await inspection.wire.settle();
  await inspection.log.commit();
}

async function step(
  inspection: Inspection,
  callId: string,
  { ms, frameMs: stepFrameMs, betweenFrames }: ClientCall & { type: 'step' },
): Promise<void> {
  const { saved } = inspection;
  checkStep(ms, stepFrameMs);
  if (saved.stepCallIds.includes(callId)) return inspection.frames.sendToAll({}, ms);
  if (!saved.setting.paused) throw new Error('Pause the page before stepping it.');
  saved.stepCallIds = [...saved.stepCallIds.slice(-REMEMBERED_STEPS), callId];
  const stepCount = saved.setting.stepCount + 1;
  await inspection.changeSetting(
    { stepFrameMs, stepIsBetweenFrames: betweenFrames, stepCount },
    ms,
  );
}

async function readBodies(log: Log, ids: string[]): Promise<Bodies[]> {
  await log.commit();
  const all: Bodies[] = [];
  let chars = 0;
  for (const id of ids) {
    const bodies = await log.bodies.read(id);
    chars += Object.values(bodies).reduce((sum, body) => sum + charsOf(body), 0);
    if (chars > MAX_REPLY_CHARS / 2 && all.length > 0) break;
    all.push(bodies);
  }
  return all;
}

async function searchBodies(log: Log, text: string): Promise<string[]> {
  await log.commit();
  return log.bodies.search(text, (id, part) => {
    const request = log.tables.requests.get(id);
    return (/request/i.test(part) ? request?.requestBody : request?.responseBody)?.mimeType;
  });
}

function importRecords(log: Log, { puts, bodies }: ClientCall & { type: 'import' }): Promise<void> {
  for (const put of puts) log.put(put);
  for (const [id, parts] of Object.entries(bodies)) {
    for (const [part, body] of Object.entries(parts) as [BodyPart, Body][]) {
      log.append({ id, part, body, replace: true });
    }
  }
  return log.commit();
}

export async function runCall(
  inspection: Inspection,
  readings: Readings,
  callId: string,
  call: Exclude<ClientCall, { type: 'detach' }>,
): Promise<unknown> {
  const { log, saved } = inspection;
  switch (call.type) {
    case 'sync':
      return sync(inspection);
    case 'setClock':
      if ('dilation' in call.controls) checkDilation(call.controls.dilation);
      return inspection.changeSetting(call.controls);
    case 'step':
      await step(inspection, callId, call);
      return saved.setting.anchorTimelineMs;
    case 'setOptions':
      return inspection.changeOptions(call.options);
    case 'setRules': {
      const rules = checkRules(call.rules);
      await saveRules(saved.tabId, rules, saved.isPrivate);
      inspection.rules = rules;
      return inspection.changeSetting({
        patterns: patternsOf(rules),
      });
    }
    case 'savedRules':
      if (isSame(saved.savedRules, call.news)) return undefined;
      saved.savedRules = call.news;
      return inspection.publish();
    case 'page':
      return runInPage(inspection, call.command);
    case 'pick':
      return askForPick(inspection, call.question);
    case 'sourceOf':
      return sourceOf(inspection, call.id);
    case 'read': {
      const records = (call.offset > 0 && readings[call.table]) || [
        ...log.tables[call.table].values(),
      ];
      readings[call.table] = call.offset < records.length ? records : undefined;
      return stretchOf<unknown>(records, call.offset);
    }
    case 'bodies':
      return readBodies(log, call.ids);
    case 'searchBodies':
      return searchBodies(log, call.text);
    case 'import':
      return importRecords(log, call);
    case 'clear':
      await sync(inspection);
      log.clear();
      inspection.wire.clear();
      return log.commit();
    case 'reload':
      return browser.tabs.reload(saved.tabId);
    default:
      return runFilmCall(inspection, call);
  }
}
