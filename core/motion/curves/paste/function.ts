/** Reads an easing function in JavaScript or Dart: one expression in `t`, or what the lab writes. */

import { rounded } from '../../../base/numbers';
import { type Base, type Design, isInterval } from '../design';
import { parseFormula } from '../formula';
import type { JoinedPoints } from '../shape';
import { after, partAt } from './code';
import { baseOfCss, joinedBase } from './curve';

const DART_METHOD =
  /\)\.(toDouble\(\)|abs\(\)|sign|floorToDouble\(\)|ceilToDouble\(\)|remainder\()/;

/** Dart writes `(x).abs()` for `abs(x)`. */
function withoutMethods(expression: string): string {
  const found = DART_METHOD.exec(expression);
  if (!found) return expression;
  const method = /^[a-z]+/.exec(found[1] as string)?.[0];
  let open = found.index;
  for (let depth = 1; depth > 0 && open > 0; ) {
    open--;
    if (expression[open] === ')') depth++;
    if (expression[open] === '(') depth--;
  }
  while (/\w/.test(expression[open - 1] ?? '')) open--;
  const receiver = expression.slice(open, found.index + 1);
  let end = found.index + found[0].length;
  let call =
    method === 'to' ? receiver : `${method}${receiver[0] === '(' ? receiver : `(${receiver})`}`;
  if (method === 'remainder') {
    const divisor = partAt(expression, end);
    call = `(${receiver} % (${divisor}))`;
    end += divisor.length + 1;
  }
  return withoutMethods(expression.slice(0, open) + call + expression.slice(end));
}

const numbersIn = (text = ''): number[] => text.split(',').map((part) => Number(part));

function baseOfBody(body: string, value: string): Base {
  const [xs, ys] = ['xs', 'ys'].map((name) => after(body, new RegExp(`const ${name} = \\[`), ''));
  if (xs && ys) {
    const times = numbersIn(xs);
    const stops = numbersIn(ys).map(
      (y, index) => `${y} ${rounded(Number(times[index]) * 100, 4)}%`,
    );
    return baseOfCss(`linear(${stops.join(', ')})`);
  }
  const [first, second] = [...value.matchAll(/\bbezier\(([^()t]*), [t(]/g)].map(([, args]) => args);
  if (first && second) {
    const [x = 0, y = 0] = numbersIn(after(body, /const \[x, y\] = \[/, ''));
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0] = numbersIn(
      `${first},${second}`,
    );
    const points: JoinedPoints = [
      [a * x, b * y],
      [c * x, d * y],
      [x, y],
      [x + e * (1 - x), y + f * (1 - y)],
      [x + g * (1 - x), y + h * (1 - y)],
    ];
    return joinedBase(points);
  }
  if (first) return baseOfCss(`cubic-bezier(${first})`);
  const source = withoutMethods(value.replace(/\b[Mm]ath\./g, '')).replace(/(?<=\d)\.0\b/g, '');
  parseFormula(source);
  return { type: 'formula', source };
}

/** `body` is what stands between its braces, or after its arrow. Throws a clear `Error`. */
function readFunction(given: string, parameter = 't'): Design {
  const body = given.replace(new RegExp(`(?<![\\w.])${parameter}(?!\\w)`, 'g'), 't');
  const [, begin, end] =
    /^if \(t <= ([\d.e-]+)\) return 0; if \(t >= ([\d.e-]+)\) return 1; t = /.exec(body) ?? [];
  const last = body.lastIndexOf('return ');
  const setUp = body.slice(0, Math.max(0, last));
  const returned = partAt(body, last < 0 ? 0 : last + 'return '.length, ';').trim();
  const flipped = /\bt = 1(\.0)? - t;/.test(setUp);
  const others = setUp
    .replace(/^if .*? t = .*?;/, (found) => (begin ? '' : found))
    .replace(/t = 1(\.0)? - t;/, '')
    .trim();
  if (others && !/^const (xs|bezier) = /.test(others)) {
    throw new Error(
      'The lab reads a function that is one expression in its time, such as t => t * t.',
    );
  }
  const interval: Design['interval'] = [Number(begin), Number(end)];
  if (begin && !isInterval(interval)) {
    throw new Error('An interval needs a begin and a later end, both from 0 to 1.');
  }
  const inner = flipped ? /^1(?:\.0)? - \((.*)\)$/.exec(returned)?.[1] : returned;
  if (inner === undefined) throw new Error('A function that turns time round must return 1 - (…).');
  return {
    base: baseOfBody(setUp, inner),
    ...(flipped && { flipped }),
    ...(begin && { interval }),
  };
}

/** The first function in the code, or the one of that name. */
export function findFunction(code: string, name = '\\w*'): Design | undefined {
  const parameter = '\\(? ?(?:double )?(\\w+)(?: ?: ?number)? ?\\)?(?: ?: ?number)?';
  const heads = [
    `(?:function|double) ?${name} ?${parameter} ?(\\{|=>)`,
    `(?:^|(?:const|let|var) ${name} ?= ?)${parameter} ?=> ?(\\{)?`,
  ];
  for (const head of heads) {
    const found = new RegExp(head).exec(code);
    if (!found) continue;
    const body = partAt(code, found.index + found[0].length, found[2] === '{' ? '' : ',;');
    return readFunction(body.trim(), found[1]);
  }
  return undefined;
}
