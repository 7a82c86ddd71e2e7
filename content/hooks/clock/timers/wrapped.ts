/**
 * Timers that go through a wrapper of the page's. It gets the page's call, once, and what it wraps
 * round the callback must be there when that runs: zone.js knows by it when Angular should draw.
 * One that never asks the browser, as fake timers do not, keeps its own time and is left to it.
 */

import type { PageClock } from '../../../../core/motion/clock/page-clock';
import type { TimerQueue } from '../../../../core/motion/clock/timer-queue';
import { beneath } from '../../../bridge/beneath';
import { apply } from '../../../bridge/natives';
import { watchForTimer } from '../../../bridge/real-timers';
import type { AnyFunction } from '../../../bridge/wrappers';
import { carryToTimer } from '../../causes/carry';

type Name = 'setTimeout' | 'setInterval';
type Call = (args: unknown[]) => number;

/** What a hook does in the native's place. */
export type SetTimer = (setNatively: Call, args: unknown[], repeat: boolean) => number;

interface WrappedTimers {
  set(
    name: Name,
    wrapper: AnyFunction,
    callWrapper: Call,
    args: unknown[],
    setTimer: SetTimer,
  ): unknown;
  remove(id: unknown): void;
}

interface Legs {
  /** What the wrapper gets for a callback. Until `start`, it is only the page's own. */
  leg(): unknown;
  start(id: unknown): void;
}

/** How late a timer in legs can be when the page speeds up. */
const MAX_LEG_MS = 250;
/** Browsers round their clocks, so a leg may seem this much short. */
const ROUNDING_MS = 2;

export function wrappedTimers(clock: PageClock, queue: TimerQueue): WrappedTimers {
  /** Wrappers that we have got beneath. */
  const open = new Set<Name>();
  /** Wrappers that have called the native directly. */
  const direct = new Set<Name>();
  const cancels = new Map<unknown, () => void>();

  /**
   * For a wrapper that calls the native directly, out of our reach. Its own timer must carry the
   * callback. Each time that comes too soon, the next leg is set from inside it.
   */
  function inLegs(callWrapper: Call, [handler, delay, ...rest]: unknown[], repeat: boolean): Legs {
    const delayMs = Math.max(0, (delay as number) | 0);
    let state: 'beneath' | 'waiting' | 'over' = 'beneath';
    let dueMs = clock.nowMs() + delayMs;
    let cancel = (): void => {};
    const resume = carryToTimer(handler, delayMs, repeat);

    function run(self: unknown, args: unknown[]): unknown {
      dueMs += delayMs;
      if (!repeat) cancel();
      resume();
      return apply(handler as () => unknown, self, args);
    }

    function leg(this: unknown, ...args: unknown[]): unknown {
      if (state === 'beneath') return apply(handler as () => unknown, this, args);
      if (state === 'over') return undefined;
      const leftRealMs = (dueMs - clock.nowMs()) / clock.rate;
      if (dueMs <= clock.nowMs() || leftRealMs <= ROUNDING_MS) {
        dueMs = Math.max(dueMs, clock.nowMs() - delayMs);
        return run(this, args);
      }
      if (!repeat) callWrapper([leg, Math.min(Math.ceil(leftRealMs), MAX_LEG_MS), ...rest]);
      return undefined;
    }

    /** No leg comes in time for a step or a faster page, so the callback then runs bare. */
    function whenDue(): void {
      if (!clock.rate || clock.rate > 1) run(window, rest);
    }

    function start(id: unknown): void {
      const queueId = queue.add(whenDue, delayMs, repeat);
      state = 'waiting';
      cancel = () => {
        state = 'over';
        queue.remove(queueId);
        cancels.delete(id);
      };
      cancels.set(id, cancel);
    }
    return { leg, start };
  }

  return {
    set(name, wrapper, callWrapper, args, setTimer) {
      const repeat = name === 'setInterval';
      // Until we know that we can get beneath this wrapper, it must carry a callback of ours.
      const isUnsure = !open.has(name) && typeof args[0] === 'function';
      const legs = isUnsure ? inLegs(callWrapper, args, repeat) : undefined;
      const hasAsked = legs && !direct.has(name) ? watchForTimer('timeout') : undefined;
      open.delete(name);
      const id = beneath(
        name,
        wrapper,
        () => callWrapper(legs ? [legs.leg, ...args.slice(1)] : args),
        (native, _self, passed) => {
          open.add(name);
          return setTimer((given) => apply(native, window, given) as number, passed, repeat);
        },
      );
      if (open.has(name)) return id;
      if (hasAsked?.()) direct.add(name);
      if (direct.has(name)) legs?.start(id);
      return id;
    },
    remove: (id) => cancels.get(id)?.(),
  };
}
