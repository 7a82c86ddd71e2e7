/** What a script does that changes no node, and whose events look just like the user's own. */
import { safely } from '../../bridge/safely';
import { inMicrotask } from '../../bridge/task';
import { patchMethod, patchSetter } from '../patch';
import type { Tracker } from './tracker';

function hookScrolling(tracker: Tracker, signal: AbortSignal): void {
  let isTold = false;
  function tell(): void {
    if (isTold) return;
    isTold = true;
    void inMicrotask(() => {
      isTold = false;
    });
    tracker.keepEvent();
    tracker.watchers.scriptScrolled();
  }
  const scroll = (proceed: () => unknown): unknown => {
    safely(tell);
    return proceed();
  };
  for (const name of ['scroll', 'scrollTo', 'scrollBy'] as const) {
    patchMethod(signal, window, name, scroll);
    patchMethod(signal, Element.prototype, name, scroll);
  }
  patchMethod(signal, Element.prototype, 'scrollIntoView', scroll);
  for (const name of ['scrollTop', 'scrollLeft'] as const)
    patchSetter(signal, Element.prototype, name, (set, _self, to) => scroll(() => set(to)));
}

export function hookQuietChanges(tracker: Tracker, signal: AbortSignal): void {
  hookScrolling(tracker, signal);
  patchMethod(signal, HTMLElement.prototype, 'focus', (proceed) => {
    safely(() => tracker.noteScript());
    return proceed();
  });
  for (const name of ['beginElement', 'beginElementAt'] as const) {
    patchMethod(signal, SVGAnimationElement.prototype, name, (proceed, element) => {
      const result = proceed();
      tracker.keepEvent();
      tracker.watchers.beganSmil(element);
      return result;
    });
  }
}
