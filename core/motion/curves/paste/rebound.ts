/** A spring that may not pass its end, as with react-spring's `clamp` and `bounce`. */
import { significant } from '../../../base/numbers';
import { REST_DISTANCE, type Spring, settleSeconds, solveSpring, springMotion } from '../spring';
import type { Pasted } from './pasted';

const STEPS = 10_000;

/**
 * It turns back at the end, and keeps the share `bounce` of its speed. Each swing is therefore the
 * free spring's, mirrored and made smaller. Nothing if the spring does not swing.
 */
export function rebounding(spring: Spring, bounce: number): Pasted | undefined {
  const solution = solveSpring(spring);
  if (solution.type !== 'under') return undefined;
  const { decay, wave, lean } = solution;
  // The distance left is zero each time that wave · s + phase reaches a multiple of π.
  const phase = Math.atan2(1, lean);
  const free = springMotion(spring);
  const left = (s: number): number =>
    Math.abs(1 - free(s)) * bounce ** Math.floor((wave * s + phase) / Math.PI);
  let seconds = settleSeconds(spring);
  const step = seconds / STEPS;
  while (seconds > step && left(seconds - step) < REST_DISTANCE) seconds -= step;
  const digits = (value: number): number => significant(value, 7);
  const angle = `(${digits(wave * seconds)} * t + ${digits(phase)})`;
  const source = `t >= 1 ? 1 : 1 - ${digits(Math.hypot(1, lean))} * exp(-${digits(decay * seconds)} * t) * abs(sin${angle}) * ${bounce}^floor(${angle} / pi)`;
  const title = bounce === 0 ? 'Clamped spring' : 'Bouncing spring';
  return { design: { base: { type: 'formula', source, title } }, durationMs: seconds * 1000 };
}
