/** A rule's steps before a request is sent, and its breakpoints. Fetch and XHR share them. */
import { matches } from '../../../core/rules/match';
import type { MatchedRule } from '../../../core/rules/rule';
import { IS_FIREFOX } from '../../bridge/natives';
import { setRealTimeout } from '../../bridge/real-timers';
import type { Inspection } from '../inspection';
import type { Edits } from './edits';
import { clip, clipUrl, type Entry } from './entry';
import { hold, until } from './waiting';

export interface Ruling {
  action?: MatchedRule['action'];
  /** From a rewrite, or from a breakpoint on the request. */
  edits: Edits;
}

/** A breakpoint shows the whole body, but does not wait longer than this for a stream's end. */
const WHOLE_BODY_MS = 1000;
const NETWORK_ERROR = IS_FIREFOX
  ? 'NetworkError when attempting to fetch resource.'
  : 'Failed to fetch';

export const isMatched = ({ setting }: Inspection, method: string, url: string): boolean =>
  setting.patterns.some((pattern) => matches(pattern, method, url));

/** By the URL alone, which spares reading the page's options. */
export const mayBeMatched = ({ setting }: Inspection, url: string): boolean =>
  setting.patterns.some((pattern) => matches(pattern, pattern.method ?? '', url));

function refuse(entry: Entry, error: string): never {
  entry.end(error);
  throw new TypeError(NETWORK_ERROR);
}

export const waitForBody = (
  entry: Entry,
  signal: AbortSignal,
  whole: Promise<unknown>,
): Promise<unknown> =>
  until(entry, signal, (done) => {
    whole.then(done);
    setRealTimeout(done, WHOLE_BODY_MS);
  });

/** `logged` resolves when the body that the breakpoint shows is in the log. */
export async function breakAt(
  entry: Entry,
  signal: AbortSignal,
  at: 'request' | 'response',
  logged: Promise<unknown>,
): Promise<Edits> {
  await waitForBody(entry, signal, logged);
  const verdict = await hold(entry, signal, at);
  return verdict?.type === 'drop' ? refuse(entry, 'Dropped at a breakpoint') : (verdict ?? {});
}

/** Asks for the rule, and waits as it says. Rejects as the network would if it blocks or drops. */
export async function awaitRuling(
  entry: Entry,
  signal: AbortSignal,
  { method, url }: { method: string; url: string },
  bodyLogged: Promise<unknown>,
): Promise<Ruling> {
  const { inspection } = entry;
  const rule = isMatched(inspection, method, url)
    ? await until<MatchedRule>(entry, signal, (done) =>
        inspection.findRule(clip(method), clipUrl(url)).then(done),
      )
    : undefined;
  if (!rule) return { edits: {} };
  const { id, pattern, action, withheld } = rule;
  entry.update({ rule: { id, type: action.type, pattern, withheld } });

  if (action.type === 'block') refuse(entry, withheld ?? 'Blocked by a rule');
  if (action.type === 'delay')
    await until(entry, signal, (done) => setRealTimeout(done, action.ms));
  if (action.type === 'rewrite') {
    await bodyLogged;
    return { action, edits: action };
  }
  const breaks = action.type === 'break' && action.at === 'request';
  return { action, edits: breaks ? await breakAt(entry, signal, 'request', bodyLogged) : {} };
}
