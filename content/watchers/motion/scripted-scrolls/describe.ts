/** A stretch of scrolling as a record tells it: along the axis on which it went furthest. */
import type { Point } from '../../../../core/motion/curves/curve';
import type { PageAnimation } from '../../../../core/protocol/records/animation';

export interface Sample {
  atMs: number;
  leftPx: number;
  topPx: number;
}

export function describe(
  samples: [Sample, ...Sample[]],
): Pick<PageAnimation, 'properties' | 'startMs' | 'durationMs' | 'samples' | 'keyframes'> {
  const [first] = samples;
  const last = samples.at(-1) as Sample;
  const furthest = (side: 'leftPx' | 'topPx'): number =>
    samples
      .map((sample) => sample[side] - first[side])
      .reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const side = Math.abs(furthest('leftPx')) > Math.abs(furthest('topPx')) ? 'leftPx' : 'topPx';
  const property = side === 'leftPx' ? 'scroll-left' : 'scroll-top';
  const movedPx = last[side] - first[side];
  const wholePx = Math.abs(movedPx) > Math.abs(furthest(side)) / 3 ? movedPx : furthest(side);
  const durationMs = last.atMs - first.atMs;
  const share = (part: number, whole: number): number => Math.round((part / whole) * 1e4) / 1e4;
  return {
    properties: [property],
    startMs: first.atMs,
    durationMs: Math.round(durationMs * 10) / 10,
    samples: samples.map(
      (sample): Point => [
        share(sample.atMs - first.atMs, durationMs),
        share(sample[side] - first[side], wholePx),
      ],
    ),
    keyframes: [first, last].map((sample, offset) => ({
      offset,
      easing: 'linear',
      values: { [property]: `${Math.round(sample[side])}px` },
    })),
  };
}
