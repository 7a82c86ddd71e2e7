/** m x″ + c x′ + k x = 0, solved exactly, for a spring let go one whole travel from its rest. */
import type { Curve } from './curve';

export interface Spring {
  mass: number;
  stiffness: number;
  damping: number;
  /** Towards the rest, in travels a second. */
  velocity: number;
}

/** The distance left is e^(−decay·s) (cos(wave·s) + lean·sin(wave·s)), or one of its limits. */
export type Solution =
  | { type: 'under'; decay: number; wave: number; lean: number }
  | { type: 'critical'; decay: number; lean: number }
  | { type: 'over'; slow: number; fast: number; slowShare: number };

/** Of the travel: a third of a pixel in 300. */
export const REST_DISTANCE = 0.001;

export const dampingRatioOf = ({ mass, stiffness, damping }: Spring): number =>
  damping / (2 * Math.sqrt(mass * stiffness));

export function solveSpring(spring: Spring): Solution {
  const { mass, stiffness, damping, velocity } = spring;
  const decay = damping / (2 * mass);
  const spread = Math.sqrt(Math.abs(decay ** 2 - stiffness / mass));
  const ratio = dampingRatioOf(spring);
  if (Math.abs(ratio - 1) < 1e-5) return { type: 'critical', decay, lean: decay - velocity };
  if (ratio < 1) return { type: 'under', decay, wave: spread, lean: (decay - velocity) / spread };
  const fast = decay + spread;
  return { type: 'over', slow: decay - spread, fast, slowShare: (fast - velocity) / (2 * spread) };
}

/** Progress after a time in seconds. */
export function springMotion(spring: Spring): Curve {
  const { exp, cos, sin } = Math;
  const x = solveSpring(spring);
  if (x.type === 'critical') return (s) => 1 - exp(-x.decay * s) * (1 + x.lean * s);
  if (x.type === 'under') {
    return (s) => 1 - exp(-x.decay * s) * (cos(x.wave * s) + x.lean * sin(x.wave * s));
  }
  return (s) => 1 - x.slowShare * exp(-x.slow * s) - (1 - x.slowShare) * exp(-x.fast * s);
}

/** The last moment at which it is further than `REST_DISTANCE` from its rest. */
export function settleSeconds(spring: Spring): number {
  const solution = solveSpring(spring);
  const motion = springMotion(spring);
  const horizon = 20 / (solution.type === 'over' ? solution.slow : solution.decay);
  const STEPS = 10_000;
  let step = STEPS;
  while (step > 0 && Math.abs(1 - motion((horizon * step) / STEPS)) < REST_DISTANCE) step--;
  return (horizon * (step + 1)) / STEPS;
}
