/** Reads a curve as people copy it: from a style sheet, or from Flutter code. */
import { CATALOGUE } from './catalogue';
import type { Base, Design, Interval } from './design';
import { KEYWORD_HANDLES, readEasing } from './easing';
import { readExpression } from './expression';
import { evaluator } from './formula';

const MAX_PASTE_CHARS = 16_384;

const squashed = (name: string): string => name.toLowerCase().replaceAll('-', '');
const NAMES = new Map([...CATALOGUE.keys()].map((name) => [squashed(name), name]));

/** Throws an `Error` that says what is wrong with the easing. */
export function baseOfCss(css: string): Base {
  const text = css.trim().toLowerCase().replace(/\s+/g, ' ');
  if (text === 'linear' || KEYWORD_HANDLES.has(text)) {
    return { type: 'named', name: NAMES.get(squashed(text)) as string };
  }
  const easing = readEasing(css);
  return easing.type === 'cubic-bezier'
    ? { type: 'bezier', handles: easing.handles }
    : { type: 'css', text };
}

/** A browser works `calc()` out before it shows an easing, but a style sheet still has it. */
function withoutCalc(css: string): string {
  const start = css.toLowerCase().lastIndexOf('calc(');
  if (start < 0) return css;
  let end = start + 5;
  for (let depth = 1; depth > 0; end++) {
    if (end >= css.length) throw new Error('calc() lacks its closing bracket.');
    if (css[end] === '(') depth++;
    if (css[end] === ')') depth--;
  }
  const sum = css.slice(start + 4, end);
  const value = evaluator(readExpression(sum.replaceAll('%', '')))(Number.NaN);
  return withoutCalc(
    `${css.slice(0, start)}${value}${sum.includes('%') ? '%' : ''}${css.slice(end)}`,
  );
}

function readSpring(args: string): Base {
  const read = (key: string): number => {
    const value = Number(new RegExp(`\\b${key}: ?([^,]+)`).exec(args)?.[1]);
    if (value >= 0.001 && value <= 1e6) return value;
    throw new Error(`SpringDescription needs a ${key} from 0.001 to 1000000.`);
  };
  const values = {
    mass: read('mass'),
    stiffness: read('stiffness'),
    damping: read('damping'),
    velocity: 0,
  };
  return { type: 'family', family: 'spring', values };
}

function readInterval(args: string): Design {
  const [, begin, end, inner] = /^([^,]+),([^,]+)(?:, ?curve:(.+?))?,? ?$/.exec(args) ?? [];
  const interval: Interval = [Number(begin), Number(end)];
  if (!(interval[0] >= 0 && interval[0] < interval[1] && interval[1] <= 1)) {
    throw new Error('Interval needs a begin and a later end, both from 0 to 1.');
  }
  if (inner?.includes('Interval')) throw new Error('An Interval cannot hold another here.');
  return { ...readCurve(inner ?? 'linear'), interval };
}

function readCurve(given: string): Design {
  const text = given.trim().replace(/^const /, '');
  if (text.endsWith('.flipped')) {
    const { base, flipped, interval } = readCurve(text.slice(0, -'.flipped'.length));
    return { base, flipped: !flipped, interval: interval && [1 - interval[1], 1 - interval[0]] };
  }
  const [, call, args = ''] = /^(Cubic|Interval|SpringDescription)\((.*)\)$/.exec(text) ?? [];
  if (call === 'Interval') return readInterval(args);
  if (call === 'SpringDescription') return { base: readSpring(args) };
  if (call === 'Cubic') return { base: baseOfCss(`cubic-bezier(${args.replace(/, ?$/, '')})`) };

  const name = NAMES.get(squashed(text.replace(/^Curves\./, '')));
  if (name) return { base: { type: 'named', name } };
  if (text.startsWith('Curves.')) throw new Error(`Flutter has no ${text.slice(0, 60)}.`);
  return { base: baseOfCss(withoutCalc(text)) };
}

/** Takes a property name, quotes, comments and a semicolon in its stride. Throws a clear `Error`. */
export function readPasted(pasted: string): Design {
  if (pasted.length > MAX_PASTE_CHARS) {
    throw new Error(`A curve has at most ${MAX_PASTE_CHARS} characters.`);
  }
  const text = pasted
    .replace(/\/\*.*?\*\//gs, ' ')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^[\w-]+ ?: ?/, '')
    .replace(/ ?(!important)? ?[;,]?$/, '')
    .replace(/^(['"`])(.*)\1$/, '$2');
  if (!text) throw new Error('Paste a CSS easing, or a Flutter curve such as Curves.bounceOut.');
  return readCurve(text);
}
