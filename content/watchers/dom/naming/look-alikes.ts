/**
 * A crowd is mostly siblings that differ only in their inline style: particles, dots, letters.
 * They have one name, and to work it out takes Firefox a tenth of a millisecond each time.
 */

import { cached } from '../../../../core/base/maps';
import { safely } from '../../../bridge/safely';

/** All that an element's own part of its name comes from, if that is quick to read. */
function likenessOf(element: Element): string | undefined {
  const { localName } = element;
  if (localName === 'slot' || element.firstElementChild || element.shadowRoot) return undefined;
  const traits = [localName, element.textContent];
  for (const name of element.getAttributeNames()) {
    if (name === 'id') return undefined;
    if (name !== 'style') traits.push(name, element.getAttribute(name) ?? '');
  }
  return traits.join('\0');
}

/** Asks `name` once for all that look alike. It holds only until the page's script runs again. */
export function sharedByLookAlikes<Name>(
  name: (element: Element, pseudoElement: string) => Name,
): typeof name {
  const families = new Map<Node | null, Map<string, Name> | undefined>();

  // A host's children may each be shown in another slot.
  const newFamily = (parent: Node | null): Map<string, Name> | undefined =>
    (parent as Element | null)?.shadowRoot ? undefined : new Map();

  return (element, pseudoElement) => {
    const family = cached(families, element.parentNode, newFamily);
    const likeness = family && safely(() => likenessOf(element));
    if (!likeness) return name(element, pseudoElement);
    return cached(family, likeness + pseudoElement, () => name(element, pseudoElement));
  };
}
