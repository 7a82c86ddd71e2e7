import { significant } from '../../../base/numbers';
import { confinement, ownDurationMs } from '../design';
import type { Spring } from '../spring';
import type { Take } from './take';

/** The spring that is the whole take, made to last its duration. */
export function springOf({ design, durationMs, frames }: Take): Spring | undefined {
  const { base } = design;
  const isPlain = !design.flipped && !confinement(design) && !frames?.[0]?.design;
  if (base.type !== 'family' || base.family !== 'spring' || !isPlain) return undefined;
  const { mass = 1, stiffness = 0, damping = 0, velocity = 0 } = base.values;
  const ownMs = ownDurationMs(base) ?? durationMs;
  const haste = Math.abs(ownMs - durationMs) <= 1 ? 1 : ownMs / durationMs;
  return {
    mass,
    stiffness: significant(stiffness * haste ** 2, 6),
    damping: significant(damping * haste, 6),
    velocity: significant(velocity * haste, 6),
  };
}

/** What a velocity of one travel a second is to each library, for a value that is text. */
export const MOTION_VELOCITY = 100;
export const REACT_SPRING_VELOCITY = 0.001;
