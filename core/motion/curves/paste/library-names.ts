/** What GSAP, Motion, Svelte, anime.js and react-spring call their eases. */
import { type Base, baseOfEase } from '../design';
import {
  backEquation,
  elasticEquation,
  LIBRARY_EASES,
  MOTION_BACK,
  turned,
  type Way,
} from '../library-eases';

const WAYS: Record<string, Way> = { in: 'In', out: 'Out', inout: 'InOut' };
const POWERS: Record<string, string> = {
  quad: 'power1',
  cubic: 'power2',
  quart: 'power3',
  quint: 'power4',
  strong: 'power4',
};

export const GSAP_EASES = new Map<string, Base>([
  ['none', { type: 'named', name: 'linear' }],
  ...LIBRARY_EASES.flatMap((ease): [string, Base][] =>
    ease.gsap ? [[ease.gsap, baseOfEase(ease)]] : [],
  ),
  ...['in', 'out', 'inOut'].map((way): [string, Base] => [
    `bounce.${way}`,
    { type: 'named', name: `bounce${WAYS[way.toLowerCase()]}` },
  ]),
]);

/** `back.out(2)` and `elastic.out(1.2, 0.5)`. */
function configured(family: string, way: Way, args: string): Base {
  const numbers = args.split(',').map((arg) => (arg.trim() ? Number(arg) : Number.NaN));
  const [first = 1, period = way === 'InOut' ? 0.45 : 0.3] = numbers;
  const least = family === 'back' ? 0 : 0.01;
  if (!/^(back|elastic)$/.test(family)) throw new Error(`GSAP’s ${family} takes no settings.`);
  if (!numbers.every((value) => value >= least && value <= 100)) {
    throw new Error(`The settings of ${family} must be numbers from ${least} to 100.`);
  }
  const shape = turned(
    family === 'back'
      ? backEquation(first)
      : elasticEquation(period / Math.min(first, 1), Math.max(first, 1)),
    way,
  );
  return { ...shape, title: `${family}${way}(${numbers.join(', ')})` };
}

/** Nothing if the text is not shaped like a library's name. */
export function libraryEase(text: string, isMotion = false): Base | undefined {
  const [, name = '', args] = /^(?:easings?\.|eases\.)?([\w.]+)(?:\((.*)\))?$/.exec(text) ?? [];
  if (/^(none|linear|power0(\.\w+)?|linear\.\w+)$/i.test(name) && !args)
    return GSAP_EASES.get('none');
  const [, before, given, behind] =
    /^(?:ease)?(inout|in|out)?(power[1-4]|quad|cubic|quart|quint|strong|sine|expo|circ|back|elastic|bounce)(?:\.?(?:ease)?(inout|in|out))?$/.exec(
      name.toLowerCase(),
    ) ?? [];
  if (!given) return undefined;
  const way = WAYS[before ?? behind ?? 'out'] as Way;
  const family = POWERS[given] ?? given;
  if (args?.trim()) return configured(family, way, args);
  if (isMotion && name === `back${way}`) return MOTION_BACK[way];
  return GSAP_EASES.get(`${family}.${way.replace(/^./, (letter) => letter.toLowerCase())}`);
}
