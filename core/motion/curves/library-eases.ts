/**
 * Flutter's curves are Béziers drawn near Robert Penner's equations, up to 0.06 away. GSAP,
 * anime.js, Svelte and Motion use the equations, so a fit tries these too, under the catalogue's
 * names.
 */

import { rounded } from '../../base/numbers';
import { bounce } from './catalogue';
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
export type Equation = (x: string) => string;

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

/** `easeIn` turned to go the given way. Only anime.js has OutIn. */
export function turned(easeIn: Equation, way: Way | 'OutIn'): Shape {
  const sources = {
    In: easeIn('t'),
    Out: `1 - ${easeIn('(1 - t)')}`,
    InOut: `t < 0.5 ? ${easeIn('(2 * t)')} / 2 : 1 - ${easeIn('(2 - 2 * t)')} / 2`,
    OutIn: `t < 0.5 ? (1 - ${easeIn('(1 - 2 * t)')}) / 2 : (1 + ${easeIn('(2 * t - 1)')}) / 2`,
  };
  return { type: 'formula', source: sources[way] };
}

const svelteBounceOut: Equation = (x) =>
  `min(7.5625 * ${x}^2, 9.075 * ${x}^2 - 9.9 * ${x} + 3.4, (4356 * ${x}^2 - 7088.4 * ${x} + 3212.2) / 361, 10.8 * ${x}^2 - 20.52 * ${x} + 10.72)`;

/** Each family's In curve, as most libraries have it. */
export const EQUATIONS = {
  sine: (x) => `(1 - cos(${x} * pi / 2))`,
  quad: (x) => `${x}^2`,
  cubic: (x) => `${x}^3`,
  quart: (x) => `${x}^4`,
  quint: (x) => `${x}^5`,
  expo: (x) => `(${x} <= 0 ? 0 : 2^(10 * ${x} - 10))`,
  circ: (x) => `(1 - sqrt(1 - ${x}^2))`,
  back: backEquation(1.70158),
  elastic: elasticEquation(0.3),
  bounce: (x) => `(1 - ${bounce(`1 - ${x}`)})`,
} satisfies Record<string, Equation>;

/** Where a library has its own. Penner's InOut curves pull further and swing more slowly. */
export const VARIANTS = {
  gsapExpo: (x) => `(${x} * 2^(10 * ${x} - 10) + (1 - ${x}) * ${x}^6)`,
  svelteElastic: elasticEquation(0.3076923),
  svelteBounce: (x) => `(1 - ${svelteBounceOut(`(1 - ${x})`)})`,
  backInOut: backEquation(2.5949),
  elasticInOut: elasticEquation(0.45),
} satisfies Record<string, Equation>;

/** The catalogue's name and the libraries', with * for In, Out or InOut, and the In curve. */
const EASES_IN: [name: string, alias: string, easeIn: Equation][] = [
  ['ease*Sine', 'GSAP sine.*, anime.js *Sine', EQUATIONS.sine],
  ['ease*Quad', 'GSAP power1.*, anime.js *Quad', EQUATIONS.quad],
  ['ease*Cubic', 'GSAP power2.*, anime.js *Cubic', EQUATIONS.cubic],
  ['ease*Quart', 'GSAP power3.*, anime.js *Quart', EQUATIONS.quart],
  ['ease*Quint', 'GSAP power4.*, anime.js *Quint', EQUATIONS.quint],
  ['ease*Expo', 'anime.js *Expo', EQUATIONS.expo],
  ['ease*Expo', 'GSAP expo.*', VARIANTS.gsapExpo],
  ['ease*Circ', 'GSAP circ.*, anime.js *Circ', EQUATIONS.circ],
  ['ease*Back', 'GSAP back.*, anime.js *Back', EQUATIONS.back],
  ['elastic*', 'GSAP elastic.*, anime.js *Elastic', EQUATIONS.elastic],
];

const SVELTE_EASES_IN: typeof EASES_IN = [
  ['elastic*', 'Svelte’s elastic', VARIANTS.svelteElastic],
  ['bounce*', 'Svelte’s bounce', VARIANTS.svelteBounce],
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

/** Where Motion's backIn Bézier is at the time 2t: the root of its cubic, in closed form. */
const ALONG_BACK_IN = '(0.625 + 4.1306779 * sin(asin(1.4188484 * t - 0.4400647) / 3))';

/** Half of backIn, then an exponential approach. */
export const MOTION_ANTICIPATE: Shape = {
  type: 'formula',
  source: `t <= 0 ? 0 : t >= 1 ? 1 : t < 0.5 ? ${ALONG_BACK_IN} * (0.015 + ${ALONG_BACK_IN} * (1.31 * ${ALONG_BACK_IN} - 0.825)) : 1 - 2^(9 - 20 * t)`,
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
    shape: turned(VARIANTS.backInOut, 'InOut'),
  },
  {
    name: 'elasticInOut',
    alias: 'GSAP elastic.inOut',
    gsap: 'elastic.inOut',
    shape: turned(VARIANTS.elasticInOut, 'InOut'),
  },
];

/** Tried on exact samples only, since noise hides how they differ from the others' or a spring. */
export const SVELTE_EASES: LibraryEase[] = SVELTE_EASES_IN.flatMap((ease) =>
  WAYS.map((way) => easeOf(ease, way)),
);
