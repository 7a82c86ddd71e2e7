/** Where a curve goes in a box of pixels. */

import { clamp } from '../../../core/base/numbers';
import { type Curve, type Point, sampleCurve } from '../../../core/motion/curves/curve';
import type { Size } from '../../kit/use-size';

export type Range = [low: number, high: number];

export interface Plot {
  range: Range;
  xPx(t: number): number;
  yPx(value: number): number;
  pointAt(xPx: number, yPx: number): Point;
}

export type Margins = [topPx: number, rightPx: number, bottomPx: number, leftPx: number];

export function plotIn(
  { widthPx, heightPx }: Size,
  range: Range,
  [top, right, bottom, left]: Margins,
): Plot {
  const across = Math.max(1, widthPx - left - right);
  const down = Math.max(1, heightPx - top - bottom);
  const [low, high] = range;
  return {
    range,
    xPx: (t) => left + t * across,
    yPx: (value) => clamp(top + ((high - value) / (high - low)) * down, -1e4, 1e4),
    pointAt: (xPx, yPx) => [(xPx - left) / across, high - ((yPx - top) / down) * (high - low)],
  };
}

/** 0 to 1, and as much more as the values need. */
export function rangeOf(values: number[]): Range {
  const finite = values.filter(Number.isFinite);
  return [Math.min(0, ...finite), Math.max(1, ...finite)];
}

export const valuesOf = (curve: Curve): number[] =>
  sampleCurve(curve, 200).map(([, value]) => value);

export function pathOf(curve: Curve, plot: Plot): string {
  const intervals = Math.ceil(clamp(2 * (plot.xPx(1) - plot.xPx(0)), 20, 1600));
  const points = sampleCurve(curve, intervals).filter(([, value]) => Number.isFinite(value));
  return `M${points.map(([t, value]) => `${plot.xPx(t).toFixed(1)} ${plot.yPx(value).toFixed(1)}`).join('L')}`;
}

/** Measured a little inside the ends, where a curve that is pinned to 0 and 1 has a small step. */
export function velocityOf(curve: Curve): Curve {
  const HALF = 0.0005;
  return (t) => {
    const at = clamp(t, 2 * HALF, 1 - 2 * HALF);
    return (curve(at + HALF) - curve(at - HALF)) / (2 * HALF);
  };
}

/** A jump is infinitely fast. It runs off the graph rather than flattening all the rest. */
export function velocityRange(velocities: Curve[]): Range {
  const usual = velocities.flatMap((velocity) => {
    const values = valuesOf(velocity).sort((a, b) => a - b);
    const limit = 3 * Math.max(1, ...values.slice(12, -12).map(Math.abs));
    return values.map((value) => clamp(value, -limit, limit));
  });
  return rangeOf(usual);
}
