/** Showing a person which element a record is about. */

import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import type { Targets } from '../motion/targets';
import { servePicking } from './picking';

const HIGHLIGHT = {
  outline: '2px solid #1a73e8',
  outlineOffset: '1px',
  boxShadow: 'inset 0 0 0 100vmax #6fa8dc73',
};

/**
 * The highlight is a still animation on the element: it follows the element's motion at no cost,
 * and changes neither the DOM nor the layout. Returns the set of those that are showing.
 */
export function servePointing(inspection: Inspection, targets: Targets): Set<Animation> {
  const { signal } = inspection;
  const highlights = new Set<Animation>();

  function clearHighlights(): void {
    for (const highlight of highlights) highlight.cancel();
    highlights.clear();
  }

  function highlight(element: Element, pseudoElement?: string): void {
    const animation = element.animate([HIGHLIGHT, HIGHLIGHT], { fill: 'both', pseudoElement });
    highlights.add(animation);
    inspection.hooks.hide(animation);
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
  return highlights;
}
