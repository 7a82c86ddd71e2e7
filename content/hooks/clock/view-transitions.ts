/**
 * The browser gives a view transition's update four real seconds, and draws nothing meanwhile. An
 * update that waits on a slowed or paused timer would run out of them. So one that takes long is
 * hurried: the clock runs at normal speed, unseen, until it is done.
 */

import { apply, NativePromise } from '../../bridge/natives';
import { clearRealTimeout, setRealTimeout } from '../../bridge/real-timers';
import { carryToTask } from '../causes/carry';
import { patchMethod } from '../patch';

const PATIENCE_MS = 1000;
const BROWSER_LIMIT_MS = 4000;

export function hurryViewTransitions(signal: AbortSignal, setHurried: (on: boolean) => void): void {
  let overdue = 0;

  function timed(update: () => unknown): () => unknown {
    const resume = carryToTask();
    return () => {
      resume();
      const result = apply(update, undefined, []);
      if (typeof result !== 'object' || result === null) return result;
      let isOverdue = false;
      const start = setRealTimeout(() => {
        isOverdue = true;
        setHurried(++overdue > 0);
      }, PATIENCE_MS);
      const end = (): void => {
        clearRealTimeout(start);
        clearRealTimeout(giveUp);
        if (isOverdue) setHurried(--overdue > 0);
        isOverdue = false;
      };
      const giveUp = setRealTimeout(end, BROWSER_LIMIT_MS);
      const done = NativePromise.resolve(result);
      done.then(end, end);
      return done;
    };
  }

  for (const { prototype } of [Document, Element]) {
    patchMethod(signal, prototype as Document, 'startViewTransition', (proceed, _self, [given]) => {
      if (typeof given === 'function') return proceed([timed(given)]);
      const update = given?.update;
      return typeof update === 'function'
        ? proceed([{ ...given, update: timed(update) }])
        : proceed();
    });
  }
}
