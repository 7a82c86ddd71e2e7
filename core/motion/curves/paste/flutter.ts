/** Reads Flutter's curves and durations. */
import { excerpt } from '../../../base/excerpt';
import { rounded } from '../../../base/numbers';
import type { Handles } from '../bezier';
import { elasticShapes } from '../catalogue';
import type { Point } from '../curve';
import { type Base, type Design, flipDesign, type Interval, isInterval } from '../design';
import type { Way } from '../library-eases';
import type { JoinedPoints } from '../shape';
import { after, callOf, field, masked, numberIn, numberOf, partAt } from './code';
import { bezierOf, joinedBase, namedBase, spliced } from './curve';
import { findFunction } from './function';
import type { Pasted } from './pasted';

const MATERIAL_EASINGS = new Map<string, Handles>([
  ['Easing.emphasizedAccelerate', [0.3, 0, 0.8, 0.15]],
  ['Easing.emphasizedDecelerate', [0.05, 0.7, 0.1, 1]],
  ['Easing.linear', [0, 0, 1, 1]],
  ['Easing.standard', [0.2, 0, 0, 1]],
  ['Easing.standardAccelerate', [0.3, 0, 1, 1]],
  ['Easing.standardDecelerate', [0, 0, 0, 1]],
  ['Easing.legacy', [0.4, 0, 0.2, 1]],
  ['Easing.legacyAccelerate', [0.4, 0, 1, 1]],
  ['Easing.legacyDecelerate', [0, 0, 0.2, 1]],
  ['standardEasing', [0.4, 0, 0.2, 1]],
  ['accelerateEasing', [0.4, 0, 1, 1]],
  ['decelerateEasing', [0, 0, 0.2, 1]],
]);

const NAMED_DURATIONS_MS = new Map<string, number>([
  ...Object.entries({
    short: [50, 100, 150, 200],
    medium: [250, 300, 350, 400],
    long: [450, 500, 550, 600],
    extralong: [700, 800, 900, 1000],
  }).flatMap(([size, all]) => all.map((ms, at) => [`Durations.${size}${at + 1}`, ms] as const)),
  ['Duration.zero', 0],
]);

const UNITS_MS = new Map([
  ['days', 86_400_000],
  ['hours', 3_600_000],
  ['minutes', 60_000],
  ['seconds', 1000],
  ['milliseconds', 1],
  ['microseconds', 0.001],
]);

