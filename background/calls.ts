/** What each call from a panel or driver does. */
import browser from 'webextension-polyfill';
import { checkRules } from '../core/network/rules/check';
import { patternsOf } from '../core/network/rules/match';
import { isSame } from '../core/network/rules/saved';
import type { ClientCall } from '../core/protocol/messages/client';
import { checkDilation, checkStep } from '../core/protocol/setting';
import { type Readings, runLogCall } from '../host/log-calls';
import { runFilmCall } from './commands/film';
import { findObstacles } from './commands/obstacles';
import { runInPage } from './commands/page-commands';
import { askForPick } from './commands/questions';
import { sourceOf } from './commands/sources';
import type { Inspection } from './inspection';
import { importBinarySlice } from './intake/binary-slices';
import { saveRules } from './storage/tab-rules';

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
  const { session } = inspection;
  checkStep(ms, stepFrameMs);
  if (session.stepCallIds.includes(callId)) return inspection.frames.sendToAll({}, ms);
  if (!session.setting.paused) throw new Error('Pause the page before stepping it.');
  session.stepCallIds = [...session.stepCallIds.slice(-REMEMBERED_STEPS), callId];
  const stepCount = session.setting.stepCount + 1;
  await inspection.changeSetting(
    { stepFrameMs, stepIsBetweenFrames: betweenFrames, stepCount },
    ms,
  );
}

export async function runCall(
  inspection: Inspection,
  readings: Readings,
  callId: string,
  call: Exclude<ClientCall, { type: 'detach' }>,
): Promise<unknown> {
  const { log, session } = inspection;
  switch (call.type) {
    case 'sync':
      return sync(inspection);
    case 'setClock':
      if ('dilation' in call.controls) checkDilation(call.controls.dilation);
      return inspection.changeSetting(call.controls);
    case 'setSeeding':
      return inspection.changeSetting({ seeding: { ...call.seeding, sinceEpochMs: Date.now() } });
    case 'step':
      await step(inspection, callId, call);
      return session.setting.anchorTimelineMs;
    case 'setOptions':
      return inspection.changeOptions(call.options);
    case 'setRules': {
      const rules = checkRules(call.rules);
      await saveRules(session.tabId, rules, session.isPrivate);
      inspection.rules = rules;
      return inspection.changeSetting({
        patterns: patternsOf(rules),
      });
    }
    case 'savedRules':
      if (isSame(session.savedRules, call.news)) return undefined;
      session.savedRules = call.news;
      return inspection.publish();
    case 'page':
      return runInPage(inspection, call.command);
    case 'pick':
      return askForPick(inspection, call.question);
    case 'sourceOf':
      return sourceOf(inspection, call.id);
    case 'obstacles':
      return findObstacles(inspection, call.ids);
    case 'read':
    case 'bodies':
    case 'searchBodies':
    case 'import':
      return runLogCall(log, readings, call);
    case 'importBinarySlice':
      return importBinarySlice(inspection, call);
    case 'clear':
      await sync(inspection);
      inspection.wire.clear();
      log.clear();
      return log.commit();
    case 'setPassThrough':
    case 'readStored':
    case 'writeStored':
      throw new Error(`Only the proxy takes the call “${call.type}”.`);
    case 'reload':
      return browser.tabs.reload(session.tabId);
    default:
      return runFilmCall(inspection, call);
  }
}
