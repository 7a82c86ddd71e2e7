/** Which way a recorded animation plays. */
import type { AnimationRecord } from '../../protocol/records/animation';

export type Direction = NonNullable<AnimationRecord['direction']>;

const OPPOSITES: Record<Direction, Direction> = {
  normal: 'reverse',
  reverse: 'normal',
  alternate: 'alternate-reverse',
  'alternate-reverse': 'alternate',
};

/** As it is seen, with a negative playback rate worked in. */
export function directionOf({
  direction = 'normal',
  playbackRate = 1,
  iterations,
}: AnimationRecord): Direction {
  // There and back is the same from either end.
  const returns =
    isAlternating(direction) && iterations !== 'infinite' && Math.ceil(iterations) % 2 === 0;
  return playbackRate < 0 && !returns ? OPPOSITES[direction] : direction;
}

export const startsBackwards = (direction: Direction): boolean => direction.endsWith('reverse');

export const isAlternating = (direction: Direction = 'normal'): boolean =>
  direction.startsWith('alternate');
