/** Which element an input is about. */
import { isWhole, roleOf } from '../../dom/naming/roles';
import { ancestorsOf } from '../../dom/naming/tree';
import { rootOf } from '../../dom/roots';

const MAX_CONTROL_DEPTH = 8;

/** An event hides what is inside a closed root from a listener outside it. */
export function targetOf(event: Event): Element {
  const [first] = event.composedPath();
  let element = first instanceof Element ? first : document.documentElement;
  for (let root = rootOf(element); root?.mode === 'closed' || (root && element !== first); ) {
    const inner =
      event instanceof MouseEvent && event.type !== 'click'
        ? root.elementFromPoint(event.clientX, event.clientY)
        : root.activeElement;
    if (inner?.getRootNode() !== root) break;
    element = inner;
    root = rootOf(element);
  }
  return element;
}

/** The button or link that an icon or a word is part of. */
export const controlOf = (element: Element): Element | undefined =>
  [element, ...ancestorsOf(element, MAX_CONTROL_DEPTH)].find(
    (at) => isWhole(roleOf(at)) || at.localName === 'label',
  );
