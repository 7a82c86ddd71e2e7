/** Lets the user choose an element: by a click that the page does not hear, or in DevTools. */
import type { Picked } from '../../../../core/protocol/messages/questions';
import { listen, observe } from '../../../bridge/listen';
import { safely } from '../../../bridge/safely';
import { elementIdOf, elementIdsWithin } from '../../dom/naming/identity';
import { labelOf, wrappersOf } from '../../dom/naming/label';
import { rootOf } from '../../dom/roots';
import type { Inspection } from '../../inspection';
import { raiseShield, type Shield } from './shield';

interface Pick {
  token: string;
  isByClick: boolean;
  waiting: AbortController;
  outcome?: Element | 'cancelled';
}

const PRESS = 'pointerdown mousedown pointerup mouseup click auxclick dblclick touchstart touchend';
const HOVER =
  'pointermove pointerover pointerout pointerenter pointerleave mousemove mouseover mouseout mouseenter mouseleave';
const KEYS = 'keydown keyup';
/** So a panel that is closed in the middle of a pick does not leave the page deaf. */
const LEASE_MS = 5000;

function elementAt({ clientX, clientY }: MouseEvent, shield?: Shield): Element | undefined {
  let element = document.elementsFromPoint(clientX, clientY).find((at) => at !== shield?.host);
  for (;;) {
    const inner = element && rootOf(element)?.elementFromPoint(clientX, clientY);
    if (!inner || inner === element || inner.getRootNode() === element?.getRootNode()) break;
    element = inner;
  }
  return element;
}

function describe(element: Element): Picked {
  return {
    label: labelOf(element),
    elementIds: [...elementIdsWithin(element), ...wrappersOf(element).map(elementIdOf)],
  };
}

export function servePicking(inspection: Inspection, outline: (element?: Element) => void): void {
  const { signal } = inspection;
  let pick: Pick | undefined;
  const isLate = document.scripts.length > 0;
  let shield: Shield | undefined;
  let outlined: Element | undefined;
  let leaseTimer = 0;
  /** A pick has ended, and the rest of the press that ended it is still to come. */
  let ending: 'click' | 'key' | undefined;

  function show(element?: Element): void {
    if (element !== outlined) outline(element);
    outlined = element;
  }

  function end(outcome?: Pick['outcome']): void {
    if (!pick || pick.waiting.signal.aborted) return;
    pick.outcome = outcome;
    pick.waiting.abort();
    const lowered = shield;
    // The rest of the press still goes to it.
    setTimeout(() => lowered?.host.remove());
    show();
  }

  function follow(event: PointerEvent): void {
    const element = elementAt(event, shield);
    show(element);
    shield?.setUp(!(element instanceof HTMLIFrameElement));
  }

  function hearKey(event: KeyboardEvent, isPicking: boolean): boolean {
    if (event.key !== 'Escape' || !(isPicking || ending === 'key')) return false;
    ending = event.type === 'keydown' ? 'key' : undefined;
    end('cancelled');
    return true;
  }

  /** True if the page must not hear it. */
  function hear(event: Event): boolean {
    const isPicking = !!pick?.isByClick && !pick.waiting.signal.aborted;
    const { type } = event;
    if (!(isPicking || ending) || !event.isTrusted) return false;
    if (event instanceof KeyboardEvent) return hearKey(event, isPicking);
    if (!isPicking) {
      const isRest = ending === 'click' && /^(mouseup|touchend|click|auxclick)$/.test(type);
      if (ending === 'click' && /^(pointerdown|click|auxclick)$/.test(type)) ending = undefined;
      // A click that a key makes has no count.
      return isRest && !(type === 'click' && (event as MouseEvent).detail === 0);
    }
    if (type === 'pointermove') follow(event as PointerEvent);
    if (type === 'pointerout' && !(event as PointerEvent).relatedTarget) show();
    // A disabled button gets no click.
    if (type === 'pointerup') {
      ending = 'click';
      end(elementAt(event as PointerEvent, shield) ?? 'cancelled');
    }
    return true;
  }

  function intercept(event: Event): void {
    if (!safely(() => hear(event))) return;
    event.stopImmediatePropagation();
    if (event.type !== 'touchstart') event.preventDefault();
  }

  function interceptOn(view: Window): void {
    for (const type of `${PRESS} ${HOVER} ${KEYS}`.split(' ')) {
      view.addEventListener(type, intercept, { capture: true, signal });
    }
  }

  function onShield(view: Window): void {
    interceptOn(view);
    view.addEventListener('wheel', () => shield?.setUp(false), { passive: true });
  }

  // Listeners run in the order that they were added, so these cannot wait for a pick.
  interceptOn(window);
  observe(document, { childList: true }, () => interceptOn(window), signal);
  signal.addEventListener('abort', () => end());

  function awaitEvent({ token, waiting }: Pick): void {
    const take = ({ target }: Event): void =>
      end(target instanceof Element ? target : ((target as Node).parentElement ?? undefined));
    for (const root of inspection.roots()) listen(root, token, take, waiting.signal);
  }

  function report(token: string): Picked | 'cancelled' | undefined {
    const outcome = pick?.token === token ? pick.outcome : undefined;
    return typeof outcome === 'object' ? describe(outcome) : outcome;
  }

  function wait(token: string, isByClick: boolean): ReturnType<typeof report> {
    if (pick?.token !== token) {
      end();
      pick = { token, isByClick, waiting: new AbortController() };
      if (!isByClick) awaitEvent(pick);
      else if (isLate) shield = safely(() => raiseShield(onShield));
    }
    clearTimeout(leaseTimer);
    leaseTimer = setTimeout(() => end('cancelled'), LEASE_MS);
    return report(token);
  }

  inspection.onQuestion('pickByClick', ({ token }) => wait(token, true));
  inspection.onQuestion('pickByEvent', ({ token }) => wait(token, false));
  inspection.onQuestion('picked', ({ token }) => {
    if (pick?.token === token) end();
    return report(token);
  });
}
