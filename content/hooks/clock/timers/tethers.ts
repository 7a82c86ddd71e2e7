/**
 * Timers on a page that loaded before us, and so may hold the browser's own `clearTimeout`. We
 * never hear that one called. So the id that the page gets is a real interval's, the tether: it
 * beats for as long as nobody has cleared it, and a timer runs only after a recent beat.
 */
import type { PageClock } from '../../../../core/motion/clock/page-clock';
import type { TimerQueue } from '../../../../core/motion/clock/timer-queue';
import { isHidden, NativePromise, realTimeMs } from '../../../bridge/natives';
import { clearRealTimeout, setRealInterval, setRealTimeout } from '../../../bridge/real-timers';

export interface Tethers {
  add(callback: () => void, delayMs: number, repeat: boolean): number;
  /** False if it is not one of ours. */
  remove(id: number): boolean;
  /** For a step: waits until that timer of the queue has beaten since `sinceRealMs`, or never will. */
  confirm(queueId: number, sinceRealMs: number): Promise<void> | undefined;
}

interface Tether {
  id: number;
  queueId: number;
  periodMs: number;
  beatRealMs: number;
  beatPageMs: number;
  /** A step has made sure of it. */
  isConfirmed?: boolean;
  onBeat?(): void;
}

const MAX_PERIOD_MS = 100;
/** A step waits for a beat of each timer, so those that are set while paused beat fast. */
const PAUSED_BEATS = 16;
/** A beat counts for this share of a period. Past that, the next is so near that we wait for it. */
const RECENT = 0.75;
/** Firefox rounds its clock to this. */
const ROUNDING_MS = 1;
const BEAT_WAIT_MS = 50;

/** While the speed stays as it is, a beat falls just before the timer is due. */
function periodFor(delayMs: number, rate: number): number {
  if (!rate) return Math.min(Math.ceil(delayMs / PAUSED_BEATS), MAX_PERIOD_MS);
  const realMs = delayMs / rate;
  // No longer than the delay itself, so that it has beaten even if the page goes back to full speed.
  const beats = Math.ceil(realMs / Math.min(delayMs || 1, MAX_PERIOD_MS));
  return Math.floor(realMs / (beats || 1));
}

export function createTethers(clock: PageClock, queue: TimerQueue): Tethers {
  const byId = new Map<number, Tether>();
  const byQueueId = new Map<number, Tether>();

  function forget(tether: Tether): void {
    queue.remove(tether.queueId);
    byQueueId.delete(tether.queueId);
    byId.delete(tether.id);
  }

  function remove(id: number): boolean {
    const tether = byId.get(id);
    if (!tether) return false;
    forget(tether);
    clearRealTimeout(id);
    return true;
  }

  function isAlive(tether: Tether): boolean {
    const recentMs = (tether.periodMs * RECENT + ROUNDING_MS) * clock.rate;
    const { isConfirmed } = tether;
    tether.isConfirmed = false;
    return isConfirmed || tether.beatPageMs >= queue.lastDueMs - recentMs;
  }

  function add(callback: () => void, delayMs: number, repeat: boolean): number {
    const periodMs = periodFor(delayMs, clock.rate);
    const beat = (): void => {
      const { onBeat } = tether;
      Object.assign(tether, {
        beatRealMs: realTimeMs(),
        beatPageMs: clock.nowMs(),
        onBeat: undefined,
      });
      onBeat?.();
    };
    const id = setRealInterval(beat, periodMs);
    const tether: Tether = {
      id,
      queueId: 0,
      periodMs,
      beatRealMs: -Infinity,
      beatPageMs: -Infinity,
    };

    function enqueue(): void {
      tether.queueId = queue.add(whenDue, delayMs, repeat);
      byQueueId.set(tether.queueId, tether);
      byId.set(id, tether);
    }

    function run(): void {
      if (!repeat) remove(id);
      callback();
    }

    function whenDue(): void {
      if (isAlive(tether)) run();
      else awaitBeat();
    }

    /** If it was cleared, this is the last of it. If its beat is only late, nothing is lost. */
    function awaitBeat(): void {
      forget(tether);
      tether.onBeat = () => {
        if (repeat) enqueue();
        else byId.set(id, tether);
        run();
      };
    }

    enqueue();
    return id;
  }

  return {
    add,
    remove,
    confirm(queueId, sinceRealMs) {
      const tether = byQueueId.get(queueId);
      if (!tether || tether.isConfirmed) return undefined;
      // A hidden tab's intervals beat once a second at best.
      tether.isConfirmed = tether.beatRealMs >= sinceRealMs || isHidden();
      if (tether.isConfirmed) return undefined;
      return new NativePromise((resolve) => {
        const giveUp = setRealTimeout(() => {
          byQueueId.delete(queueId);
          tether.onBeat = undefined;
          resolve();
        }, tether.periodMs + BEAT_WAIT_MS);
        tether.onBeat = () => {
          clearRealTimeout(giveUp);
          tether.isConfirmed = true;
          resolve();
        };
      });
    },
  };
}
