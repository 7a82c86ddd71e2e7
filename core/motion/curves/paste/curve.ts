/** Reads one curve: a CSS easing, or an expression in Flutter's classes. */
import type { Handles } from '../bezier';
import { CATALOGUE } from '../catalogue';
import type { Point } from '../curve';
import { type Base, type Design, flipDesign, type Interval, isInterval } from '../design';
import { KEYWORD_HANDLES, readEasing } from '../easing';
import { readExpression } from '../expression';
import { evaluator } from '../formula';
import { halvesOf, type JoinedPoints } from '../shape';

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

/** Throws unless each half is a Bézier that runs forwards in time. */
export function joinedBase(points: JoinedPoints): Base {
  const isForward = (handles: Handles): boolean =>
    handles.every(Number.isFinite) && [handles[0], handles[2]].every((x) => x >= 0 && x <= 1);
  if (halvesOf(points).every(isForward)) return { type: 'joined', points };
  throw new Error(
    'Two cubics must meet between 0 and 1, each with its handles within its own time.',
  );
}

function readThreePoints(args: string): Base {
  const points = [...args.matchAll(/Offset\(([^,]+),([^,)]+),? ?\)/g)].map(
    ([, x, y]): Point => [Number(x), Number(y)],
  );
  if (points.length === 5) return joinedBase(points as JoinedPoints);
  throw new Error(`ThreePointCubic takes 5 offsets, not ${points.length}.`);
}

function readInterval(args: string, custom?: Design): Design {
  const [, begin, end, inner] = /^([^,]+),([^,]+)(?:, ?curve:(.+?))?,? ?$/.exec(args) ?? [];
  const interval: Interval = [Number(begin), Number(end)];
  if (!isInterval(interval)) {
    throw new Error('Interval needs a begin and a later end, both from 0 to 1.');
  }
  if (inner?.includes('Interval')) throw new Error('An Interval cannot hold another here.');
  return { ...readCurve(inner ?? 'linear', custom), interval };
}

/** `custom` is the curve of a class that the code declares. Throws a clear `Error`. */
export function readCurve(given: string, custom?: Design): Design {
  const text = given.trim().replace(/^const /, '');
  if (text.endsWith('.flipped'))
    return flipDesign(readCurve(text.slice(0, -'.flipped'.length), custom));
  const [, call, args = ''] = /^([A-Z]\w*)\((.*)\)$/.exec(text) ?? [];
  if (call === 'Interval') return readInterval(args, custom);
  if (call === 'ThreePointCubic') return { base: readThreePoints(args) };
  if (call === 'FlippedCurve') return readCurve(`${args.replace(/, ?$/, '')}.flipped`, custom);
  if (call && !args && custom) return custom;
  if (call === 'Cubic') return { base: baseOfCss(`cubic-bezier(${args.replace(/, ?$/, '')})`) };

  const name = NAMES.get(squashed(text.replace(/^Curves\./, '')));
  if (name) return { base: { type: 'named', name } };
  if (text.startsWith('Curves.')) throw new Error(`Flutter has no ${text.slice(0, 60)}.`);
  return { base: baseOfCss(withoutCalc(text)) };
}
