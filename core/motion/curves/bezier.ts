import { rounded } from '../../base/numbers';
import type { Curve } from './curve';

/** The two handles of a cubic Bézier from (0, 0) to (1, 1). */
export type Handles = [x1: number, y1: number, x2: number, y2: number];

const along = (a: number, b: number, s: number): number =>
  (((3 * (a - b) + 1) * s + 3 * (b - 2 * a)) * s + 3 * a) * s;

const slopeAlong = (a: number, b: number, s: number): number =>
  (3 * (3 * (a - b) + 1) * s + 6 * (b - 2 * a)) * s + 3 * a;

/** Newton's method, kept inside a bracket because the slope is zero where a curve is vertical. */
function parameterAt(x1: number, x2: number, x: number): number {
  let low = 0;
  let high = 1;
  let s = x;
  for (let round = 0; round < 50; round++) {
    const miss = along(x1, x2, s) - x;
    if (Math.abs(miss) < 1e-13) break;
    if (miss > 0) high = s;
    else low = s;
    const next = s - miss / slopeAlong(x1, x2, s);
    s = next > low && next < high ? next : (low + high) / 2;
  }
  return s;
}

/** Outside 0 to 1 it follows its end tangents, as CSS does when another easing overshoots into it. */
export function cubicBezier([x1, y1, x2, y2]: Readonly<Handles>): Curve {
  const startSlope = x1 > 0 ? y1 / x1 : y1 === 0 && x2 > 0 ? y2 / x2 : 0;
  const endSlope = x2 < 1 ? (1 - y2) / (1 - x2) : y2 === 1 && x1 < 1 ? (1 - y1) / (1 - x1) : 0;
  return (t) => {
    // Adding zero turns a negative zero into zero.
    if (t <= 0) return t * startSlope + 0;
    if (t >= 1) return 1 + (t - 1) * endSlope;
    return along(y1, y2, parameterAt(x1, x2, t));
  };
}

export const bezierText = (handles: Handles, decimals: number): string =>
  `cubic-bezier(${handles.map((value) => rounded(value, decimals)).join(', ')})`;
