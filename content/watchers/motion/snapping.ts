/**
 * A glide is made of jumps, and a carousel would snap back from each. So while one lasts, a still
 * animation turns snapping off, which changes no node.
 */
import { listen } from '../../bridge/listen';
import { styledFor } from '../../bridge/scrollers';
import type { Inspection } from '../inspection';
import { createStandIn } from './stand-ins';

export function suspendSnapping(inspection: Inspection): void {
  const suspended = new Map<Element, Animation>();
  inspection.serve({
    gliding(scroller, isGliding) {
      const element = styledFor(scroller);
      suspended.get(element)?.cancel();
      suspended.delete(element);
      if (!isGliding || getComputedStyle(element).scrollSnapType === 'none') return;
      const effect = new KeyframeEffect(element, { scrollSnapType: ['none', 'none'] }, 1);
      const standIn = createStandIn(inspection, effect);
      standIn.currentTime = 0;
      suspended.set(element, standIn);
    },
  });
  listen(inspection.signal, 'abort', () => {
    for (const animation of suspended.values()) animation.cancel();
  });
}
