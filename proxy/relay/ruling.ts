/** A rule's steps before a request is sent, and its breakpoints. */
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_BODY_BYTES, MAX_MATCHED_BODY_BYTES } from '../../core/base/limits';
import { firstMatch, needsBody } from '../../core/network/rules/choose';
import {
  BLOCKED,
  DROPPED,
  delayMsOf,
  type Edits,
  type Ruling,
} from '../../core/network/rules/edits';
import type { MatchedRule, Rule } from '../../core/protocol/rule';
import { decodeStart } from '../recording/decode';
import type { Recorder } from '../recording/recorder';
import { waitForBody } from './edits';
import type { Message, Request } from './messages';

/** A rule or a person has failed the request on purpose. */
export class Stopped extends Error {}

interface ProxyRuling extends Ruling {
  /** The user wrote the host to which it now goes, and the client had no say in it. */
  isDirected?: boolean;
}

/** An upload that waits for its response before it goes on would otherwise wait for ever. */
const MATCHED_BODY_MS = 10_000;

async function ruleFor(rules: Rule[], request: Request): Promise<MatchedRule | undefined> {
  const { method, url, headers, body } = request;
  if (!needsBody(rules, method, url)) return firstMatch(rules, method, url);
  const sent = await body.readAhead(MAX_MATCHED_BODY_BYTES, MATCHED_BODY_MS);
  const bytes = await decodeStart(sent, headers, MAX_MATCHED_BODY_BYTES);
  return firstMatch(rules, method, url, bytes.toString('utf8', 0, MAX_MATCHED_BODY_BYTES));
}

const namesHost = (url = ''): boolean => /^https?:\/\/[^/{]+(\/|$)/i.test(url);

/** A body that is still arriving is logged on while it is held, and says that it is cut meanwhile. */
function markUntilWhole(recorder: Recorder, side: 'request' | 'response', { body }: Message): void {
  const info = recorder.record[`${side}Body`];
  if (body.isWhole || !info || info.cut) return;
  info.cut = true;
  const unmark = (): void => {
    if (!body.isWhole || info.size > MAX_BODY_BYTES) return;
    info.cut = undefined;
    recorder.update();
  };
  body.readAhead(MAX_BODY_BYTES).then(unmark, () => {});
}

export async function breakAt(
  recorder: Recorder,
  at: 'request' | 'response',
  message: Message,
  signal: AbortSignal,
): Promise<Edits> {
  await waitForBody(message);
  markUntilWhole(recorder, at, message);
  const verdict = await recorder.hold(at, signal);
  if (verdict.type === 'drop') throw new Stopped(DROPPED);
  return verdict;
}

/** Finds the rule, and waits as it says. */
export async function awaitRuling(
  recorder: Recorder,
  rules: Rule[],
  request: Request,
  signal: AbortSignal,
): Promise<ProxyRuling> {
  const rule = await ruleFor(rules, request);
  if (!rule) return { edits: {} };
  const { id, pattern, action, withheld } = rule;
  recorder.update({ rule: { id, type: action.type, pattern, withheld } });
  if (action.type === 'block' || action.type === 'mock') await waitForBody(request);
  if (action.type === 'block') throw new Stopped(withheld ?? BLOCKED);
  const delayMs = delayMsOf(action);
  if (delayMs) await sleep(delayMs, undefined, { signal });
  if (action.type === 'rewrite') {
    const written = rules.find((each, index) => (each.id ?? String(index)) === id)?.action;
    const target = written?.type === 'rewrite' ? (written.mapTo ?? written.url) : undefined;
    return { action, edits: action, isDirected: namesHost(target) };
  }
  if (action.type !== 'break' || action.at !== 'request') return { action, edits: {} };
  const edits = await breakAt(recorder, 'request', request, signal);
  return { action, edits, isDirected: namesHost(edits.url) };
}
