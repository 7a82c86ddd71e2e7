/** The fit of a recorded animation, worked out when it is first asked for. */

import { cached, keepLatest } from '../../base/maps';
import type { AnimationRecord } from '../../protocol/records/animation';
import { type FittedCurve, fitSamples } from './fit';
import { type FitInput, fitInputOf, fitKey, knownFit } from './record-name';

const MAX_CACHED_FITS = 2000;
const fits = new Map<string, FittedCurve | undefined>();

export const fitInput = ({ samples, durationMs, exact }: FitInput): FittedCurve | undefined =>
  fitSamples(samples, durationMs, exact);

/** Cached by the samples themselves: each read gives new records, and a group moves alike. */
export function fitRecord(record: AnimationRecord): FittedCurve | undefined {
  const input = fitInputOf(record);
  if (!input) return knownFit(record);
  keepLatest(fits, MAX_CACHED_FITS);
  return cached(fits, fitKey(input), () => fitInput(input));
}
