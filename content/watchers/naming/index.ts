/** What a record says of its element. */
import type { PageAnimation } from '../../../core/records/animation';
import type { Inspection } from '../inspection';
import { selectorOf } from '../selector';
import { componentOf } from './component';
import { elementIdOf } from './identity';
import { labelOf } from './label';

type Names = Pick<PageAnimation, 'selector' | 'label' | 'component' | 'elementId'>;

export function namesOf(inspection: Inspection, element: Element, pseudoElement = ''): Names {
  return {
    selector: selectorOf(element) + pseudoElement,
    label: labelOf(element, pseudoElement),
    component: componentOf(inspection, element),
    elementId: elementIdOf(element),
  };
}
