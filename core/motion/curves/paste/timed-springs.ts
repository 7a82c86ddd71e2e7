/** The springs that libraries work out from a time in seconds and a bounce. Each has a mass of 1. */
import { clamp } from '../../../base/numbers';
import { REST_DISTANCE, type Spring, springMotion } from '../spring';

/** `frequency` is in radians a second. */
const swinging = (frequency: number, ratio: number): Spring => ({
  mass: 1,
  stiffness: frequency ** 2,
  damping: 2 * ratio * frequency,
  velocity: 0,
});

/** A negative bounce is an overdamped spring. */
const ratioOf = (bounce: number): number => (bounce < 0 ? 1 / (1 + bounce) : 1 - bounce);
const motionRatioOf = (bounce: number): number => ratioOf(clamp(bounce, -0.95, 0.95));

/** In Flutter and anime.js, the time is that of one undamped swing. */
export const perceivedSpring = (seconds: number, bounce: number): Spring =>
  swinging((2 * Math.PI) / seconds, ratioOf(bounce));

/** The frequency at which a spring that does not overshoot has this much left after a second. */
function frequencyLeaving(distance: number, ratio: number): number {
  let [low, high] = [0, 1000];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (1 - springMotion(swinging(middle, ratio))(1) > distance) low = middle;
    else high = middle;
  }
  return low;
}

/** Motion's `visualDuration`. An overdamped spring gets as far in that time as a critical one. */
export function visualSpring(seconds: number, bounce: number): Spring {
  const ratio = motionRatioOf(bounce);
  const critical = (2 * Math.PI) / 1.2;
  const left = 1 - springMotion(swinging(critical, 1))(1);
  return swinging((ratio > 1 ? frequencyLeaving(left, ratio) : critical) / seconds, ratio);
}

/** Motion's `duration`: the spring whose swing is then down to a thousandth. */
export function lastingSpring(seconds: number, bounce: number): Spring {
  const ratio = motionRatioOf(bounce);
  const frequency =
    ratio < 1
      ? Math.log(ratio / Math.sqrt(1 - ratio ** 2) / REST_DISTANCE) / ratio
      : frequencyLeaving(REST_DISTANCE, ratio);
  return swinging(frequency / clamp(seconds, 0.01, 10), ratio);
}
