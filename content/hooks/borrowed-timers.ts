/** Real timers that run in the isolated world, for a page that has wrapped its own. */
import type { BridgeToWatchers } from '../bridge/bridge';
import { listen } from '../bridge/listen';
import {
  ownTimers,
  type RealTimers,
  type TimerCallback,
  type TimerKind,
} from '../bridge/real-timers';

interface Borrowed {
  kind: TimerKind;
  callback: TimerCallback;
  delayMs: number;
  /** Its stand-in among the page's timers, once the lender has gone. */
  ownId?: number;
}

const CHECK_EVERY_MS = 500;

/** Frames and timers are numbered apart. */
const keyOf = (kind: TimerKind, id: number): number => (kind === 'frame' ? -id : id);

export function borrowTimers(bridge: BridgeToWatchers, signal: AbortSignal): RealTimers {
  const pending = new Map<number, Borrowed>();
  let isChecking = false;

  function fire(key: number, realFrameTimeMs: number): void {
    const timer = pending.get(key);
    if (timer?.kind !== 'interval') pending.delete(key);
    try {
      timer?.callback(realFrameTimeMs);
    } catch (error) {
      reportError(error);
    }
  }

  /** Firefox drops a removed extension's timers. Nobody wraps this kind, and it stays. */
  const { timeout } = AbortSignal;
  function checkLenderSoon(): void {
    if (isChecking || pending.size === 0) return;
    isChecking = true;
    listen(timeout(CHECK_EVERY_MS), 'abort', () => {
      isChecking = false;
      if (bridge.remote.lendsTimers()) return checkLenderSoon();
      for (const [key, timer] of pending) {
        timer.ownId ??= ownTimers.start(timer.kind, (timeMs) => fire(key, timeMs), timer.delayMs);
      }
    });
  }

  bridge.serve({ timerFired: (kind, id, timeMs) => fire(keyOf(kind, id), timeMs) }, signal);
  return {
    start(kind, callback, delayMs = 0) {
      const id = bridge.remote.startTimer(kind, delayMs);
      if (id === undefined) return ownTimers.start(kind, callback, delayMs);
      pending.set(keyOf(kind, id), { kind, callback, delayMs });
      checkLenderSoon();
      return id;
    },
    stop(kind, id) {
      const ownId = pending.get(keyOf(kind, id))?.ownId;
      pending.delete(keyOf(kind, id));
      if (id && !bridge.remote.stopTimer(kind, id)) ownTimers.stop(kind, ownId ?? id);
    },
  };
}
