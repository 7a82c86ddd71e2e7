/** A motion as it is taken away: what each language's writer is given. */

import { clamp } from '../../../base/numbers';
import type { AnimationRecord } from '../../../protocol/records/animation';
import type { Curve } from '../curve';
import { type Base, type Design, ownDurationMs } from '../design';
import { type Direction, directionOf } from '../direction';
import { parseEasing } from '../easing';
import type { FittedCurve } from '../fit';
import { baseOfCss } from '../paste/curve';
import { bakedPointsOf, curveOf, keyframeProgress, soleEasingOf } from '../record-curve';
import { linearText } from './css-easing';
import { isPropertyName } from './page-text';

export interface Frame {
  offset: number;
  /** The names are checked. The values are the page's text. */
  values: Record<string, string>;
  /** Shapes the stretch to the next frame, where one curve does not shape the whole. */
  design?: Design;
}

export interface Take {
  /** The whole of one iteration. */
  design: Design;
  durationMs: number;
  delayMs: number;
  iterations: number;
  direction: Direction;
  fill?: string;
  /** The page's text. */
  name?: string;
  /** What moved. */
  properties: string[];
  /** Unset where the values are not known: the lab has none, and a script's are not recorded. */
  frames?: Frame[];
  isTransition: boolean;
}

const FILLS = ['forwards', 'backwards', 'both'];
/** For what has no duration, as when it follows a scroll position. */
const STAND_IN_MS = 1000;

export const takeOfDesign = (design: Design, durationMs: number, delayMs = 0): Take => ({
  design,
  durationMs,
  delayMs,
  iterations: 1,
  direction: 'normal',
  properties: [],
  isTransition: true,
});

const traced = (curve: Curve): Base => baseOfCss(linearText(curve));

/** Its whole shape as one curve. Throws if what the page gave as its easing is none. */
export function baseOfRecord(record: AnimationRecord, fitted?: FittedCurve): Base {
  if (fitted) return fitted.base;
  const sole = soleEasingOf(record);
  return sole === undefined || bakedPointsOf(record) ? traced(curveOf(record)) : baseOfCss(sole);
}

/** How long its curve takes, which is longer than samples that start late and stop early. */
export function lengthOfCurveMs({ durationMs }: AnimationRecord, fitted?: FittedCurve): number {
  if (!fitted) return durationMs;
  return ownDurationMs(fitted.base) ?? durationMs * (fitted.placement.end - fitted.placement.start);
}

function timeOfProgress(curve: Curve, progress: number): number {
  if (progress <= 0 || progress >= 1) return progress;
  let t = 0.5;
  for (let step = 0.25; step > 1e-7; step /= 2) t += curve(t) < progress ? step : -step;
  return t;
}

/** Few languages have an easing over many keyframes, so each stretch gets its own part of it. */
function withOuterEasing(frames: Frame[], record: AnimationRecord, outer: Curve): Frame[] {
  const progress = keyframeProgress(record);
  return frames.map(({ offset, values }, index) => {
    const next = frames[index + 1]?.offset ?? 1;
    const [start, end] = [timeOfProgress(outer, offset), timeOfProgress(outer, next)];
    const part: Curve = (t) => (progress(start + t * (end - start)) - offset) / (next - offset);
    return { offset: start, values, design: { base: traced(next > offset ? part : (t) => t) } };
  });
}

/** Svelte's `slide` is opaque after a twentieth of its way, which two frames would not tell. */
function opacityFollows(frames: Frame[], curve: Curve): boolean {
  const [from, to] = [frames[0], frames.at(-1)].map((frame) => Number(frame?.values.opacity));
  if (from === undefined || to === undefined || Number.isNaN(from + to)) return true;
  return frames.every(
    ({ offset, values }) =>
      Math.abs(clamp(Number(values.opacity)) - clamp(from + (to - from) * curve(offset))) < 0.02,
  );
}

function framesOf(record: AnimationRecord, isFitted: boolean): Frame[] | undefined {
  const keyframes = (record.keyframes ?? [])
    .filter(({ offset }) => offset === clamp(offset))
    .sort((a, b) => a.offset - b.offset);
  const frames = keyframes.map(({ offset, values }) => ({
    offset,
    values: Object.fromEntries(Object.entries(values).filter(([name]) => isPropertyName(name))),
  }));
  if (frames.every(({ values }) => Object.keys(values).length === 0)) return undefined;
  const sole = soleEasingOf(record);
  const ends = frames.filter(({ offset }) => offset === 0 || offset === 1);
  if (sole !== undefined && ends.length === frames.length) return frames;
  if (sole === 'linear' && isFitted && opacityFollows(frames, curveOf(record))) return ends;
  const outer = record.effectEasing ?? 'linear';
  if (outer !== 'linear') return withOuterEasing(frames, record, parseEasing(outer));
  return keyframes.map(({ easing }, index) => ({
    ...(frames[index] as Frame),
    design: { base: baseOfCss(easing) },
  }));
}

/** Throws an `Error` that says why it cannot be taken. */
export function takeOfRecord(record: AnimationRecord, fitted?: FittedCurve): Take {
  if (record.canvas) throw new Error('A canvas loop has no curve.');
  const { kind, iterations, fill = '' } = record;
  const rate = Math.abs(record.playbackRate || 1);
  return {
    design: { base: baseOfRecord(record, fitted) },
    durationMs: Math.round(lengthOfCurveMs(record, fitted) / rate) || STAND_IN_MS,
    delayMs: Math.round(record.delayMs / rate),
    iterations: iterations === 'infinite' ? Infinity : iterations,
    direction: directionOf(record),
    fill: FILLS.includes(fill) && kind !== 'css-transition' ? fill : undefined,
    name: record.name,
    properties: record.properties.filter(isPropertyName),
    frames: framesOf(record, fitted !== undefined),
    isTransition: kind === 'css-transition' || kind === 'script',
  };
}
