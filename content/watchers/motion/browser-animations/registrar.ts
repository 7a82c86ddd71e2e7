/** Gives new records their ids and their elements' names. A crowd shares the cost of both. */

import { type Names, namesOf, wordsFor } from '../../dom/naming';
import { sharedByLookAlikes } from '../../dom/naming/look-alikes';
import type { Inspection } from '../../inspection';

export type Registrar = (element: Element, pseudoElement: string) => Names & { id: string };

/** Each id is a call across the bridge, so after this many they are taken this many at a time. */
const ID_BLOCK = 64;

/** For `count` animations, between which the page's script does not run. */
export function createRegistrar(inspection: Inspection, count: number): Registrar {
  const { hooks } = inspection;
  const words = count > 1 ? sharedByLookAlikes(wordsFor) : wordsFor;
  let taken = 0;
  let blockStart = 0;

  function nextId(): string {
    const index = taken++;
    if (index < ID_BLOCK) return hooks.nextId();
    if (index % ID_BLOCK === 0) blockStart = hooks.takeIds(ID_BLOCK);
    return String(blockStart + (index % ID_BLOCK));
  }

  return (element, pseudoElement) => ({
    id: nextId(),
    ...namesOf(inspection, element, pseudoElement, words),
  });
}
