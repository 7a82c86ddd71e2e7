/**
 * The browser's own timers and frames. Where the page has wrapped them, ours must not go through
 * its wrappers, and the hooks borrow the isolated world's. Ids are the window's in either world.
 */
import { isNative } from './wrappers';

export type TimerKind = 'timeout' | 'interval' | 'frame';

/** Only a frame has a timestamp. */
export type TimerCallback = (realFrameTimeMs: number) => void;

export interface RealTimers {
  start(kind: TimerKind, callback: TimerCallback, delayMs?: number): number;
  stop(kind: TimerKind, id: number): void;
}

const { setTimeout, setInterval, clearTimeout, requestAnimationFrame, cancelAnimationFrame } =
  window;

export const areTimersWrapped = ![
  setTimeout,
  setInterval,
  clearTimeout,
  requestAnimationFrame,
  cancelAnimationFrame,
].every(isNative);

const starters: Record<TimerKind, (callback: TimerCallback, delayMs?: number) => number> = {
  timeout: setTimeout.bind(window),
  interval: setInterval.bind(window),
  frame: requestAnimationFrame.bind(window),
};
const stopTimer = clearTimeout.bind(window);
const stopFrame = cancelAnimationFrame.bind(window);

/** What this world's window had when we came. */
export const ownTimers: RealTimers = {
  start: (kind, callback, delayMs) => starters[kind](callback, delayMs),
  stop: (kind, id) => (kind === 'frame' ? stopFrame(id) : stopTimer(id)),
};

let timers = ownTimers;

export function useRealTimers(others: RealTimers): void {
  timers = others;
}

export const setRealTimeout = (callback: () => void, delayMs?: number): number =>
  timers.start('timeout', callback, delayMs);
export const setRealInterval = (callback: () => void, periodMs: number): number =>
  timers.start('interval', callback, periodMs);
/** For intervals too. */
export const clearRealTimeout = (id: number): void => timers.stop('timeout', id);
export const requestRealFrame = (callback: TimerCallback): number =>
  timers.start('frame', callback);
export const cancelRealFrame = (id: number): void => timers.stop('frame', id);

/**
 * Gives a way to ask whether the browser has been asked for a timer of this kind since now. It
 * numbers them in order, so one of our own before and another after tell.
 */
export function watchForTimer(kind: TimerKind): () => boolean {
  const nextId = (): number => {
    const id = timers.start(kind, () => {});
    timers.stop(kind, id);
    return id;
  };
  const firstId = nextId();
  return () => nextId() !== firstId + 1;
}
