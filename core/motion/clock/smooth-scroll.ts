/** How each browser moves a smooth scroll that a script asks for, as measured from its own. */

import { FRAME_MS } from '../../protocol/setting';
import { cubicBezier } from '../curves/bezier';
import type { Curve } from '../curves/curve';

export interface ScrollMotion {
  durationMs: number;
  curve: Curve;
}

const CHROMIUM_MAX_MS = 1500;

export const chromiumScroll = (distancePx: number): ScrollMotion => ({
  durationMs: Math.min(Math.sqrt(distancePx) * FRAME_MS, CHROMIUM_MAX_MS),
  curve: cubicBezier([0.4, 0, 0, 1]),
});

const FIREFOX_RADIANS_PER_MS = Math.sqrt(250) / 1000;
const ARRIVED_PX = 0.5;

/** A critically damped spring, which ends when it is as good as there. */
export function firefoxScroll(distancePx: number): ScrollMotion {
  const leftAt = (timeMs: number): number =>
    (1 + FIREFOX_RADIANS_PER_MS * timeMs) * Math.exp(-FIREFOX_RADIANS_PER_MS * timeMs);
  let durationMs = FRAME_MS;
  while (leftAt(durationMs) * distancePx > ARRIVED_PX) durationMs += FRAME_MS;
  return { durationMs, curve: (t) => (t < 1 ? 1 - leftAt(t * durationMs) : 1) };
}
