/** The shape of one forward iteration of a recorded animation. */

import { safely } from '../../base/errors';
import { append, cached, keepLatest } from '../../base/maps';
import { clamp } from '../../base/numbers';
import type { AnimationRecord, KeyframeRecord } from '../../protocol/records/animation';
import { type Curve, type Point, polyline } from './curve';
import { parseEasing } from './easing';
import { keyframeSamples } from './keyframe-samples';

type Stop = Pick<KeyframeRecord, 'offset' | 'easing'>;

const MAX_CACHED_EASINGS = 1000;
const easings = new Map<string, Curve>();
const curves = new WeakMap<AnimationRecord, Curve>();
const baked = new WeakMap<AnimationRecord, Point[] | undefined>();
const linear: Curve = (t) => t;

/** A page or a file may hold any text here. What is no easing is drawn straight. */
function easingOrLinear(css: string): Curve {
  keepLatest(easings, MAX_CACHED_EASINGS);
  return cached(easings, css, () => safely(() => parseEasing(css)) ?? linear);
}

/**
 * Each property runs through its own keyframes, so this takes the one that has the most, and adds
 * the ends that the browser fills in from the element's own style.
 */
export function stopsOf({ keyframes = [], kind, easing }: AnimationRecord): Stop[] {
  const byProperty = new Map<string, Stop[]>();
  for (const keyframe of keyframes.toSorted((a, b) => a.offset - b.offset)) {
    for (const property of Object.keys(keyframe.values)) {
      if (keyframe.offset >= 0 && keyframe.offset <= 1) append(byProperty, property, keyframe);
    }
  }
  const stops = [...byProperty.values()].reduce((a, b) => (b.length > a.length ? b : a), []);
  if (stops[0]?.offset !== 0) {
    stops.unshift({ offset: 0, easing: kind === 'css-animation' ? easing : 'linear' });
  }
  if (stops.at(-1)?.offset !== 1) stops.push({ offset: 1, easing: 'linear' });
  return stops;
}

/** The one CSS easing that takes a record through its keyframes, if there is one. */
export function soleEasingOf(record: AnimationRecord): string | undefined {
  if (record.kind === 'script') return undefined;
  const inner = stopsOf(record).slice(0, -1);
  const outer = record.effectEasing;
  if (inner.every(({ easing }) => easing === 'linear')) return outer ?? record.easing;
  return inner.length === 1 && (outer ?? 'linear') === 'linear' ? inner[0]?.easing : undefined;
}

/** The progress at each of three or more keyframes that are joined by straight lines. */
export function bakedPointsOf(record: AnimationRecord): Point[] | undefined {
  const { keyframes = [] } = record;
  return keyframes.length < 3 ? undefined : cached(baked, record, () => keyframeSamples(keyframes));
}

/** How far through its keyframes the animation is. The effect's easing applies first. */
export function keyframeProgress(record: AnimationRecord): Curve {
  const stops = stopsOf(record);
  const outer = easingOrLinear(record.effectEasing ?? 'linear');
  const inner = stops.map(({ easing }) => easingOrLinear(easing));
  return (t) => {
    const progress = outer(t);
    const index = clamp(
      stops.findLastIndex(({ offset }) => offset <= progress),
      0,
      stops.length - 2,
    );
    const from = (stops[index] as Stop).offset;
    const span = (stops[index + 1] as Stop).offset - from;
    return span === 0 ? from : from + span * (inner[index] as Curve)((progress - from) / span);
  };
}

function sampledCurve(samples: readonly Point[] = []): Curve {
  // A canvas loop has no curve: it is simply on.
  if (samples.length < 2) return () => 1;
  const points = samples.toSorted((a, b) => a[0] - b[0]);
  const line = polyline(points);
  return (t) => line(clamp(t, (points[0] as Point)[0], (points.at(-1) as Point)[0]));
}

function rawCurve(record: AnimationRecord): Curve {
  const sole = soleEasingOf(record);
  if (sole === undefined) {
    return record.kind === 'script' ? sampledCurve(record.samples) : keyframeProgress(record);
  }
  const easing = easingOrLinear(sole);
  const points = bakedPointsOf(record);
  const line = points ? polyline(points) : linear;
  return (t) => line(easing(t));
}

/** Cheap, cached, and finite for any record. It fits nothing. */
export const curveOf = (record: AnimationRecord): Curve =>
  cached(curves, record, () => {
    const raw = rawCurve(record);
    return (t) => {
      const progress = raw(t);
      return Number.isFinite(progress) ? progress : 0;
    };
  });
