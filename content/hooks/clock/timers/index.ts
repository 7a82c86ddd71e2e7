/** Every way to wait, on page time. */

import type { PageClock } from '../../../../core/motion/clock/page-clock';
import { TimerQueue } from '../../../../core/motion/clock/timer-queue';
import { listen } from '../../../bridge/listen';
import { apply, NativePromise } from '../../../bridge/natives';
import { clearRealTimeout, setRealTimeout } from '../../../bridge/real-timers';
import { inNextTask } from '../../../bridge/task';
import { carrying, carryToTimer } from '../../causes/carry';
import { patchMethod, patchWindowMethod } from '../../patch';
import { timeCallback } from '../stopwatch';
import { createTethers, type Tethers } from './tethers';
import { type SetTimer, wrappedTimers } from './wrapped';

interface TaskScheduler {
  postTask(
    callback: () => unknown,
    options?: { delay?: number; signal?: AbortSignal },
  ): Promise<unknown>;
}

export interface Timers {
  queue: TimerQueue;
  tethers: Tethers;
}

const isDelay = (delayMs: number): boolean => delayMs > 0 && delayMs < 2 ** 53;

function patchOtherWaits(signal: AbortSignal, queue: TimerQueue): void {
  patchMethod(signal, AbortSignal, 'timeout', (proceed, _self, [delayMs]) => {
    if (!isDelay(delayMs)) return proceed();
    const controller = new AbortController();
    // The browser makes the reason, so that it is word for word its own.
    queue.add(() => {
      const expired = proceed([0]);
      listen(expired, 'abort', () => controller.abort(expired.reason));
    }, +delayMs);
    return controller.signal;
  });

  const scheduler = (window as { Scheduler?: { prototype: TaskScheduler } }).Scheduler?.prototype;
  patchMethod(signal, scheduler, 'postTask', (proceed, _self, [given, options]) => {
    if (typeof given !== 'function') return proceed();
    const callback = carrying(given);
    const delayMs = Number(options?.delay);
    if (!isDelay(delayMs) || options?.signal?.aborted) return proceed([callback, options]);
    return new NativePromise((resolve) => {
      const posted = new AbortController();
      const post = (): void => {
        queue.remove(id);
        posted.abort();
        resolve(proceed([callback, { ...options, delay: 0 }]));
      };
      const id = queue.add(post, delayMs);
      if (options?.signal) listen(options.signal, 'abort', post, posted.signal);
    });
  });
}

/** `late`: the page's scripts ran first. `isInspected` is false between two inspections. */
export function installTimers(
  signal: AbortSignal,
  clock: PageClock,
  late: boolean,
  isInspected: () => boolean,
): Timers {
  const queue = new TimerQueue(clock, { set: setRealTimeout, clear: clearRealTimeout });
  const tethers = createTethers(clock, queue);
  const wrapped = wrappedTimers(clock, queue);
  const resetDepth = (): void => {
    queue.depth = 0;
  };

  const setTimer: SetTimer = (setNatively, [handler, delay, ...args], repeat) => {
    let run = (): unknown => apply(handler as () => void, window, args);
    if (typeof handler !== 'function') {
      // Code as text stays the browser's to allow, refuse and run. An object's text is read now.
      const isTrusted = Object.prototype.toString.call(handler) === '[object TrustedScript]';
      const code = isTrusted ? handler : `${handler}`;
      const id = setNatively([code, 0]);
      clearRealTimeout(id);
      if (!id) return id;
      run = () => setNatively([code, 0]);
    }
    const delayMs = Math.max(0, (delay as number) | 0);
    const resume = carryToTimer(handler, delayMs, repeat);
    const callback = (): void => {
      inNextTask(resetDepth);
      resume();
      timeCallback(repeat ? 'setInterval' : 'setTimeout', handler, run);
    };
    return late ? tethers.add(callback, delayMs, repeat) : queue.add(callback, delayMs, repeat);
  };

  for (const name of ['setTimeout', 'setInterval'] as const) {
    patchWindowMethod(signal, name, (proceed, args, isWrapped, under) => {
      // Tethers cost a little, and a page that nobody inspects should not pay it.
      if (late && !isInspected()) return proceed();
      return isWrapped
        ? wrapped.set(name, under, proceed, args, setTimer)
        : setTimer(proceed, args, name === 'setInterval');
    });
  }
  for (const name of ['clearTimeout', 'clearInterval'] as const) {
    patchWindowMethod(signal, name, (proceed, [id], isWrapped) => {
      const result = isWrapped ? proceed() : undefined;
      const number = isWrapped && typeof id !== 'number' ? 0 : (id as number) | 0;
      wrapped.remove(id);
      const isOurs = late ? tethers.remove(number) : queue.remove(number);
      return isOurs || isWrapped ? result : proceed([number]);
    });
  }
  patchOtherWaits(signal, queue);

  return { queue, tethers };
}