/** The start of an expression that is a curve. `Easing.bezier()` is React Native's. */
const CURVE_START =
  /(?<![\w.])(Curves\.|Easing\.(?!bezier)|(standard|accelerate|decelerate)Easing\b|(Cubic|ThreePointCubic|Interval|Split|Threshold|SawTooth|(Flipped|CatmullRom|Elastic\w+)Curve)(\.precompute)?\()/;

/** Nothing if its value is not in the text, as with a variable. */
export function dartMs(text = ''): number | undefined {
  const sum = text.replace(
    /\bDurations?\.\w+|(?:const )?\bDuration\(([^()]*)\)/g,
    (found, args) => {
      if (args !== undefined) {
        return `(${[...UNITS_MS].map(([unit, ms]) => `(${field(args, unit) ?? 0}) * ${ms}`).join('+')})`;
      }
      const ms = NAMED_DURATIONS_MS.get(found);
      if (ms === undefined) throw new Error(`Flutter has no ${excerpt(found)}.`);
      return String(ms);
    },
  );
  return sum === text || Number.isNaN(numberOf(sum)) ? undefined : numberOf(sum);
}

/** A named argument or a constant, such as `duration`, `transitionDuration` or `_kDuration`. */
export function dartTime(code: string, name: 'duration' | 'delay'): number | undefined {
  const endsInName = new RegExp(`\\b(?!reverse)\\w*${name} ?[:=]`, 'i');
  return dartMs(after(code, new RegExp(`\\b${name} ?[:=]`))) ?? dartMs(after(code, endsInName));
}

function readThreePoints(offsets: string[]): Base {
  const points = offsets.map((offset): Point => {
    const [x, y] = offset === 'Offset.zero' ? ['0', '0'] : (callOf(offset)?.args ?? []);
    return [numberOf(x), numberOf(y)];
  });
  if (points.length === 5) return joinedBase(points as JoinedPoints);
  throw new Error(`ThreePointCubic takes 5 offsets, not ${points.length}.`);
}

function confined(design: Design, [begin, end]: Interval): Design {
  if (!isInterval([begin, end])) {
    throw new Error('Interval needs a begin and a later end, both from 0 to 1.');
  }
  const [from, to] = design.interval ?? [0, 1];
  const place = (share: number): number => rounded(begin + share * (end - begin), 9);
  return { ...design, interval: [place(from), place(to)] };
}

const formula = (source: string): Design => ({ base: { type: 'formula', source } });

function readConstructor(name: string, args: string[], code: string, depth: number): Design {
  const [first, second] = args;
  const inner = (text: string): Design => readDartCurve(text, code, depth + 1);
  const named = (key: string, otherwise: string): Design =>
    inner(field(args.find((arg) => arg.startsWith(key)) ?? '', key) ?? otherwise);
  switch (name) {
    case 'Cubic':
      return { base: bezierOf(args) };
    case 'ThreePointCubic':
      return { base: readThreePoints(args) };
    case 'FlippedCurve':
      return flipDesign(inner(first ?? ''));
    case 'Interval':
      return confined(named('curve', 'Curves.linear'), [numberOf(first), numberOf(second)]);
    case 'Split': {
      const at = numberIn(first, 'The split', 0, 1);
      const early = named('beginCurve', 'Curves.linear');
      const late = named('endCurve', 'Curves.easeOutCubic');
      return at === 0 ? late : at === 1 ? early : { base: spliced(early, at, late) };
    }
    case 'Threshold':
      return formula(`t > 0 && t >= ${numberIn(first, 'The threshold', 0, 1)} ? 1 : 0`);
    case 'SawTooth':
      return formula(`t >= 1 ? 1 : t * ${numberIn(first, 'The count of teeth', 1, 1000)} % 1`);
  }
  const way = /^Elastic(In|Out|InOut)Curve$/.exec(name)?.[1] as Way | undefined;
  if (way && first === undefined) return inner(`Curves.elastic${way}`);
  if (way) return { base: elasticShapes(numberIn(first, 'The period', 0.01, 100))[way] };
  const custom = args.length === 0 ? declaredCurve(code) : undefined;
  if (custom) return custom;
  throw new Error(`The lab cannot read ${excerpt(name)}().`);
}

/** The curve of a class that the code declares. */
const declaredCurve = (code: string): Design | undefined =>
  /\bextends (Curve|Animatable)\b/.test(masked(code))
    ? findFunction(code, 'transform(?:Internal)?')
    : undefined;

const MAX_DEPTH = 20;

function readDartCurve(given: string, code: string, depth = 0): Design {
  if (depth > MAX_DEPTH) throw new Error('This curve is nested too deeply.');
  const text = given.trim().replace(/^const /, '');
  if (text.endsWith('.flipped')) {
    return flipDesign(readDartCurve(text.slice(0, -'.flipped'.length), code, depth + 1));
  }
  const call = callOf(text);
  if (call) return readConstructor(call.name, call.args, code, depth);
  const handles = MATERIAL_EASINGS.get(text);
  const base: Base | undefined = handles
    ? { type: 'bezier', handles, title: text }
    : namedBase(text.replace(/^Curves\./, ''));
  if (base) return { base };
  if (/^(Curves|Easing)\.\w*$/.test(text)) throw new Error(`Flutter has no ${excerpt(text)}.`);
  const value = /^\w+$/.test(text) ? after(code, new RegExp(`\\b${text} ?=(?![=>])`)) : undefined;
  if (value) return readDartCurve(value, code, depth + 1);
  throw new Error(`The lab cannot know what “${excerpt(text)}” holds. Paste its value.`);
}

/** The first expression that is a curve. `curve:` comes before a `reverseCurve:` above it. */
function curveText(code: string): string | undefined {
  const key = /\b(?:final|const|var|Curve) \w*[cC]urve ?=|(?<![\w.-])curve ?:/.exec(masked(code));
  const keyed = key ? partAt(code, key.index + key[0].length) : undefined;
  const start = CURVE_START.exec(masked(code));
  // A script's `curve` is a list, a string, a function or CSS, where Dart's is a name or a class.
  if (!start) return /^ ?(const )?[\w.]+(\(.*\)[\w.]*)? ?$/.test(keyed ?? '') ? keyed : undefined;
  const first = partAt(code, start.index);
  // An Interval has a `curve:` of its own.
  const holdsKey = key && key.index > start.index && key.index < start.index + first.length;
  return holdsKey ? first : (keyed ?? first);
}

/** Nothing if the code is not Flutter's. Throws a clear `Error`. */
export function readDart(code: string): Pasted | undefined {
  const text = curveText(code);
  const durationMs = dartTime(code, 'duration') ?? dartMs(partAt(code, 0).trim());
  const design = text === undefined ? declaredCurve(code) : readDartCurve(text, code);
  if (!design && durationMs === undefined) return undefined;
  return {
    design: design ?? { base: { type: 'named', name: 'linear' } },
    durationMs,
    delayMs: dartTime(code, 'delay'),
  };
}
