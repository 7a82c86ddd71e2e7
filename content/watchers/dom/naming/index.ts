/** What a record says of its element. */
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import type { Inspection } from '../../inspection';
import { selectorOf } from '../selector';
import { componentOf } from './component';
import { elementIdOf } from './identity';
import { labelOf } from './label';

export type Names = Pick<PageAnimation, 'selector' | 'label' | 'component' | 'elementId'>;

export const wordsFor = (
  element: Element,
  pseudoElement: string,
): Pick<Names, 'selector' | 'label'> => ({
  selector: selectorOf(element) + pseudoElement,
  label: labelOf(element, pseudoElement),
});

export function namesOf(
  inspection: Inspection,
  element: Element,
  pseudoElement = '',
  words = wordsFor,
): Names {
  return {
    ...words(element, pseudoElement),
    component: componentOf(inspection, element),
    elementId: elementIdOf(element),
  };
}
