/** Samples as a page reports them: from an unknown start, with late and dropped frames. */
import type { Point } from '../../../core/motion/curves/curve';

function seeded(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function simulate(
  ease,
  durationMs,
  { seed = 1, drop = 0, jitterMs = 0, unit = 1e-6, lateMs = 0 } = {},
) {
  const random = seeded(seed);
  const seen: Point[] = [];
  for (let ms = lateMs + random() * 16.7, over = false; !over; ms += 1000 / 60) {
    if (random() < drop) continue;
    over = ms >= durationMs;
    const value = Math.round(ease(Math.min(1, ms / durationMs)) / unit) * unit;
    if (value !== seen.at(-1)?.[1]) seen.push([ms + random() * jitterMs, value]);
  }
  const [[t0, y0], [t1, y1]] = [seen[0], seen.at(-1)];
  const samples = seen.map(([t, y]): Point => [(t - t0) / (t1 - t0), (y - y0) / (y1 - y0)]);
  return [samples, t1 - t0] as const;
}
