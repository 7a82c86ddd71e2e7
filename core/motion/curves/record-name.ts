/** What can be said of a record's curve without fitting, and what a fit would be given. */

import { safely } from '../../base/errors';
import type { AnimationRecord } from '../../protocol/records/animation';
import { bezierText } from './bezier';
import { CATALOGUE } from './catalogue';
import type { Point } from './curve';
import { type Easing, readEasing } from './easing';
import type { FittedCurve } from './fit';
import { bakedPointsOf, soleEasingOf, stopsOf } from './record-curve';

const MIN_BAKED_STOPS = 6;
/** Style sheets round the catalogue's handles to two decimals. */
const HANDLE_TOLERANCE = 0.0051;

export interface FitInput {
  samples: Point[];
  durationMs: number;
  /** They were worked out, not observed: they have no noise, and run from the start to the end. */
  exact: boolean;
}

export const fitKey = ({ samples, durationMs, exact }: FitInput): string =>
  `${exact}:${durationMs}:${samples}`;

/** A page or a file may hold any text as an easing. */
const easingIn = (css: string | undefined): Easing | undefined =>
  css?.includes('(') ? safely(() => readEasing(css)) : undefined;

/** Svelte bakes a curve into keyframes, and Motion a spring into the stops of a `linear()`. */
export function fitInputOf(record: AnimationRecord): FitInput | undefined {
  const { samples, durationMs } = record;
  if (samples) return { samples, durationMs, exact: false };
  const css = soleEasingOf(record);
  const easing = easingIn(css);
  const stops = easing?.type === 'linear' ? easing.points : undefined;
  const points = css === 'linear' ? bakedPointsOf(record) : stops;
  return points && points.length >= MIN_BAKED_STOPS
    ? { samples: points, durationMs, exact: true }
    : undefined;
}

function catalogueName(easing: Easing | undefined): string | undefined {
  if (easing?.type !== 'cubic-bezier') return undefined;
  const [x1, y1, x2, y2] = easing.handles;
  if (x1 === y1 && x2 === y2) return 'linear';
  for (const [name, shape] of CATALOGUE) {
    const near = (handle: number, index: number): boolean =>
      Math.abs(handle - (easing.handles[index] as number)) < HANDLE_TOLERANCE;
    if (shape.type === 'bezier' && shape.handles.every(near)) return name;
  }
  return undefined;
}

/** For a `cubic-bezier()` that the catalogue has. */
export function knownFit(record: AnimationRecord): FittedCurve | undefined {
  const name = catalogueName(easingIn(soleEasingOf(record)));
  if (!name) return undefined;
  return {
    fit: { name, error: 0 },
    base: { type: 'named', name },
    placement: { start: 0, end: 1, from: 0, to: 1 },
  };
}

function easingName(css: string): string {
  const easing = easingIn(css);
  if (easing?.type === 'linear') return `linear() of ${easing.points.length} stops`;
  if (easing?.type === 'steps') return `steps(${easing.steps})`;
  if (easing) return catalogueName(easing) ?? bezierText(easing.handles, 2);
  return css.slice(0, 30);
}

/** The name of a record that has no fit. Samples that nothing fits have none. */
export function plainName(record: AnimationRecord): string | undefined {
  if (record.kind === 'script') return undefined;
  const stops = stopsOf(record);
  const sole = soleEasingOf(record);
  if (stops.length <= 2 && sole !== undefined) return easingName(sole);
  const keyframes = `${stops.length} keyframes`;
  if (sole === 'linear') {
    const straight = bakedPointsOf(record)?.every(([t, y]) => Math.abs(t - y) < 0.002);
    return straight ? 'linear' : keyframes;
  }
  if (sole !== undefined) return `${easingName(sole)} over ${keyframes}`;
  const [inner, ...others] = new Set(stops.slice(0, -1).map(({ easing }) => easing));
  const alike = inner && others.length === 0 && (record.effectEasing ?? 'linear') === 'linear';
  return alike ? `${easingName(inner)} between ${keyframes}` : keyframes;
}

/** A spring's numbers are for a mass of 1. */
export function fittedName({ fit, base }: FittedCurve): string {
  if (base.type === 'family') {
    return `spring (stiffness ${base.values.stiffness}, damping ${base.values.damping})`;
  }
  return fit.name === 'cubic-bezier' && base.type === 'bezier'
    ? bezierText(base.handles, 2)
    : fit.name;
}
