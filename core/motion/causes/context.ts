/**
 * A context is a cause on its way through timers and frame callbacks. It counts the turns that it
 * takes, since work that keeps coming round is a loop, and no longer the doing of what began it.
 */
import type { Attribution } from './attribution';

interface Loop {
  /** A `ticker` runs each frame, and a library may hang any tween on it. */
  kind: 'ticker' | 'timer';
  sinceMs: number;
}

export interface Context extends Attribution {
  loop?: Loop;
  frames?: { count: number; sinceMs: number };
  timer?: { handler: unknown; delayMs: number; count: number };
  /** It began at the answer to a request that had no cause, such as a poll. */
  isUnprompted?: boolean;
  /** The requests made so far on this context and its branches. */
  asked?: Set<string>;
}

/** The latest input, response or timer with a cause: what timing would blame. */
export interface RecentCause extends Attribution {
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

export const asLikely = ({ cause, isPassing }: Attribution): Attribution =>
  cause ? { cause: { ...cause, likely: true }, isPassing } : {};

/** What timing alone suggests. */
export function suspect(latest: RecentCause | undefined, nowMs: number): Attribution {
  if (!latest) return {};
  const withinMs = latest.isPassing ? PASSING_SUSPECT_MS : SUSPECT_MS;
  return nowMs - latest.atMs <= withinMs ? asLikely(latest) : {};
}

/** A timer that fires for ever since the load is the very type of a background loop. */
function beginnerOf({ cause, isPassing, loop }: Context, nowMs: number): Attribution {
  if (!loop) return { cause, isPassing };
  const ageMs = nowMs - loop.sinceMs;
  if (ageMs > YOUNG_MS || (loop.kind === 'timer' && cause?.kind === 'load')) return {};
  const isShared = loop.kind === 'ticker' && ageMs > OWN_TICKER_MS;
  return isShared ? asLikely({ cause, isPassing }) : { cause, isPassing };
}

export function afterFrame(context: Context, nowMs: number): Context {
  if (context.loop?.kind === 'ticker') return context;
  const { count, sinceMs } = context.frames ?? { count: 0, sinceMs: nowMs };
  if (count < MAX_FRAME_TURNS) return { ...context, frames: { count: count + 1, sinceMs } };
  return { ...beginnerOf(context, nowMs), loop: { kind: 'ticker', sinceMs } };
}

export function afterTimer(
  context: Context,
  { handler, delayMs, repeat }: { handler: unknown; delayMs: number; repeat: boolean },
  nowMs: number,
): Context {
  if (context.loop) return context;
  const before = context.timer;
  const count = before?.delayMs === delayMs ? before.count + 1 : 1;
  const isWait = delayMs >= MIN_WAIT_MS;
  const comesRound = count > MAX_TIMER_TURNS || (count > 1 && before?.handler === handler);
  if (repeat || (isWait && comesRound)) {
    const kind = delayMs <= MAX_TICK_MS ? 'ticker' : 'timer';
    return { ...context, loop: { kind, sinceMs: nowMs } };
  }
  return isWait ? { ...context, timer: { handler, delayMs, count } } : context;
}

/** The cause of motion that starts on this context. */
export function attributionOfMotion(
  context: Context,
  latest: RecentCause | undefined,
  nowMs: number,
): Attribution {
  const own = beginnerOf(context, nowMs);
  const { loop } = context;
  if (loop?.kind !== 'ticker' || !latest || latest.atMs < loop.sinceMs) return own;
  const guess = suspect(latest, nowMs);
  return guess.cause && guess.cause.id !== own.cause?.id ? guess : own;
}

/** A poll often adds the time to its URL, to get past caches. */
export const requestKeyOf = (url: string): string => url.slice(0, 500).replace(/\d{6,}/g, '');

/** The cause of a request. One in a loop has none, nor has one that is made again after a wait. */
export function attributionOfRequest(
  { cause, isPassing, loop, timer, asked }: Context,
  key: string,
): Attribution {
  const isPoll = !!loop || (!!timer && !!asked?.has(key));
  if (asked && asked.size < MAX_ASKED) asked.add(key);
  return isPoll ? {} : { cause, isPassing };
}
