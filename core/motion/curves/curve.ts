import { clamp, countBefore } from '../../base/numbers';

/** Time from 0 to 1, to progress. It should start at 0 and end at 1, and may overshoot between. */
export type Curve = (t: number) => number;

export type Point = [t: number, progress: number];

export const sampleCurve = (curve: Curve, intervals: number): Point[] =>
  Array.from({ length: intervals + 1 }, (_, index) => [
    index / intervals,
    curve(index / intervals),
  ]);

/**
 * Straight lines through two or more points in order of time, as CSS's `linear()` draws them: the
 * end pieces go on outside, and of two points at one time the later wins.
 */
export function polyline(points: readonly Point[]): Curve {
  return (t) => {
    const passed = countBefore(points, ([at]) => at <= t);
    const low = clamp(passed - 1, 0, points.length - 2);
    const [t0, y0] = points[low] as Point;
    const [t1, y1] = points[low + 1] as Point;
    return t0 === t1 ? y1 : y0 + ((y1 - y0) * (t - t0)) / (t1 - t0);
  };
}
