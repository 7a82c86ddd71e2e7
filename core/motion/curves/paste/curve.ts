/** Reads a CSS easing or a name from the catalogue, and builds one curve out of two. */
import { rounded } from '../../../base/numbers';
import type { Handles } from '../bezier';
import { CATALOGUE } from '../catalogue';
import type { Point } from '../curve';
import { type Base, type Design, designCurve } from '../design';
import { KEYWORD_HANDLES, readEasing } from '../easing';
import { exactHandles, linearText } from '../export/css-easing';
import { readExpression } from '../expression';
import { evaluator } from '../formula';
import { halvesOf, type JoinedPoints } from '../shape';
import { numberOf } from './code';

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

/** One curve up to the point (`at`, `at`), and the other from there. Only Béziers join exactly. */
export function spliced(first: Design, at: number, second: Design): Base {
  const [early, late] = [first, second].map(exactHandles);
  if (early && late) {
    const scaled = ([x1, y1, x2, y2]: Handles, from: number, to: number): [Point, Point] => {
      const place = (share: number): number => rounded(from + share * (to - from), 9);
      return [
        [place(x1), place(y1)],
        [place(x2), place(y2)],
      ];
    };
    return { type: 'joined', points: [...scaled(early, 0, at), [at, at], ...scaled(late, at, 1)] };
  }
  const [before, after] = [designCurve(first), designCurve(second)];
  return baseOfCss(
    linearText((t) => (t < at ? at * before(t / at) : at + (1 - at) * after((t - at) / (1 - at)))),
  );
}

/** The handles as a script or Dart has them. Throws a clear `Error`. */
export function bezierOf(handles: string[]): Base {
  const values = handles.map((text) => (Number.isNaN(numberOf(text)) ? text : numberOf(text)));
  return baseOfCss(`cubic-bezier(${values.join()})`);
}

export function namedBase(text: string): Base | undefined {
  const name = NAMES.get(squashed(text));
  return name ? { type: 'named', name } : undefined;
}

/** Throws a clear `Error`. */
export const readCurve = (text: string): Design => ({
  base: namedBase(text.trim()) ?? baseOfCss(withoutCalc(text.trim())),
});
