/** Keeps from the page the events that our seeks cause. */
import { safely } from '../../../bridge/safely';

/** Until the signal fires. An event in a shadow root never reaches the window. */
export function silence(
  element: Element,
  types: string,
  isOurs: (event: Event) => boolean,
  signal: AbortSignal,
): void {
  const root = element.getRootNode();
  const stop = (event: Event): void => {
    if (event.isTrusted && safely(() => isOurs(event))) event.stopImmediatePropagation();
  };
  for (const type of types.split(' ')) {
    (root === document ? window : root).addEventListener(type, stop, { capture: true, signal });
  }
}
