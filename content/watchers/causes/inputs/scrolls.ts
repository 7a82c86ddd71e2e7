/** A run of scrolling is one input. What a script scrolls is none, and keeps that script's cause. */
import type { Attribution } from '../../../../core/motion/causes/attribution';
import { ancestorsOf } from '../../dom/naming/tree';
import { Action } from './action';
import type { Hearing } from './hearing';
import { targetOf } from './target';

const SCROLL_PAUSE_MS = 500;
/** The first `scroll` event comes with the next frame. */
const FOLLOWS_MS = 250;
const MAX_DEPTH = 50;

function scrollerOf(element: Element): Element {
  const scrolls = (at: Element): boolean =>
    (at.scrollHeight > at.clientHeight || at.scrollWidth > at.clientWidth) &&
    /auto|scroll/.test(getComputedStyle(at).overflow);
  return [element, ...ancestorsOf(element, MAX_DEPTH)].find(scrolls) ?? document.documentElement;
}

export function hearScrolls(hearing: Hearing): void {
  const { inspection, present, on } = hearing;
  let run: Action | undefined;
  let scripted: { attribution: Attribution; untilRealMs: number } | undefined;

  const ongoing = (): Action | undefined =>
    run?.isWithin(SCROLL_PAUSE_MS) ? run.extend() : undefined;

  inspection.serve({
    scriptScrolled() {
      scripted = {
        attribution: present.attribution(),
        untilRealMs: performance.now() + FOLLOWS_MS,
      };
    },
  });
  on('wheel', 'news', (event) => {
    scripted = undefined;
    run = ongoing() ?? new Action(inspection, 'scroll', scrollerOf(targetOf(event)), event).show();
    return run;
  });
  on('scroll', 'aside', (event) => {
    const nowMs = performance.now();
    if (scripted && nowMs <= scripted.untilRealMs) {
      scripted.untilRealMs = nowMs + FOLLOWS_MS;
      present.during(event, scripted.attribution);
      return undefined;
    }
    // With no wheel, key or press behind it, the layout has moved it.
    const action = ongoing() ?? hearing.latest(SCROLL_PAUSE_MS);
    if (!action) return undefined;
    action.lastRealMs = nowMs;
    // A press on the scroller itself is on its bar.
    if (action.isHeld && action.element === targetOf(event)) action.show({ type: 'scroll' });
    if (action.type === 'scroll') action.extend();
    present.during(event, action.attribution, true);
    return action;
  });
}
