/** Asks the page's world for an element's component, which only a development build tells. */
import type { Inspection } from '../../inspection';
import { shorten } from './text';

/** A question costs more than a label. After so many in vain, the rest of a crowd is not asked about. */
const MAX_MISSES = 30;

const components = new WeakMap<Element, string | undefined>();
let misses = 0;

export function componentOf({ hooks }: Inspection, element: Element): string | undefined {
  if (components.has(element) || misses >= MAX_MISSES) return components.get(element);
  const said: unknown = hooks.componentOf(element);
  const component = (typeof said === 'string' && shorten(said)) || undefined;
  components.set(element, component);
  if (component) misses = 0;
  else if (misses++ === 0) {
    void Promise.resolve().then(() => {
      misses = 0;
    });
  }
  return component;
}
