/** A record's curve in a few words, for its row. */
import { fittedName, plainName } from '../../../core/motion/curves/record-name';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { watchFit } from './fits';

/**
 * Such as `fastOutSlowIn`, `spring (stiffness 180, damping 12)` or `ease between 5 keyframes`.
 * Nothing while it is being fitted, or where samples fit no curve.
 *
 * It holds no state but reads a signal, so it may be called in a loop, under a condition or in an
 * effect. Only a component or an effect starts the fit, and runs again with its result.
 */
export function useCurveName(record: AnimationRecord): string | undefined {
  const { pending, fitted } = watchFit(record);
  if (pending) return undefined;
  return fitted ? fittedName(fitted) : plainName(record);
}
