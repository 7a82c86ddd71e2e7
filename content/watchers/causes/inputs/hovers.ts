/** The pointer crosses many elements. A hover is logged if it causes something, or rests on a control. */

import { keepLatest } from '../../../../core/base/maps';
import { clearRealTimeout, setRealTimeout } from '../../../bridge/real-timers';
import { safely } from '../../../bridge/safely';
import { ancestorsOf } from '../../dom/naming/tree';
import type { Inspection } from '../../inspection';
import type { Changes } from '../changes';
import { Action } from './action';
import { controlOf } from './target';

export interface Hovers {
  current(): Action | undefined;
  /** The one that the pointer's last crossing has ended. */
  left(): Action | undefined;
  /** Whose an `out` event is, from which React makes both its leave and its enter. */
  ofCrossing(): Action | undefined;
  /** True if the user has moved on to another element. */
  over(event: PointerEvent, target: Element): boolean;
  moved(event: PointerEvent): void;
  /** For when the pointer leaves the document. */
  leave(): void;
  pressed(): void;
  show(id: string): void;
}

const REST_MS = 500;
/** A tooltip's timer may fire when the pointer is well past. */
const KEPT_HOVERS = 100;
const MAX_DEPTH = 200;

export function trackHovers(inspection: Inspection, changes: Changes): Hovers {
  const recent = new Map<string, Action>();
  let hover: Action | undefined;
  let left: Action | undefined;
  let hovered: Element[] = [];
  let place = '';
  let restTimer = 0;

  const placeOf = ({ screenX, screenY }: PointerEvent): string => `${screenX} ${screenY}`;

  function begin(element: Element, event: PointerEvent): Action {
    const action = new Action(inspection, 'hover', element, event);
    recent.set(action.id, action);
    keepLatest(recent, KEPT_HOVERS);
    return action;
  }

  /** What loses `:hover` winds down the hover that is ending. */
  function moveTo(line: Element[], next?: Action): void {
    const unhovered = hovered.filter((element) => !line.includes(element));
    const entered = line.filter((element) => !hovered.includes(element));
    if (hover) changes.marked(unhovered, hover.attribution, 'state');
    if (next) changes.marked(entered, next.attribution, 'state');
    if (next !== hover) {
      hover?.extend();
      clearRealTimeout(restTimer);
    }
    hovered = line;
    left = hover;
    hover = next;
  }

  return {
    current: () => hover,
    left: () => left ?? hover,
    ofCrossing: () =>
      left && (!hover || (controlOf(left.element) && !controlOf(hover.element))) ? left : hover,
    over(event, target) {
      if (target === hovered[0]) return false;
      const control = controlOf(target);
      const element = control ?? target;
      const next = hover?.element === element ? hover : begin(element, event);
      // The browser also says so when the page has moved under a still pointer.
      const isNew = next !== hover && placeOf(event) !== place;
      moveTo([target, ...ancestorsOf(target, MAX_DEPTH)], next);
      if (isNew && control) restTimer = setRealTimeout(() => safely(() => next.show()), REST_MS);
      return isNew;
    },
    moved(event) {
      place = placeOf(event);
    },
    leave: () => moveTo([]),
    pressed: () => clearRealTimeout(restTimer),
    show(id) {
      recent.get(id)?.show();
      recent.delete(id);
    },
  };
}
