/** A rule's steps before a request is sent, and its breakpoints. Fetch and XHR share them. */
import { MAX_MATCHED_BODY_BYTES } from '../../../core/base/limits';
import {
  BLOCKED,
  DROPPED,
  delayMsOf,
  type Edits,
  type Ruling,
  WHOLE_BODY_MS,
} from '../../../core/network/rules/edits';
import { matches, matchesBody } from '../../../core/network/rules/match';
import type { MatchedRule } from '../../../core/protocol/rule';
import { IS_FIREFOX } from '../../bridge/natives';
import { setRealTimeout } from '../../bridge/real-timers';
import type { Inspection } from '../inspection';
import { toBase64 } from './platform';
import { clip, clipUrl, type Recorder } from './recorder';
import { hold, until } from './waiting';

const NETWORK_ERROR = IS_FIREFOX
  ? 'NetworkError when attempting to fetch resource.'
  : 'Failed to fetch';

/** A request's body, as far as a rule has to do with it. */
export interface AskedBody {
  /** Resolves when it is in the log. */
  logged: Promise<unknown>;
  /** Its start, or nothing if it has none that can be read before it is sent. */
  read(): Promise<Uint8Array | undefined>;
}

/** With a `body` that is text, a request of another operation need not wait to learn that. */
export function isMatched(
  { setting }: Inspection,
  method: string,
  url: string,
  body?: unknown,
): boolean {
  return setting.patterns.some(
    (pattern) =>
      matches(pattern, method, url) &&
      (typeof body !== 'string' ||
        matchesBody(pattern, url, body.slice(0, MAX_MATCHED_BODY_BYTES))),
  );
}

/** By the URL alone, which spares reading the page's options. */
export const mayBeMatched = ({ setting }: Inspection, url: string): boolean =>
  setting.patterns.some((pattern) => matches(pattern, pattern.method ?? '', url));

function refuse(recorder: Recorder, error: string): never {
  recorder.end(error);
  throw new TypeError(NETWORK_ERROR);
}

export const waitForBody = (
  recorder: Recorder,
  signal: AbortSignal,
  whole: Promise<unknown>,
): Promise<unknown> =>
  until(recorder, signal, (done) => {
    whole.then(done);
    setRealTimeout(done, WHOLE_BODY_MS);
  });

/** `logged` resolves when the body that the breakpoint shows is in the log. */
export async function breakAt(
  recorder: Recorder,
  signal: AbortSignal,
  at: 'request' | 'response',
  logged: Promise<unknown>,
): Promise<Edits> {
  await waitForBody(recorder, signal, logged);
  const verdict = await hold(recorder, signal, at);
  return verdict?.type === 'drop' ? refuse(recorder, DROPPED) : (verdict ?? {});
}

/** The background does the looking, since the text that a rule looks for is not this world's to know. */
async function ask(
  inspection: Inspection,
  method: string,
  url: string,
  body: AskedBody,
): Promise<MatchedRule | undefined> {
  const isWanted = inspection.setting.patterns.some(
    (pattern) => (pattern.operation || pattern.seeksText) && matches(pattern, method, url),
  );
  // A body that cannot be read is the browser's to refuse.
  const bytes = isWanted ? await body.read().catch(() => undefined) : undefined;
  const bodyBase64 = bytes && toBase64(bytes.subarray(0, MAX_MATCHED_BODY_BYTES));
  return inspection.findRule({ method: clip(method), url: clipUrl(url), bodyBase64 });
}

/** Asks for the rule, and waits as it says. Rejects as the network would if it blocks or drops. */
export async function awaitRuling(
  recorder: Recorder,
  signal: AbortSignal,
  { method, url }: { method: string; url: string },
  body: AskedBody,
): Promise<Ruling> {
  const { inspection } = recorder;
  const rule = isMatched(inspection, method, url)
    ? await until<MatchedRule>(recorder, signal, (done) =>
        ask(inspection, method, url, body).then(done),
      )
    : undefined;
  if (!rule) return { edits: {} };
  const { id, pattern, action, withheld } = rule;
  recorder.update({ rule: { id, type: action.type, pattern, withheld } });

  if (action.type === 'block') refuse(recorder, withheld ?? BLOCKED);
  const delayMs = delayMsOf(action);
  if (typeof delayMs === 'number')
    await until(recorder, signal, (done) => setRealTimeout(done, delayMs));
  if (action.type === 'rewrite') {
    await body.logged;
    return { action, edits: action };
  }
  const breaks = action.type === 'break' && action.at === 'request';
  return { action, edits: breaks ? await breakAt(recorder, signal, 'request', body.logged) : {} };
}
