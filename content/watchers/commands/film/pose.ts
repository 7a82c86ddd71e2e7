/** What a film needs to know of the document at each frame: where things are, and that it is drawn. */

import { unionOf } from '../../../../core/motion/film/area';
import type { FilmAnswers, PoseQuestion, Subject } from '../../../../core/protocol/messages/film';
import type { Box } from '../../../../core/protocol/records/animation';
import { inNextFrame } from '../../../bridge/task';
import type { Inspection } from '../../inspection';
import type { Targets } from '../../motion/targets';

const MAX_SUBJECTS = 30;
const MAX_WRAPPER_DEPTH = 3;
const MAX_WRAPPED = 10;
const FRAME_WAIT_MS = 400;

function boxOf(element: Element): Box {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x, y, width, height };
}

const hasSize = ({ width, height }: Box): boolean => width > 0 && height > 0;

/** It shows nothing of its own, like the viewport-wide box that a library fades a dialog in. */
function isWrapper(element: Element): boolean {
  if (!(element instanceof HTMLElement) || element.childElementCount > MAX_WRAPPED) return false;
  const style = getComputedStyle(element);
  return (
    style.backgroundColor === 'rgba(0, 0, 0, 0)' &&
    [style.backgroundImage, style.borderStyle, style.boxShadow].every((each) => each === 'none') &&
    ![...element.childNodes].some((node) => node instanceof Text && node.data.trim())
  );
}

function inkOf(element: Element, depth = 0): Box {
  const inner = depth < MAX_WRAPPER_DEPTH && isWrapper(element) ? [...element.children] : [];
  const boxes = inner.map((child) => inkOf(child, depth + 1)).filter(hasSize);
  return boxes.length > 0 ? boxes.reduce(unionOf) : boxOf(element);
}

/** The latest to start come first, ahead of the page's standing loops. */
function moving(targets: Targets): Subject[] {
  const live = targets.live().slice(-MAX_SUBJECTS).reverse();
  return live
    .map(({ element, record }) => ({
      id: record.elementId ?? record.id,
      label: record.label || record.selector,
      box: inkOf(element),
    }))
    .filter(({ box }) => hasSize(box));
}

function poseOf(targets: Targets, { of }: PoseQuestion): FilmAnswers['pose'] {
  const viewport = { widthPx: innerWidth, heightPx: innerHeight, pixelRatio: devicePixelRatio };
  if (typeof of !== 'object') return { ...viewport, subjects: of ? moving(targets) : [] };
  const { selector } = of;
  try {
    const element = document.querySelector(selector);
    const subjects = element ? [{ id: selector, label: selector, box: boxOf(element) }] : [];
    return { ...viewport, subjects };
  } catch {
    return { error: `“${selector}” is not a CSS selector.` };
  }
}

async function isDrawn(frameCount: number): Promise<boolean> {
  // A step gets no frame in a tab that is just being hidden, so nothing else has restyled the page.
  document.documentElement?.getBoundingClientRect();
  for (let count = 0; count < frameCount && !document.hidden; count++) {
    if (!(await new Promise((done) => inNextFrame(done, FRAME_WAIT_MS)))) return false;
  }
  return !document.hidden;
}

export function servePoses(inspection: Inspection, targets: Targets): void {
  inspection.onQuestion('pose', (question) => poseOf(targets, question));
  inspection.onQuestion('drawn', ({ frameCount }) => isDrawn(frameCount));
}
