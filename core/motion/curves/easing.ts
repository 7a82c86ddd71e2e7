/** CSS easing functions, read and worked out as CSS Easing Functions Level 2 says. */
import { excerpt } from '../../base/excerpt';
import { cubicBezier, type Handles } from './bezier';
import { type Curve, type Point, polyline } from './curve';

export const KEYWORD_HANDLES = new Map<string, Handles>([
  ['ease', [0.25, 0.1, 0.25, 1]],
  ['ease-in', [0.42, 0, 1, 1]],
  ['ease-out', [0, 0, 0.58, 1]],
  ['ease-in-out', [0.42, 0, 0.58, 1]],
]);

/** Whether a jump term jumps at the start, and how many jumps it has beside its steps. */
const JUMP_TERMS = new Map<string, [atStart: number, extraJumps: number]>([
  ['jump-start', [1, 0]],
  ['start', [1, 0]],
  ['jump-end', [0, 0]],
  ['end', [0, 0]],
  ['jump-both', [1, 1]],
  ['jump-none', [0, -1]],
]);

export type Easing =
  | { type: 'cubic-bezier'; handles: Handles }
  | { type: 'steps'; steps: number; atStart: number; jumps: number }
  | { type: 'linear'; points: Point[] };

const quoted = (text: string): string => `“${excerpt(text)}”`;

function readNumber(text: string): number {
  const value = /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/.test(text) ? Number(text) : Number.NaN;
  if (Number.isFinite(value)) return value;
  throw new Error(text ? `${quoted(text)} is not a number.` : 'A number is missing.');
}

function readBezier(args: string[]): Easing {
  if (args.length !== 4) throw new Error(`cubic-bezier() takes 4 numbers, not ${args.length}.`);
  const handles = args.map(readNumber) as Handles;
  const outside = [handles[0], handles[2]].find((x) => x < 0 || x > 1);
  if (outside === undefined) return { type: 'cubic-bezier', handles };
  throw new Error(`In cubic-bezier(), x1 and x2 must be from 0 to 1, not ${outside}.`);
}

function readSteps([count = '', term = 'end', ...rest]: string[]): Easing {
  const jump = JUMP_TERMS.get(term);
  if (rest.length > 0) throw new Error('steps() takes a count and at most one jump term.');
  if (!jump) {
    throw new Error(`${quoted(term)} is no jump term. Use ${[...JUMP_TERMS.keys()].join(', ')}.`);
  }
  const steps = readNumber(count);
  const least = term === 'jump-none' ? 2 : 1;
  if (!/^\+?\d+$/.test(count) || steps < least) {
    throw new Error(
      `steps() needs a whole number of at least ${least} here, not ${excerpt(count)}.`,
    );
  }
  return { type: 'steps', steps, atStart: jump[0], jumps: steps + jump[1] };
}

/** A number, with up to two percentages together on either side of it. */
function readStop(stop: string): { progress: number; times: number[] } {
  const words = stop.replaceAll('%', '% ').trim().split(/\s+/);
  const shape = words.map((word) => (word.endsWith('%') ? '%' : 'n')).join('');
  if (!/^(n%{0,2}|%{1,2}n)$/.test(shape)) {
    throw new Error(`${quoted(stop)} is no stop. Give one number and up to two percentages.`);
  }
  const [progress = ''] = words.splice(shape.indexOf('n'), 1);
  return {
    progress: readNumber(progress),
    times: words.map((word) => readNumber(word.slice(0, -1)) / 100),
  };
}

function readLinear(args: string[]): Easing {
  if (args.length < 2) throw new Error('linear() needs at least two stops.');
  const points: Point[] = [];
  let untimed: number[] = [];
  args.map(readStop).forEach(({ progress, times }, index) => {
    if (times.length === 0 && index === 0) times.push(0);
    if (times.length === 0 && index === args.length - 1) times.push(1);
    if (times.length === 0) untimed.push(progress);
    for (const time of times) {
      const from = points.at(-1)?.[0] ?? time;
      const to = Math.max(from, time);
      const gap = (to - from) / (untimed.length + 1);
      for (const [place, value] of untimed.entries()) {
        points.push([from + gap * (place + 1), value]);
      }
      points.push([to, progress]);
      untimed = [];
    }
  });
  return { type: 'linear', points };
}

export function readEasing(css: string): Easing {
  const text = css.trim().toLowerCase();
  const handles = KEYWORD_HANDLES.get(text);
  if (handles) return { type: 'cubic-bezier', handles };
  if (text === 'linear') return readLinear(['0', '1']);
  if (text === 'step-start' || text === 'step-end') return readSteps(['1', text.slice(5)]);

  const [, name, inside, rest] = /^(cubic-bezier|steps|linear)\(([^)]*)(.*)$/s.exec(text) ?? [];
  if (inside === undefined) {
    throw new Error(
      `${quoted(css.trim())} is no CSS easing. Use a keyword such as ease-out, or cubic-bezier(), steps() or linear().`,
    );
  }
  if (!rest) throw new Error(`${name}() lacks its closing bracket.`);
  if (rest !== ')') throw new Error(`${quoted(rest.slice(1))} is left over after ${name}().`);
  const args = inside.split(',').map((arg) => arg.trim());
  if (name === 'steps') return readSteps(args);
  return name === 'linear' ? readLinear(args) : readBezier(args);
}

/** Throws an `Error` that names what is wrong with the text. */
export function parseEasing(css: string): Curve {
  const easing = readEasing(css);
  if (easing.type === 'cubic-bezier') return cubicBezier(easing.handles);
  if (easing.type === 'linear') return polyline(easing.points);
  const { steps, atStart, jumps } = easing;
  return (t) => {
    const step = Math.floor(t * steps) + atStart;
    return (t <= 1 ? Math.min(step, jumps) : step) / jumps;
  };
}
