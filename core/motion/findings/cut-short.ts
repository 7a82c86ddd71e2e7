import type { AnimationRecord } from '../../protocol/records/animation';
import { channelsOf, channelValue } from '../curves/channels';
import { directionOf, startsBackwards } from '../curves/direction';
import type { Fault } from './finding';

/** A timer that matches the duration still fires a frame or a few before the end. */
const MAX_SHARE = 0.75;
const MIN_LOST_MS = 80;

const FADES = /^(opacity|scale|(max-)?(width|height))$/;
const MOVES = /^(transform|translate)$/;

/** How far a value is from showing the element where it belongs. Only its order means anything. */
function awayness(property: string, value: string | undefined): number {
  if (FADES.test(property)) {
    const amount = Number.parseFloat(value ?? '');
    return Number.isNaN(amount) ? -Infinity : -amount;
  }
  const channels = channelsOf(property, value ?? 'none');
  const fromRest = (key: string): number =>
    Math.abs(channelValue(channels, key) - channelValue(new Map(), key));
  return [...channels.keys()].reduce((sum, key) => sum + fromRest(key), 0);
}

/** It fades or shrinks its element, or carries it away from its place. */
function isExit(record: AnimationRecord): boolean {
  const { properties, keyframes = [] } = record;
  const isReversed = startsBackwards(directionOf(record));
  const leaves = (property: string): boolean => {
    const valueAt = (offset: number): string | undefined =>
      keyframes.find((frame) => frame.offset === offset && property in frame.values)?.values[
        property
      ];
    const [first, last] = isReversed ? [1, 0] : [0, 1];
    return awayness(property, valueAt(last)) > awayness(property, valueAt(first));
  };
  // Whatever else it does, what fades in is arriving.
  if (properties.includes('opacity')) return leaves('opacity');
  return properties.some((name) => (FADES.test(name) || MOVES.test(name)) && leaves(name));
}

export function cutShort(record: AnimationRecord): Fault | undefined {
  const { cutAt, unseen, carriedOff, durationMs, iterations } = record;
  if (unseen !== 'removed' || carriedOff || cutAt === undefined || iterations !== 1)
    return undefined;
  const playedMs = Math.round(cutAt * durationMs);
  if (cutAt > MAX_SHARE || durationMs - playedMs < MIN_LOST_MS || !isExit(record)) return undefined;
  return {
    rule: 'cut-short',
    message: `Removed ${playedMs} ms into its ${Math.round(durationMs)} ms exit, at ${Math.round(cutAt * 100)}%.`,
    why: 'The element vanishes while it is still on its way out, so the close feels abrupt.',
    fix: `Remove it when the animation has finished (transitionend, animationend or finished) and not on a timer, or shorten the exit to about ${playedMs} ms.`,
  };
}
