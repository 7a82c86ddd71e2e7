/** The eases of Motion, Svelte, react-spring and anime.js. Each spells its names in its own way. */

import { clamp } from '../../../base/numbers';
import { type Base, baseOfEase } from '../design';
import {
  backEquation,
  EQUATIONS,
  type Equation,
  elasticEquation,
  LIBRARY_EASES,
  MOTION_ANTICIPATE,
  MOTION_BACK,
  turned,
  VARIANTS,
  type Way,
} from '../library-eases';
import { callOf, numberIn } from './code';

const FAMILIES = Object.keys(EQUATIONS).join('|');
type Family = keyof typeof EQUATIONS;
type Equations = Record<Family, Equation>;

/** It takes the catalogue's name where the lab knows this very curve. */
function baseOf(equation: Equation, way: Way | 'OutIn', title: string): Base {
  if (equation === EQUATIONS.bounce && way !== 'OutIn') {
    return { type: 'named', name: `bounce${way}` };
  }
  const shape = turned(equation, way);
  const known = LIBRARY_EASES.find((ease) => JSON.stringify(ease.shape) === JSON.stringify(shape));
  return known ? baseOfEase(known) : { ...shape, title };
}

/** `backOut` and `anticipate`. Its other names mean what they do in Svelte or CSS. */
export function motionEase(name: string): Base | undefined {
  if (name === 'anticipate') return { ...MOTION_ANTICIPATE, title: name };
  const way = /^back(In|Out|InOut)$/.exec(name)?.[1] as Way | undefined;
  return way && MOTION_BACK[way];
}

/** `cubicOut`. */
export function svelteEase(name: string): Base | undefined {
  const [, family, way] = new RegExp(`^(${FAMILIES})(In|Out|InOut)$`).exec(name) ?? [];
  if (!family) return undefined;
  const equations: Equations = {
    ...EQUATIONS,
    elastic: VARIANTS.svelteElastic,
    bounce: VARIANTS.svelteBounce,
    ...(way === 'InOut' && { back: VARIANTS.backInOut }),
  };
  return baseOf(equations[family as Family], way as Way, name);
}

/** `easeOutCubic`, as react-spring and most other scripts have Robert Penner's equations. */
export function pennerEase(name: string): Base | undefined {
  const [, way, family] = /^ease(In|Out|InOut)([A-Z][a-z]+)$/.exec(name) ?? [];
  if (!family || !Object.hasOwn(EQUATIONS, family.toLowerCase())) return undefined;
  const equations: Equations = {
    ...EQUATIONS,
    ...(way === 'InOut' && { back: VARIANTS.backInOut, elastic: VARIANTS.elasticInOut }),
  };
  return baseOf(equations[family.toLowerCase() as Family], way as Way, name);
}

function animeEquation(family: string, [first, second]: string[]): Equation | undefined {
  const setting = (text: string, least: number): number =>
    numberIn(text, 'A setting of this ease', least, 100);
  if (family === '') return (x) => `${x}^${setting(first ?? '1.68', 0.01)}`;
  if (family === 'back') return backEquation(setting(first ?? '1.7', -100));
  if (family === 'elastic') {
    const period = Math.min(setting(second ?? '0.3', 0.01), 2);
    return elasticEquation(period, clamp(setting(first ?? '1', 0), 1, 10));
  }
  return Object.hasOwn(EQUATIONS, family) ? EQUATIONS[family as Family] : undefined;
}

/** `outQuad`, `outBack(2)`, and `out(3)` for any power. */
export function animeEase(text: string): Base | undefined {
  const { name, args } = callOf(text) ?? { name: text, args: [] };
  const [, way, family = ''] = /^(inOut|outIn|in|out)([A-Z][a-z]+)?$/.exec(name) ?? [];
  const equation = way ? animeEquation(family.toLowerCase(), args) : undefined;
  if (!way || !equation) return undefined;
  return baseOf(equation, way.replace(/^./, (letter) => letter.toUpperCase()) as Way, text);
}
