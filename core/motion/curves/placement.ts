/** How a fitted curve lies on a record's samples, which start late and may stop early. */

import { clamp } from '../../base/numbers';
import type { Curve } from './curve';

/** Where the curve's own 0 and 1 are, in the samples' time and then in their progress. */
export interface Placement {
  start: number;
  end: number;
  from: number;
  to: number;
}

/** The curve in the samples' time and progress. */
export const onSamples =
  (curve: Curve, { start, end, from, to }: Placement): Curve =>
  (t) =>
    from + (to - from) * curve(clamp((t - start) / (end - start)));

/** The samples in the curve's time and progress. Before the first, they come straight from 0. */
export function onCurve(sampled: Curve, { start, end, from, to }: Placement): Curve {
  const progress = (at: number): number => (sampled(Math.min(at, 1)) - from) / (to - from);
  return (t) => {
    const at = start + t * (end - start);
    return at < 0 ? progress(0) * (1 - at / start) : progress(at);
  };
}
