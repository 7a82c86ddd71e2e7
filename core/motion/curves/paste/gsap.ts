/** GSAP's eases, by the names of version 3 and of version 2. */
import { type Base, baseOfEase, shapeOf } from '../design';
import { backEquation, elasticEquation, LIBRARY_EASES, turned, type Way } from '../library-eases';
import { callOf, numberIn, unquoted } from './code';
import { baseOfCss, bezierOf } from './curve';

const WAYS: Record<string, Way> = { in: 'In', out: 'Out', inOut: 'InOut' };
const POWERS = new Map([
  ['quad', 'power1'],
  ['cubic', 'power2'],
  ['quart', 'power3'],
  ['quint', 'power4'],
  ['strong', 'power4'],
]);

export const GSAP_EASES = new Map<string, Base>([
  ['none', { type: 'named', name: 'linear' }],
  ...LIBRARY_EASES.flatMap((ease): [string, Base][] =>
    ease.gsap ? [[ease.gsap, baseOfEase(ease)]] : [],
  ),
  ...Object.entries(WAYS).map(([suffix, way]): [string, Base] => [
    `bounce.${suffix}`,
    { type: 'named', name: `bounce${way}` },
  ]),
]);

/** `back.out(2)` and `elastic.out(1.2, 0.5)`. */
function configured(family: 'back' | 'elastic', way: Way, args: string[]): Base {
  const least = family === 'back' ? 0 : 0.01;
  const numbers = args.map((arg) => numberIn(arg, `A setting of ${family}`, least, 100));
  const [first = 1, period = way === 'InOut' ? 0.45 : 0.3] = numbers;
  const shape = turned(
    family === 'back'
      ? backEquation(first)
      : elasticEquation(period / Math.min(first, 1), Math.max(first, 1)),
    way,
  );
  return { ...shape, title: `${family}${way}(${numbers.join(', ')})` };
}

/** Unlike CSS, GSAP gives the start and the end a step each. */
function stepped([count = '1', startsAtOnce]: string[]): Base {
  const steps = numberIn(count, 'The count of steps', 1, 1e6);
  return baseOfCss(
    startsAtOnce === 'true' ? `steps(${steps}, jump-start)` : `steps(${steps + 1}, jump-none)`,
  );
}

/** A straight stretch in the middle, which each end is bent to meet. */
function slowMotion([ratio = '0.7', power = '0.7', yoyo]: string[]): Base {
  const straight = Math.min(1, numberIn(ratio, 'The linear ratio of slow', 0, 100) || 0.7);
  if (straight === 1 && yoyo !== 'true') return GSAP_EASES.get('none') as Base;
  const edge = `((1 - ${straight}) / 2)`;
  const [early, late] = [`(1 - t / ${edge})`, `(1 - (1 - t) / ${edge})`];
  const line = `(t + (0.5 - t) * ${numberIn(power, 'The power of slow', -100, 100)})`;
  const [start, middle, end] =
    yoyo === 'true'
      ? [`1 - ${early}^2`, '1', `1 - ${late}^2`]
      : [`${line} * (1 - ${early}^4)`, line, `${line} + (t - ${line}) * ${late}^4`];
  const source = `t < ${edge} ? ${start} : t > 1 - ${edge} ? ${end} : ${middle}`;
  return { type: 'formula', source, title: 'slow' };
}

function expoScale([from = '1', to = '2', ease = 'none']: string[]): Base {
  const scale = (text: string): number => numberIn(text, 'A scale of expoScale', 1e-9, 1e9);
  const ratio = scale(to) / scale(from);
  if (ratio === 1) throw new Error('expoScale needs two different scales.');
  const inner = gsapEase(unquoted(ease));
  const shape = inner && shapeOf(inner);
  if (shape?.type !== 'formula') throw new Error('The lab cannot read the ease in this expoScale.');
  const source = `(${ratio}^(${shape.source}) - 1) / (${ratio} - 1)`;
  return { type: 'formula', source, title: 'expoScale' };
}

/** Four handles, or an SVG path of one Bézier. */
export function customEase(path: string): Base {
  const [, curve = path] = /^M ?0[ ,]0,? ?C(.*)[ ,]1[ ,]+1$/.exec(path.trim()) ?? [];
  const handles = curve.trim().split(/[ ,]+/);
  if (handles.length === 4) return bezierOf(handles);
  throw new Error('The lab reads a CustomEase of one Bézier, which has two handles.');
}

/** Nothing if GSAP has no such name. Throws if its settings are bad. */
export function gsapEase(text: string): Base | undefined {
  const { name, args } = callOf(text) ?? { name: text, args: [] };
  const plain = name.replace(/(\.ease)?(\.config)?$/, '');
  if (/^(steps|SteppedEase)$/.test(plain)) return stepped(args);
  if (/^(slow|SlowMo)$/.test(plain)) return slowMotion(args);
  if (/^(expoScale|ExpoScaleEase)$/.test(plain)) return expoScale(args);
  if (/^(rough|RoughEase|Custom(Bounce|Wiggle)\.create)$/.test(plain)) {
    throw new Error(`The lab cannot read ${plain}. Record it, and open its row in the lab.`);
  }
  if (plain === 'CustomEase.create') return customEase(unquoted(args[1] ?? ''));
  const [, given = '', suffix = 'out'] =
    /^([a-z]+\d?)(?:\.(?:ease)?(in|out|inout|none))?$/.exec(plain.toLowerCase()) ?? [];
  const family = POWERS.get(given) ?? given;
  const way = suffix.replace('inout', 'inOut');
  // With arguments, linear() is CSS.
  if (/^(none|linear|power0)$/.test(family) && args.length === 0) return GSAP_EASES.get('none');
  const ease = GSAP_EASES.get(`${family}.${way}`);
  // GSAP ignores the settings of the other families.
  const isSet = ease && args.length > 0 && (family === 'back' || family === 'elastic');
  return isSet ? configured(family, WAYS[way] as Way, args) : ease;
}
