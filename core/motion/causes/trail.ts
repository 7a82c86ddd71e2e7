/**
 * A trail is a cause on its way through timers and frame callbacks. It counts the turns that it
 * takes, since work that keeps coming round is a loop, and no longer the doing of what began it.
 */
import type { Lead } from './lead';

interface Loop {
  /** A `ticker` runs each frame, and a library may hang any tween on it. */
  kind: 'ticker' | 'timer';
  sinceMs: number;
}

export interface Trail extends Lead {
  loop?: Loop;
  frames?: { count: number; sinceMs: number };
  timer?: { handler: unknown; delayMs: number; count: number };
  /** It began at the answer to a request that had no cause, such as a poll. */
  isUnprompted?: boolean;
  /** The requests made so far on this trail and its branches. */
  asked?: Set<string>;
}

/** The latest input, response or timer with a cause: what timing would blame. */
export interface Happening extends Lead {
  atMs: number;
}

/** Pages wait two or three frames for styles to settle. */
const MAX_FRAME_TURNS = 3;
const MAX_TIMER_TURNS = 2;
/** A shorter timer only yields. */
const MIN_WAIT_MS = 8;
const MAX_TICK_MS = 34;
/** A loop this young is still playing out what began it. */
const YOUNG_MS = 2000;
/** After this, others may have joined a ticker. */
const OWN_TICKER_MS = 150;
const SUSPECT_MS = 500;
const PASSING_SUSPECT_MS = 150;
const MAX_ASKED = 100;

export const asLikely = ({ cause, isPassing }: Lead): Lead =>
  cause ? { cause: { ...cause, likely: true }, isPassing } : {};

/** What timing alone suggests. */
export function suspect(latest: Happening | undefined, nowMs: number): Lead {
  if (!latest) return {};
  const withinMs = latest.isPassing ? PASSING_SUSPECT_MS : SUSPECT_MS;
  return nowMs - latest.atMs <= withinMs ? asLikely(latest) : {};
}

/** A timer that fires for ever since the load is the very type of a background loop. */
function beginnerOf({ cause, isPassing, loop }: Trail, nowMs: number): Lead {
  if (!loop) return { cause, isPassing };
  const ageMs = nowMs - loop.sinceMs;
  if (ageMs > YOUNG_MS || (loop.kind === 'timer' && cause?.kind === 'load')) return {};
  const isShared = loop.kind === 'ticker' && ageMs > OWN_TICKER_MS;
  return isShared ? asLikely({ cause, isPassing }) : { cause, isPassing };
}

export function afterFrame(trail: Trail, nowMs: number): Trail {
  if (trail.loop?.kind === 'ticker') return trail;
  const { count, sinceMs } = trail.frames ?? { count: 0, sinceMs: nowMs };
  if (count < MAX_FRAME_TURNS) return { ...trail, frames: { count: count + 1, sinceMs } };
  return { ...beginnerOf(trail, nowMs), loop: { kind: 'ticker', sinceMs } };
}

export function afterTimer(
  trail: Trail,
  { handler, delayMs, repeat }: { handler: unknown; delayMs: number; repeat: boolean },
  nowMs: number,
): Trail {
  if (trail.loop) return trail;
  const before = trail.timer;
  const count = before?.delayMs === delayMs ? before.count + 1 : 1;
  const isWait = delayMs >= MIN_WAIT_MS;
  const comesRound = count > MAX_TIMER_TURNS || (count > 1 && before?.handler === handler);
  if (repeat || (isWait && comesRound)) {
    const kind = delayMs <= MAX_TICK_MS ? 'ticker' : 'timer';
    return { ...trail, loop: { kind, sinceMs: nowMs } };
  }
  return isWait ? { ...trail, timer: { handler, delayMs, count } } : trail;
}

/** The cause of motion that starts on this trail. */
export function leadOfMotion(trail: Trail, latest: Happening | undefined, nowMs: number): Lead {
  const own = beginnerOf(trail, nowMs);
  const { loop } = trail;
  if (loop?.kind !== 'ticker' || !latest || latest.atMs < loop.sinceMs) return own;
  const guess = suspect(latest, nowMs);
  return guess.cause && guess.cause.id !== own.cause?.id ? guess : own;
}

/** A poll often adds the time to its URL, to get past caches. */
export const requestKeyOf = (url: string): string => url.slice(0, 500).replace(/\d{6,}/g, '');

/** The cause of a request. One in a loop has none, nor has one that is made again after a wait. */
export function leadOfRequest({ cause, isPassing, loop, timer, asked }: Trail, key: string): Lead {
  const isPoll = !!loop || (!!timer && !!asked?.has(key));
  if (asked && asked.size < MAX_ASKED) asked.add(key);
  return isPoll ? {} : { cause, isPassing };
}
