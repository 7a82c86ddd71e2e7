/** A design as a CSS easing: `cubic-bezier()` when that is exact, else a short `linear()`. */

import { rounded } from '../../../base/numbers';
import { bezierText, cubicBezier, type Handles } from '../bezier';
import { type Curve, type Point, sampleCurve } from '../curve';
import { confinement, type Design, designCurve, shapeOf } from '../design';

export const CSS_TOLERANCE = 0.005;
/** The rest of the tolerance is for the plotting below and for rounding. */
const STRAY = 0.004;
const PLOT_STRAY = 0.0003;
/** Time is counted in millionths, so that each stop's percentage prints exactly. */
const TICKS = 1_000_000;
const MAX_PLOTTED = 50_000;
const MAX_STOPS = 500;

/** Any polynomial up to t³ that meets both ends is a Bézier with its handles at the thirds. */
function polynomialHandles(curve: Curve): Handles | undefined {
  const [a, b] = [27 * curve(1 / 3) - 1, 27 * curve(2 / 3) - 8];
  const handles: Handles = [1 / 3, (2 * a - b) / 18, 2 / 3, (2 * b - a) / 18];
  const bezier = cubicBezier(handles);
  return sampleCurve(curve, 997).every(([t, y]) => Math.abs(bezier(t) - y) < 1e-9)
    ? handles
    : undefined;
}

export function exactHandles(design: Design): Handles | undefined {
  const shape = shapeOf(design.base);
  if (confinement(design)) return undefined;
  if (shape.type !== 'bezier') return polynomialHandles(designCurve(design));
  const [x1, y1, x2, y2] = shape.handles;
  return design.flipped ? [1 - x2, 1 - y2, 1 - x1, 1 - y1] : shape.handles;
}

/** Points on the curve, ten times closer wherever it bends or jumps. */
function plot(curve: Curve): Point[] {
  const at = (tick: number): number => curve(tick / TICKS);
  const points: Point[] = [[0, at(0)]];
  const walk = (from: number, to: number, stride: number): void => {
    for (let tick = from; tick < to; tick += stride) {
      const [start, end] = [at(tick), at(tick + stride)];
      const bends = [0.31, 0.5].some(
        (share) => Math.abs(at(tick + stride * share) - start - (end - start) * share) > PLOT_STRAY,
      );
      if (bends && stride > 1 && points.length < MAX_PLOTTED)
        walk(tick, tick + stride, stride / 10);
      else if (Number.isFinite(end)) points.push([tick + stride, end]);
    }
  };
  walk(0, TICKS, 1000);
  return points;
}

/** Douglas and Peucker's method: it splits at the worst miss, and so keeps corners exactly. */
function simplify(points: Point[]): Point[] {
  const stops = points.slice(0, 1);
  const goals = [points.length - 1];
  for (let from = 0, to = goals.at(-1); to !== undefined; to = goals.at(-1)) {
    const [[t0, y0], [t1, y1]] = [points[from], points[to]] as [Point, Point];
    let [worst, split] = [STRAY, to];
    for (let index = from + 1; index < to; index++) {
      const [t, y] = points[index] as Point;
      const miss = Math.abs(y - y0 - ((y1 - y0) * (t - t0)) / (t1 - t0));
      if (miss > worst) [worst, split] = [miss, index];
    }
    if (split === to) {
      stops.push([t1, y1]);
      from = goals.pop() as number;
    } else {
      goals.push(split);
    }
    if (stops.length + goals.length > MAX_STOPS) {
      throw new Error(
        `This curve is too busy for CSS: linear() would need over ${MAX_STOPS} stops.`,
      );
    }
  }
  return stops;
}

/** Throws when the curve is too busy to follow. */
export function linearText(curve: Curve): string {
  const stops = simplify(plot(curve));
  const words = stops.map(([tick, y]) =>
    tick % TICKS === 0 ? rounded(y) : `${rounded(y)} ${rounded((tick * 100) / TICKS, 4)}%`,
  );
  return words.join() === '0,1' ? 'linear' : `linear(${words.join(', ')})`;
}

export function exportCss(design: Design): string {
  const { base, flipped } = design;
  if (base.type === 'css' && !flipped && !confinement(design)) return base.text;
  const handles = exactHandles(design);
  if (!handles) return linearText(designCurve(design));
  const [x1, y1, x2, y2] = handles;
  return Math.hypot(x1 - y1, x2 - y2) < 1e-9 ? 'linear' : bezierText(handles, 4);
}
