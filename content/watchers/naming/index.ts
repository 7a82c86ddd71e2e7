/** What a record says of its element. */
import type { PageAnimation } from '../../../core/records/animation';
import type { Inspection } from '../inspection';
import { selectorOf } from '../selector';

type Names = Pick<PageAnimation, 'selector' | 'label' | 'component' | 'elementId'>;

const elementIds = new WeakMap<Element, string>();
let lastElementId = 0;

function elementIdOf(element: Element): string {
  const id = elementIds.get(element) ?? String(++lastElementId);
  elementIds.set(element, id);
  return id;
}

export function namesOf(_inspection: Inspection, element: Element, pseudoElement = ''): Names {
  const selector = selectorOf(element) + pseudoElement;
  return { selector, label: selector, elementId: elementIdOf(element) };
}
