/** A stretch of scrolling as a record tells it: along the axis on which it went furthest. */
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import { progressOf } from '../progress';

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
  const reach = (side: 'leftPx' | 'topPx'): number =>
    samples.reduce((most, sample) => Math.max(most, Math.abs(sample[side] - first[side])), 0);
  const side = reach('leftPx') > reach('topPx') ? 'leftPx' : 'topPx';
  const property = side === 'leftPx' ? 'scroll-left' : 'scroll-top';
  const readings = samples.map((sample) => ({ atMs: sample.atMs, value: sample[side] }));
  const { goal, ...progress } = progressOf(readings);
  return {
    properties: [property],
    ...progress,
    keyframes: [first, last].map((sample, offset) => ({
      offset,
      easing: 'linear',
      values: { [property]: `${Math.round(sample[side])}px` },
    })),
  };
}
