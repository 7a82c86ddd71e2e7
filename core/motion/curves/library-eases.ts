/**
 * Flutter's curves are Béziers drawn near Robert Penner's equations, up to 0.06 away. GSAP,
 * anime.js, Svelte and Motion use the equations, so a fit tries these too, under the catalogue's
 * names.
 */

import { rounded } from '../../base/numbers';
import type { Shape } from './shape';

export interface LibraryEase {
  /** The catalogue's name. */
  name: string;
  /** What the libraries call it. */
  alias: string;
  /** GSAP's name, where it has this very curve. */
  gsap?: string;
  shape: Shape;
}

/** A formula in `x`, which is `t` or stands in brackets. */
type Equation = (x: string) => string;

export type Way = 'In' | 'Out' | 'InOut';
const WAYS: Way[] = ['In', 'Out', 'InOut'];

export const backEquation =
  (pull: number): Equation =>
  (x) =>
    `${x}^2 * (${rounded(pull + 1, 9)} * ${x} - ${pull})`;

/** With an amplitude of 1, the wave's crest is at the end. */
export const elasticEquation =
  (period: number, amplitude = 1): Equation =>
  (x) => {
    const angle = `(1 - ${x}) * 2 * pi / ${period}`;
    const wave =
      amplitude === 1 ? `cos(${angle})` : `${amplitude} * sin(asin(1 / ${amplitude}) - ${angle})`;
    return `(${x} <= 0 ? 0 : 2^(10 * ${x} - 10) * ${wave})`;
  };

/** `easeIn` turned to go the given way. */
export function turned(easeIn: Equation, way: Way): Shape {
  const sources = {
    In: easeIn('t'),
    Out: `1 - ${easeIn('(1 - t)')}`,
    InOut: `t < 0.5 ? ${easeIn('(2 * t)')} / 2 : 1 - ${easeIn('(2 - 2 * t)')} / 2`,
  };
  return { type: 'formula', source: sources[way] };
}

const svelteBounceOut: Equation = (x) =>
  `min(7.5625 * ${x}^2, 9.075 * ${x}^2 - 9.9 * ${x} + 3.4, (4356 * ${x}^2 - 7088.4 * ${x} + 3212.2) / 361, 10.8 * ${x}^2 - 20.52 * ${x} + 10.72)`;

/** The catalogue's name and the libraries', with * for In, Out or InOut, and the In curve. */
const EASES_IN: [name: string, alias: string, easeIn: Equation][] = [
  ['ease*Sine', 'GSAP sine.*, anime.js *Sine', (x) => `(1 - cos(${x} * pi / 2))`],
  ['ease*Quad', 'GSAP power1.*, anime.js *Quad', (x) => `${x}^2`],
  ['ease*Cubic', 'GSAP power2.*, anime.js *Cubic', (x) => `${x}^3`],
  ['ease*Quart', 'GSAP power3.*, anime.js *Quart', (x) => `${x}^4`],
  ['ease*Quint', 'GSAP power4.*, anime.js *Quint', (x) => `${x}^5`],
  ['ease*Expo', 'anime.js *Expo', (x) => `(${x} <= 0 ? 0 : 2^(10 * ${x} - 10))`],
  ['ease*Expo', 'GSAP expo.*', (x) => `(${x} * 2^(10 * ${x} - 10) + (1 - ${x}) * ${x}^6)`],
  ['ease*Circ', 'GSAP circ.*, anime.js *Circ', (x) => `(1 - sqrt(1 - ${x}^2))`],
  ['ease*Back', 'GSAP back.*, anime.js *Back', backEquation(1.70158)],
  ['elastic*', 'GSAP elastic.*, anime.js *Elastic', elasticEquation(0.3)],
];

const SVELTE_EASES_IN: typeof EASES_IN = [
  ['elastic*', 'Svelte’s elastic', elasticEquation(0.3076923)],
  ['bounce*', 'Svelte’s bounce', (x) => `(1 - ${svelteBounceOut(`(1 - ${x})`)})`],
];

export const MOTION_BACK: Record<Way, Shape> = {
  In: { type: 'bezier', handles: [0.31, 0.01, 0.67, -0.53] },
  Out: { type: 'bezier', handles: [0.33, 1.53, 0.69, 0.99] },
  InOut: {
    type: 'joined',
    points: [
      [0.155, 0.005],
      [0.335, -0.265],
      [0.5, 0.5],
      [0.665, 1.265],
      [0.845, 0.995],
    ],
  },
};

function easeOf([name, aliases, easeIn]: (typeof EASES_IN)[number], way: Way): LibraryEase {
  const alias = aliases
    .replaceAll(
      '*',
      way.replace(/^./, (letter) => letter.toLowerCase()),
    )
    // GSAP's has a longer period, and is listed by itself.
    .replace('GSAP elastic.inOut, ', '');
  return {
    // The catalogue has this one exactly, under another name.
    name: name.replace('*', way).replace('easeOutQuad', 'decelerate'),
    alias,
    gsap: /GSAP ([\w.]+)/.exec(alias)?.[1],
    shape: turned(easeIn, way),
  };
}

export const LIBRARY_EASES: LibraryEase[] = [
  ...EASES_IN.flatMap((ease) => WAYS.map((way) => easeOf(ease, way))),
  ...WAYS.map((way) => ({
    name: `ease${way}Back`,
    alias: 'Motion’s back ease',
    shape: MOTION_BACK[way],
  })),
  {
    name: 'easeInOutBack',
    alias: 'Penner’s easeInOutBack',
    shape: turned(backEquation(2.5949), 'InOut'),
  },
  {
    name: 'elasticInOut',
    alias: 'GSAP elastic.inOut',
    gsap: 'elastic.inOut',
    shape: turned(elasticEquation(0.45), 'InOut'),
  },
];

/** Tried on exact samples only, since noise hides how they differ from the others' or a spring. */
export const SVELTE_EASES: LibraryEase[] = SVELTE_EASES_IN.flatMap((ease) =>
  WAYS.map((way) => easeOf(ease, way)),
);
