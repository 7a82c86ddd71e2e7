/** From a thing's box in each frame to its place and size, where a side may be out of sight. */

import { median } from '../../base/numbers';
import type { Point } from '../curves/curve';

export type Channel = 'x' | 'y' | 'size' | 'opacity';

export interface Series {
  channel: Channel;
  /** Page time and value, for the frames in which it can be read. */
  values: Point[];
  /** A change smaller than this is no motion. */
  doubt: number;
  /** How far each value may be from the truth. */
  error: number;
  /** About 1 for a move by the thing's own size, or a whole fade. */
  strength: number;
}

/** A thing's two sides along one axis, in pixels of the frame. */
export interface Span {
  timeMs: number;
  low: number;
  high: number;
  lowCut: boolean;
  highCut: boolean;
}

export interface Axis {
  /** Of the middle, or of the side that can be seen. */
  places: Point[];
  /** Empty when its size does not change, or cannot be seen. */
  sizes: Point[];
}

export const rangeOf = (series: readonly Point[]): number =>
  series.length === 0
    ? 0
    : Math.max(...series.map(([, value]) => value)) - Math.min(...series.map(([, value]) => value));

/** Of a size: less than this is the doubt in its two edges. */
const STEADY_CELLS = 1.5;
const STEADY_SHARE = 0.04;

/**
 * A thing that moves by less than its size may cover its own side's resting place in every other
 * frame, so that only a part of it is seen at rest. That side then counts as cut.
 */
export function withHiddenSides(spans: Span[], cellPx: number): Span[] {
  const sizeOf = ({ low, high }: Span): number => high - low;
  const steps = spans.slice(1).flatMap((span, index) => {
    const before = spans[index] as Span;
    const [low, high] = [span.low - before.low, span.high - before.high];
    const moves = Math.max(Math.abs(low), Math.abs(high)) > cellPx / 4;
    return moves ? [{ span, rigid: low * high > 0 && Math.abs(low - high) < cellPx / 2 }] : [];
  });
  const rigid = steps.filter((step) => step.rigid).map(({ span }) => span);
  const size = median(rigid.map(sizeOf));
  const full = spans.filter((span) => Math.abs(sizeOf(span) - size) < cellPx / 2);
  const fullSteps = rigid.filter((span) => full.includes(span)).length;
  const grows = spans.some((span) => sizeOf(span) > size + STEADY_CELLS * cellPx);
  if (grows || fullSteps < Math.max(3, steps.length / 2)) return spans;
  return spans.map((span) => {
    if (span.lowCut || span.highCut || sizeOf(span) > size - cellPx / 2) return span;
    const away = ({ timeMs }: Span): number => Math.abs(timeMs - span.timeMs);
    const near = full.reduce((a, b) => (away(b) < away(a) ? b : a));
    const lowCut = Math.abs(span.low - near.low) > Math.abs(span.high - near.high);
    return { ...span, lowCut, highCut: !lowCut };
  });
}

/** `across` is the other axis. A ball that is half out of sight on that one looks smaller on this. */
export function axisOf(spans: Span[], across: Span[], cellPx: number): Axis {
  const whole = spans.filter(({ lowCut, highCut }) => !lowCut && !highCut);
  const halfSeen = new Set(across.filter((s) => s.lowCut !== s.highCut).map((s) => s.timeMs));
  const clear = whole.filter(({ timeMs }) => !halfSeen.has(timeMs));
  const sizes = (clear.length > 0 ? clear : whole).map((s): Point => [s.timeMs, s.high - s.low]);
  const size = median(sizes.map(([, value]) => value));
  const sides = (side: 'low' | 'high'): Point[] => whole.map((span) => [span.timeMs, span[side]]);
  const travel = Math.max(rangeOf(sides('low')), rangeOf(sides('high')));
  const resizes =
    rangeOf(sizes) > Math.max(STEADY_CELLS * cellPx, STEADY_SHARE * travel) &&
    (clear.length > 0 || rangeOf(across.map((s): Point => [0, s.high - s.low])) < cellPx);
  if (resizes) {
    // What grows from one side has not moved, though its middle has.
    const anchored = Math.min(rangeOf(sides('low')), rangeOf(sides('high'))) < cellPx;
    const places = whole.map(({ timeMs, low, high }): Point => [timeMs, (low + high) / 2]);
    const explained = rangeOf(places) <= rangeOf(sizes) / 2 + cellPx;
    return { places: anchored || explained ? [] : places, sizes };
  }
  const places = spans.flatMap(({ timeMs, low, high, lowCut, highCut }): Point[] => {
    if (lowCut && highCut) return [];
    return [[timeMs, lowCut ? high - size / 2 : highCut ? low + size / 2 : (low + high) / 2]];
  });
  return { places, sizes: [] };
}
