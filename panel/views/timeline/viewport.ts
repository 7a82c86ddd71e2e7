/** The stretch of page time that is in sight, and the pure moves that change it. */

import { clamp } from '../../../core/base/numbers';
import type { Span } from '../../../core/motion/story/timing';

export interface Viewport {
  startMs: number;
  spanMs: number;
}

/** A viewport laid over a width. */
export interface Scale extends Viewport {
  widthPx: number;
}

export const DEFAULT_SPAN_MS = 4000;
const MIN_SPAN_MS = 10;
const MAX_SPAN_MS = 48 * 3_600_000;
/** The shares of the width that are kept clear: a margin before, and room for a label after. */
const LEAD = 0.03;
const TRAIL = 0.17;
const MIN_TICK_GAP_PX = 64;

export const xAt = (scale: Scale, atMs: number): number =>
  ((atMs - scale.startMs) / scale.spanMs) * scale.widthPx;

export const msAt = (scale: Scale, xPx: number): number =>
  scale.startMs + (xPx / scale.widthPx) * scale.spanMs;

const boundedSpan = (spanMs: number): number => clamp(spanMs, MIN_SPAN_MS, MAX_SPAN_MS);

/** A factor over 1 zooms in. The time at `pivot`, from 0 to 1 across, stays where it is. */
export function zoomed(view: Viewport, factor: number, pivot: number): Viewport {
  const spanMs = boundedSpan(view.spanMs / factor);
  return { startMs: view.startMs + (view.spanMs - spanMs) * pivot, spanMs };
}

export const panned = ({ startMs, spanMs }: Viewport, widths: number): Viewport => ({
  startMs: startMs + spanMs * widths,
  spanMs,
});

export function fitted({ startMs, endMs }: Span): Viewport {
  const spanMs = boundedSpan((endMs - startMs) / (1 - LEAD - TRAIL));
  return { startMs: startMs - spanMs * LEAD, spanMs };
}

/** The same view if some of `span` is in it, else one that begins with it. */
export function showing(view: Viewport, span: Span): Viewport {
  if (span.endMs >= view.startMs && span.startMs <= view.startMs + view.spanMs) return view;
  return { startMs: span.startMs - view.spanMs * TRAIL, spanMs: view.spanMs };
}

/** Fills from the left, then slides to keep the end of `activity` in sight. */
export function following(activity: Span, spanMs: number): Viewport {
  const startMs = Math.max(activity.startMs - spanMs * LEAD, activity.endMs - spanMs * (1 - TRAIL));
  return { startMs, spanMs };
}

interface Tick {
  xPx: number;
  label: string;
}

/** At round times: 1, 2 or 5 times a power of ten apart. */
export function ticksOf(scale: Scale): Tick[] {
  if (scale.widthPx <= 0) return [];
  const leastMs = (scale.spanMs * MIN_TICK_GAP_PX) / scale.widthPx;
  const power = 10 ** Math.floor(Math.log10(leastMs));
  const stepMs = power * ([1, 2, 5].find((factor) => factor * power >= leastMs) ?? 10);
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(stepMs) + 1e-9));
  const first = Math.ceil(scale.startMs / stepMs);
  return Array.from({ length: Math.ceil(scale.spanMs / stepMs) }, (_, index) => {
    const atMs = (first + index) * stepMs;
    return { xPx: xAt(scale, atMs), label: `${(atMs / 1000).toFixed(decimals)} s` };
  }).filter(({ xPx }) => xPx <= scale.widthPx);
}
