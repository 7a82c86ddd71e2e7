/** What the curve lab holds: a base curve, perhaps flipped, perhaps confined to an interval. */

import { rounded } from '../../base/numbers';
import { CATALOGUE } from './catalogue';
import type { Curve } from './curve';
import { FAMILIES, type FamilyName, type Values } from './families';
import type { LibraryEase } from './library-eases';
import { type Shape, shapeCurve } from './shape';

export type Base =
  /** `title` is for a library's own ease, and `near` is the catalogue's closest to it. */
  | (Shape & { title?: string; near?: string })
  | { type: 'named'; name: string }
  | { type: 'family'; family: FamilyName; values: Values };

export type Interval = [begin: number, end: number];

export interface Design {
  base: Base;
  flipped?: boolean;
  interval?: Interval;
}

/** A miss smaller than this is under a pixel on most screens' longest moves. */
const END_TOLERANCE = 0.002;

export function shapeOf(base: Base): Shape {
  if (base.type === 'family') {
    return { type: 'formula', source: FAMILIES[base.family].solve(base.values).formula };
  }
  if (base.type !== 'named') return base;
  const shape = CATALOGUE.get(base.name);
  if (!shape) throw new Error(`The catalogue has no curve named ${base.name}.`);
  return shape;
}

export function baseOfEase({ name, gsap, shape }: LibraryEase): Base {
  if (name === 'decelerate') return { type: 'named', name };
  return { ...shape, title: gsap ? `${name} (${gsap})` : name, near: name };
}

/** How long it takes by itself, where physics decides. */
export const ownDurationMs = (base: Base): number | undefined =>
  base.type === 'family' ? FAMILIES[base.family].solve(base.values).durationMs : undefined;

/** The interval, unless it is the whole of the time. */
export const confinement = ({ interval }: Design): Interval | undefined =>
  interval && (interval[0] > 0 || interval[1] < 1) ? interval : undefined;

/** The same curve with time and progress both turned round. */
export function flipDesign(design: Design): Design {
  const { base, interval } = design;
  return {
    base,
    flipped: !design.flipped,
    interval: interval && [1 - interval[1], 1 - interval[0]],
  };
}

/** A begin and a later end, both from 0 to 1. */
export const isInterval = ([begin, end]: Interval): boolean =>
  begin >= 0 && begin < end && end <= 1;

export function designCurve(design: Design): Curve {
  const plain = shapeCurve(shapeOf(design.base));
  const curve: Curve = design.flipped ? (t) => 1 - plain(1 - t) : plain;
  const interval = confinement(design);
  if (!interval) return curve;
  const [begin, end] = interval;
  return (t) => (t <= begin ? 0 : t >= end ? 1 : curve((t - begin) / (end - begin)));
}

function baseLabel(base: Base): string {
  if (base.type === 'named') return base.name;
  if (base.type === 'family') return FAMILIES[base.family].label;
  if (base.title) return base.title;
  if (base.type === 'css') return base.text.startsWith('linear(') ? 'linear()' : base.text;
  return base.type === 'formula' ? 'Formula' : 'Bézier';
}

export function designLabel(design: Design): string {
  const interval = confinement(design);
  return [
    baseLabel(design.base),
    design.flipped && 'flipped',
    interval && `from ${interval[0]} to ${interval[1]}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** What a person will see where the curve misses an end. Empty when it meets both. */
export function jumpWarnings(curve: Curve): string[] {
  const [start, end] = [curve(0), curve(1)];
  const misses = (distance: number): boolean => Math.abs(distance) > END_TOLERANCE;
  const share = (distance: number): string => `${rounded(Math.abs(distance) * 100, 1)}% of the way`;
  const warnings: string[] = [];
  if (misses(start)) {
    warnings.push(
      `f(0) = ${rounded(start)}, not 0: in the first frame, the element jumps ${share(start)} ${start > 0 ? 'forwards' : 'backwards'}.`,
    );
  }
  if (misses(1 - end)) {
    warnings.push(
      `f(1) = ${rounded(end)}, not 1: it ${end < 1 ? 'stops short' : 'stops past the end'}, then snaps ${share(1 - end)} ${end < 1 ? 'forwards' : 'back'} when the animation is over.`,
    );
  }
  if (warnings.length > 0 && !misses(start - end)) {
    warnings.push('It ends where it starts, so it suits a loop or a shake.');
  }
  return warnings;
}
