/** Whether what is left of a motion in the page can still show it. */
import { type Obstacle, obstacleInRecord } from '../../../../core/protocol/obstacles';
import { ancestorsOf } from '../../dom/naming/tree';
import { effectOf } from '../browser-animations/effects';
import { isLive, type Target } from '../targets';

const MAX_DEPTH = 200;

/** What SVG only refers to is never displayed, and shows all the same. */
function isUndisplayed(element: Element): boolean {
  if (element.checkVisibility() || element instanceof SVGElement) return false;
  return [element, ...ancestorsOf(element, MAX_DEPTH)].some(
    (each) => getComputedStyle(each).display === 'none',
  );
}

export function obstacleOf(target: Target): Obstacle | undefined {
  const { record, element, animations, snapshots, smil } = target;
  const known = obstacleInRecord(record);
  if (known) return known;
  if (record.kind === 'view-transition') {
    const shows = isLive(record) || document.getAnimations().includes(animations[0] as Animation);
    return shows ? undefined : 'transitionOver';
  }
  if (!element.isConnected || smil?.element.isConnected === false) return 'removed';
  if (animations.some((animation) => !effectOf(animation)?.target)) return 'dropped';
  if (snapshots && !snapshots()) return 'unkept';
  return isUndisplayed(element) ? 'hidden' : undefined;
}
