/** Steps through the DOM as it is shown, across shadow roots and slots. */
import { nativeGetter } from '../../../bridge/natives';

/** A form with a field named `parentNode` would lead round in a circle. */
const parentNodeOf = nativeGetter(Node.prototype, 'parentNode');

export function parentOf(element: Element): Element | undefined {
  const slot = element.assignedSlot;
  const parent = slot && slot instanceof HTMLSlotElement ? slot : parentNodeOf(element);
  if (parent instanceof Element) return parent;
  return parent instanceof ShadowRoot ? parent.host : undefined;
}

/** The nearest first. */
export function ancestorsOf(element: Element, maxCount: number): Element[] {
  const ancestors: Element[] = [];
  for (let at = parentOf(element); at && ancestors.length < maxCount; at = parentOf(at))
    ancestors.push(at);
  return ancestors;
}

export function shownChildrenOf(element: Element): Iterable<Node> {
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  return assigned.length > 0 ? assigned : (element.shadowRoot ?? element).childNodes;
}
