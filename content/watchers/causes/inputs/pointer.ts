/** A press is one input from its `pointerdown` to its `click`. If it travels, it is a drag. */

import { ancestorsOf } from '../../dom/naming/tree';
import type { Changes } from '../changes';
import { Action } from './action';
import type { Hearing } from './hearing';
import type { Hovers } from './hovers';
import { controlOf, targetOf } from './target';

export const DRAG_PX = 6;
/** A tap's mouse events and click may come this long after the finger has lifted. */
const TAP_DELAY_MS = 500;
const OF_PRESS = `mousedown mouseup auxclick dblclick contextmenu touchstart touchend touchcancel
  drag dragenter dragover dragleave drop dragend`;

export function hearPointer(hearing: Hearing, hovers: Hovers, changes: Changes): void {
  const { inspection, on } = hearing;
  let press: Action | undefined;
  let from = { xPx: 0, yPx: 0 };
  /** The elements that `:active` is most likely about. */
  let active: Element[] = [];

  function begin(event: Event): Action {
    const target = targetOf(event);
    const control = controlOf(target) ?? target;
    const line = [target, ...ancestorsOf(target, 8)];
    active = line.slice(0, line.indexOf(control) + 1);
    press = new Action(inspection, 'click', control, event).show();
    return press;
  }

  function release(): Action | undefined {
    if (!press) return undefined;
    press.isHeld = false;
    changes.marked(active, press.attribution, 'state');
    return press.type === 'click' ? press : press.extend();
  }

  function drag({ screenX, screenY, buttons }: PointerEvent): Action | undefined {
    // It was released where we could not hear.
    if (press && !buttons) press.isHeld = false;
    if (!press?.isHeld) return undefined;
    if (press.type === 'click' && Math.hypot(screenX - from.xPx, screenY - from.yPx) > DRAG_PX)
      press.show({ type: 'drag' });
    return press.type === 'click' ? press : press.extend();
  }

  on<PointerEvent>('pointerdown', 'news', (event) => {
    // A second finger is part of the first one's gesture.
    if (!event.isPrimary && press?.isHeld) return press;
    const action = begin(event);
    from = { xPx: event.screenX, yPx: event.screenY };
    action.isHeld = true;
    hovers.pressed();
    changes.marked(active, action.attribution, 'state');
    return action;
  });
  on('pointerup', 'news', release);
  // The browser has taken the gesture over, to scroll or to drag and drop.
  on<PointerEvent>('pointercancel', 'part', ({ pointerType }) => {
    if (pointerType !== 'mouse') press?.show({ type: 'scroll' });
    return release();
  });
  on('dragstart', 'part', () => press?.show({ type: 'drag' }));
  on(OF_PRESS, 'part', () => (press?.type === 'drag' ? press.extend() : press));
  on<MouseEvent>('click', 'news', (event) => {
    const cause = event.detail > 0 && press?.isWithin(TAP_DELAY_MS) ? press : hearing.justNow();
    return cause ?? begin(event);
  });

  on<PointerEvent>('pointermove', 'aside', (event) => {
    hovers.moved(event);
    return drag(event) ?? hovers.current();
  });
  const held = (): Action | undefined => (press?.isHeld ? press : undefined);

  function cross(
    event: PointerEvent,
    to: Element,
    whose: () => Action | undefined,
  ): Action | undefined {
    if (event.buttons && held()) return press;
    const isNew = hovers.over(event, to);
    const hover = whose();
    if (isNew && hover) hearing.present.during(event, hover.attribution, true);
    return hover;
  }

  on<PointerEvent>('pointerover', 'aside', (event) =>
    cross(event, targetOf(event), hovers.current),
  );
  on<PointerEvent>('pointerout', 'aside', (event) => {
    const { relatedTarget } = event;
    if (relatedTarget instanceof Element) return cross(event, relatedTarget, hovers.ofCrossing);
    hovers.leave();
    return held() ?? hovers.left();
  });
  on('mouseout', 'aside', () => held() ?? hovers.ofCrossing());
  on('mouseleave pointerleave', 'aside', () => held() ?? hovers.left());
  on(
    'mousemove touchmove mouseover mouseenter pointerenter',
    'aside',
    () => held() ?? hovers.current(),
  );
}
