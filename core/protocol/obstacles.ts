/** Why a motion cannot be scrubbed or replayed. */
import { MAX_KEPT_FINISHED } from '../base/limits';
import type { PageAnimation } from './records/animation';

export const OBSTACLES = {
  imported: 'It came from a file, so no page plays it.',
  scroll: 'It follows the scroll position, not time.',
  scrolling: 'It is a scroll, and moving that would change the page’s own state.',
  canvas: 'It was drawn in a canvas, which keeps no earlier frame.',
  gone: 'The page that this came from is no longer open.',
  forgotten: `The page keeps only its last ${MAX_KEPT_FINISHED} finished animations.`,
  unkept: 'The page keeps the values of only its latest script-driven motions.',
  removed: 'Its element has been removed from the page.',
  hidden: 'Its element is no longer displayed.',
  dropped: 'The page has taken its effect off the element.',
  transitionOver: 'Its view transition is over, and the browser has thrown its pictures away.',
};

export type Obstacle = keyof typeof OBSTACLES;

/** What the record alone tells. Only its page knows the rest. */
export function obstacleInRecord(
  record: PageAnimation & { imported?: unknown },
): Obstacle | undefined {
  if (record.imported) return 'imported';
  if (record.scrollDriven) return 'scroll';
  if (record.kind === 'script' && record.name === 'scroll') return 'scrolling';
  return record.canvas ? 'canvas' : undefined;
}

export const reasonsOf = (obstacles: readonly Obstacle[]): string =>
  [...new Set(obstacles)].map((obstacle) => OBSTACLES[obstacle]).join(' ');
