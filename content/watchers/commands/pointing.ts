/** Showing a person which element a record is about. */

import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import { createStandIn } from '../motion/stand-ins';
import type { Targets } from '../motion/targets';
import { servePicking } from './picking';

const HIGHLIGHT = {
  outline: '2px solid #1a73e8',
  outlineOffset: '1px',
  boxShadow: 'inset 0 0 0 100vmax #6fa8dc73',
};

/** The highlight is a stand-in, so it follows the element's motion at no cost. */
export function servePointing(inspection: Inspection, targets: Targets): void {
  const { signal } = inspection;
  const highlights = new Set<Animation>();

  function clearHighlights(): void {
    for (const highlight of highlights) highlight.cancel();
    highlights.clear();
  }

  function highlight(element: Element, pseudoElement?: string): void {
    const options = { fill: 'both', pseudoElement } as const;
    const effect = new KeyframeEffect(element, [HIGHLIGHT, HIGHLIGHT], options);
    const standIn = createStandIn(inspection, effect);
    highlights.add(standIn);
    standIn.play();
  }

  servePicking(inspection, (element) => {
    clearHighlights();
    if (element) highlight(element);
  });
  signal.addEventListener('abort', clearHighlights);
  inspection.onCommand('highlight', ({ ids, on }) => {
    clearHighlights();
    for (const { element, pseudoElement } of (on && safely(() => targets.find(ids))) || []) {
      highlight(element, pseudoElement);
    }
  });
  inspection.onCommand('expose', ({ ids, token }) => {
    const element = targets.find(ids)[0]?.element;
    if (!element?.isConnected) throw new Error('The element is no longer in the page.');
    inspection.hooks.expose(element, token);
  });
}
