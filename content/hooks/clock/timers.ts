import type { PageClock } from '../../../core/clock/page-clock';
import { TimerQueue } from '../../../core/clock/timer-queue';
import { apply, clearRealTimeout, setRealTimeout } from '../../bridge/natives';
import { inNextTask } from '../../bridge/task';
import { patchMethod, patchWindowMethod } from '../patch';

interface TaskScheduler {
  postTask(
    callback: () => unknown,
    options?: { delay?: number; signal?: AbortSignal },
  ): Promise<unknown>;
}

export function installTimers(signal: AbortSignal, clock: PageClock): TimerQueue {
  const queue = new TimerQueue(clock, { set: setRealTimeout, clear: clearRealTimeout });
  const resetDepth = (): void => {
    queue.depth = 0;
  };

  for (const name of ['setTimeout', 'setInterval'] as const) {
    patchWindowMethod(signal, name, (proceed, [handler, delay, ...args]) => {
      let run = (): unknown => apply(handler as () => void, window, args);
      if (typeof handler !== 'function') {
        // Code as text stays the browser's to allow, refuse and run.
        const id: number = proceed();
        clearRealTimeout(id);
        if (!id) return id;
        run = () => setRealTimeout(handler);
      }
      const callback = (): void => {
        inNextTask(resetDepth);
        run();
      };
      return queue.add(callback, Math.max(0, (delay as number) | 0), name === 'setInterval');
    });
  }
  for (const name of ['clearTimeout', 'clearInterval'] as const) {
    patchWindowMethod(signal, name, (proceed, [id]) =>
      queue.remove((id as number) | 0) ? undefined : proceed(),
    );
  }

  patchMethod(signal, AbortSignal, 'timeout', (proceed, _self, [delayMs]) => {
    if (!(delayMs > 0 && delayMs < 2 ** 53)) return proceed();
    const controller = new AbortController();
    // The browser makes the reason, so that it is word for word its own.
    queue.add(() => {
      const expired = proceed([0]);
      expired.onabort = () => controller.abort(expired.reason);
    }, +delayMs);
    return controller.signal;
  });

  const scheduler = (window as { Scheduler?: { prototype: TaskScheduler } }).Scheduler?.prototype;
  patchMethod(signal, scheduler, 'postTask', (proceed, _self, [callback, options]) => {
    const delayMs = Number(options?.delay);
    if (!(delayMs > 0 && delayMs < 2 ** 53) || options?.signal?.aborted) return proceed();
    return new Promise((resolve) => {
      const post = (): void => {
        queue.remove(id);
        options?.signal?.removeEventListener('abort', post);
        resolve(proceed([callback, { ...options, delay: 0 }]));
      };
      const id = queue.add(post, delayMs);
      options?.signal?.addEventListener('abort', post);
    });
  });

  return queue;
}
