/**
 * Numbers the elements that records are about, and remembers what each lay in. So a dialog's rows
 * can be found after its parts were removed, and no element is kept alive for that.
 */
import { MAX_TABLE_RECORDS } from '../../../../core/base/limits';
import { parentOf } from './tree';

interface Place {
  elementId?: string;
  parent?: Place;
}

const places = new WeakMap<Element, Place>();
const numbered: Place[] = [];
let lastElementId = 0;

/** Elements move, so the way up is taken anew each time. A removed one keeps its last parent. */
function placeOf(element: Element): Place {
  const own = places.get(element) ?? {};
  places.set(element, own);
  let below = own;
  for (let at = parentOf(element); at; at = parentOf(at)) {
    const known = places.get(at);
    if (known && below.parent === known) break;
    below.parent = known ?? {};
    below = below.parent;
    places.set(at, below);
  }
  return own;
}

export function elementIdOf(element: Element): string {
  const place = placeOf(element);
  if (place.elementId) return place.elementId;
  place.elementId = String(++lastElementId);
  if (numbered.push(place) > 2 * MAX_TABLE_RECORDS) numbered.splice(0, MAX_TABLE_RECORDS);
  return place.elementId;
}

export function elementIdsWithin(element: Element): string[] {
  const verdicts = new Map([[placeOf(element), true]]);
  function isWithin(place: Place | undefined): boolean {
    if (!place) return false;
    if (!verdicts.has(place)) {
      // Two elements that have changed places can each be remembered inside the other.
      verdicts.set(place, false);
      verdicts.set(place, isWithin(place.parent));
    }
    return verdicts.get(place) === true;
  }
  return numbered.flatMap((place) => (isWithin(place) && place.elementId) || []);
}
