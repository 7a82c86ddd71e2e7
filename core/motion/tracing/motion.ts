/** Finds the motion in one channel's values, and names its curve. */

import { clamp, rounded } from '../../base/numbers';
import type { Fit } from '../../protocol/records/animation';
import type { Point } from '../curves/curve';
import type { Base } from '../curves/design';
import { type FittedCurve, fitSamples } from '../curves/fit';
import { type Channel, rangeOf, type Series } from './channels';

export interface Trace {
  channel: Channel;
  /** Time as a share of `durationMs` from `startMs`, and progress from 0 to 1. */
  samples: [number, number][];
  /** On the frames' own axis. */
  startMs: number;
  durationMs: number;
  fit?: Fit;
  /** The fitted curve, to draw or to open in the curve lab. */
  base?: Base;
  /** Its start or end was not seen, so its name and duration are those of the part that was. */
  partial?: true;
}

/** As shares of the travel. With more noise than the most, many curves would fit. */
const MIN_NOISE = 0.001;
const MAX_NOISE = 0.016;
const MAX_FIT_ERROR = 0.008;
const MIN_STEPS = 4;
/** A step this many times the length of those beside it. */
const JUMP_FACTOR = 6;
/** Turns over travel. Values at random give 1.7. */
const MAX_ROUGHNESS = 1.4;
/** One that ends nearer than this to its start went there and back, which no easing does. */
const MIN_NET_SHARE = 0.25;

/** From the last value at the first rest to the first value at the last. */
function movingPart(values: Point[], doubt: number): Point[] {
  const [[, first], [, last]] = [values[0], values.at(-1)] as [Point, Point];
  const start = values.findIndex(([, value]) => Math.abs(value - first) > doubt);
  const end = values.findLastIndex(([, value]) => Math.abs(value - last) > doubt);
  return start < 0 ? [] : values.slice(start - 1, end + 2);
}

const stepsOf = (values: number[]): number[] =>
  values.slice(1).map((value, index) => value - (values[index] as number));
const lengthOf = (steps: number[]): number => steps.reduce((sum, step) => sum + Math.abs(step), 0);

/** Not a jump, a blink or a flicker. */
function isGradual(part: Point[], doubt: number): boolean {
  const range = rangeOf(part);
  const levels = new Set(part.map(([, value]) => Math.round((value / range) * 40)));
  const steps = stepsOf(part.map(([, value]) => value)).filter((step) => Math.abs(step) > doubt);
  const beside = (index: number): number =>
    Math.max(Math.abs(steps[index - 1] ?? 0), Math.abs(steps[index + 1] ?? 0));
  const jumps = steps.some(
    (step, index) => Math.abs(step) > Math.max(range / 7, JUMP_FACTOR * beside(index)),
  );
  return (
    !jumps && levels.size > MIN_STEPS && lengthOf(stepsOf(steps)) <= MAX_ROUGHNESS * lengthOf(steps)
  );
}

export function traceOf(
  { channel, values, doubt, error }: Series,
  [filmStartMs, filmEndMs]: [number, number],
): Trace | undefined {
  const still = Math.max(doubt, rangeOf(values) / 4000);
  const part = movingPart(values, still);
  if (!isGradual(part, still)) return undefined;
  const [[firstMs, first], [lastMs, last]] = [part[0], part.at(-1)] as [Point, Point];
  const furthest = part.reduce(
    (most, [, value]) => (Math.abs(value - first) > Math.abs(most) ? value - first : most),
    0,
  );
  const returns = Math.abs(last - first) < MIN_NET_SHARE * Math.abs(furthest);
  const seenMs = lastMs - firstMs;
  const seen = part.map(
    ([timeMs, value]): Point => [
      (timeMs - firstMs) / seenMs,
      (value - first) / (returns ? furthest : last - first),
    ],
  );
  const unfinished = part.at(-1) === values.at(-1);
  const vanishes = unfinished && lastMs < filmEndMs;
  const noise = Math.max(MIN_NOISE, error / Math.abs(last - first));
  const fit = (fromRest: boolean): FittedCurve | undefined => {
    if (returns || noise > MAX_NOISE) return undefined;
    const closest = fitSamples(seen, seenMs, false, {
      fromRest,
      openStart: !fromRest,
      openEnded: vanishes,
      noise,
    });
    return closest && closest.fit.error <= MAX_FIT_ERROR + noise ? closest : undefined;
  };
  const rested = part[0] !== values[0];
  // A film mostly begins where its motion does, but may begin in the midst of it.
  const mayHaveRested = rested || firstMs === filmStartMs;
  let fitted = fit(mayHaveRested);
  if (mayHaveRested && !rested && (!fitted || fitted.fit.name === 'cubic-bezier')) {
    const late = fit(false);
    if (late && late.fit.name !== 'cubic-bezier') fitted = late;
  }
  const { start, end, from, to } = fitted?.placement ?? { start: 0, end: 1, from: 0, to: 1 };
  return {
    channel,
    samples: seen.map(([t, progress]) => [
      rounded(clamp((t - start) / (end - start)), 4),
      rounded((progress - from) / (to - from), 4),
    ]),
    startMs: rounded(firstMs + start * seenMs, 0),
    durationMs: rounded((end - start) * seenMs, 0),
    ...(fitted && { fit: fitted.fit, base: fitted.base }),
    ...((unfinished || from < -0.02) && { partial: true }),
  };
}
