/** Curves with parameters. Each writes itself as a formula, which is drawn, edited and exported. */

import { rounded, significant } from '../../base/numbers';
import { dampingRatioOf, REST_DISTANCE, type Spring, settleSeconds, solveSpring } from './spring';

export interface Parameter {
  label: string;
  min: number;
  max: number;
  step: number;
  initial: number;
}

export type Values<Key extends string = string> = Record<Key, number>;

interface Solved {
  formula: string;
  /** Where physics decides it. */
  durationMs?: number;
  /** One fact that the sliders do not show. */
  note?: string;
}

export interface Family<Key extends string = string> {
  label: string;
  parameters: Record<Key, Parameter>;
  presets?: Record<string, Values<Key>>;
  solve(values: Values<Key>): Solved;
}

const family = <Key extends string>(definition: Family<Key>): Family => definition;

const slider = (
  label: string,
  initial: number,
  min: number,
  max: number,
  step: number,
): Parameter => ({
  label,
  initial,
  min,
  max,
  step,
});

const digits = (value: number): number => significant(value, 7);
const plus = (value: number): string => `${value < 0 ? '-' : '+'} ${digits(Math.abs(value))}`;
const ratioNote = (ratio: number): string => `Damping ratio ${rounded(ratio)}`;

function solvedSpring(spring: Spring): Solved {
  const seconds = settleSeconds(spring);
  const x = solveSpring(spring);
  const fade = (rate: number): string => `exp(-${digits(rate * seconds)} * t)`;
  let left: string;
  if (x.type === 'over') {
    left = `(${digits(x.slowShare)} * ${fade(x.slow)} ${plus(1 - digits(x.slowShare))} * ${fade(x.fast)})`;
  } else if (x.type === 'critical') {
    left = `${fade(x.decay)} * (1 ${plus(x.lean * seconds)} * t)`;
  } else {
    const angle = `${digits(x.wave * seconds)} * t`;
    left = `${fade(x.decay)} * (cos(${angle}) ${plus(x.lean)} * sin(${angle}))`;
  }
  const manner = { under: 'it overshoots', critical: 'critically damped', over: 'it creeps in' };
  return {
    formula: `t >= 1 ? 1 : 1 - ${left}`,
    durationMs: seconds * 1000,
    note: `${ratioNote(dampingRatioOf(spring))}: ${manner[x.type]}`,
  };
}

/** The floor is at 1. Each arc is above it only in its own stretch, so the least of them holds. */
function solvedFall({
  gravity,
  velocity,
  restitution,
}: Values<'gravity' | 'velocity' | 'restitution'>): Solved {
  const impact = Math.sqrt(velocity ** 2 + 2 * gravity);
  let seconds = (impact - velocity) / gravity;
  const arcs: { peakSeconds: number; height: number }[] = [];
  for (let speed = impact * restitution; ; speed *= restitution) {
    const height = speed ** 2 / (2 * gravity);
    if (height < REST_DISTANCE) break;
    arcs.push({ peakSeconds: seconds + speed / gravity, height });
    seconds += (2 * speed) / gravity;
  }
  const pull = digits((gravity * seconds ** 2) / 2);
  const fall = `${pull} * t^2${velocity === 0 ? '' : ` ${plus(velocity * seconds)} * t`}`;
  const bounces = arcs.map(
    ({ peakSeconds, height }) =>
      `${pull} * (t - ${digits(peakSeconds / seconds)})^2 ${plus(1 - height)}`,
  );
  return {
    formula: `min(1, ${[fall, ...bounces].join(', ')})`,
    durationMs: seconds * 1000,
    note: `${arcs.length} ${arcs.length === 1 ? 'bounce' : 'bounces'}`,
  };
}

/** It slides until it arrives, or comes to rest short of the end. */
function solvedSlide({ drag, velocity }: Values<'drag' | 'velocity'>): Solved {
  const reach = -velocity / Math.log(drag);
  const seconds = Math.log(Math.max(1 - 1 / reach, REST_DISTANCE / reach)) / Math.log(drag);
  return {
    formula: `${digits(reach)} * (1 - ${drag}^(${digits(seconds)} * t))`,
    durationMs: seconds * 1000,
    note: `Left alone, it slides ${rounded(reach * 100, 0)}% of the way`,
  };
}

export const FAMILIES = {
  spring: family({
    label: 'Spring',
    parameters: {
      mass: slider('Mass', 1, 0.1, 10, 0.1),
      stiffness: slider('Stiffness', 100, 1, 1000, 1),
      damping: slider('Damping', 10, 1, 100, 0.5),
      velocity: slider('Velocity', 0, -30, 30, 0.5),
    },
    presets: {
      Gentle: { mass: 1, stiffness: 100, damping: 10, velocity: 0 },
      Snappy: { mass: 1, stiffness: 500, damping: 20, velocity: 0 },
      'No overshoot': { mass: 1, stiffness: 225, damping: 30, velocity: 0 },
    },
    solve: solvedSpring,
  }),
  dampedCosine: family({
    label: 'Damped cosine',
    parameters: {
      a: slider('Decay time', 0.15, 0.02, 0.5, 0.01),
      w: slider('Frequency', 19.4, 0, 60, 0.1),
    },
    solve: ({ a, w }) => ({
      formula: `1 - exp(-t / ${a}) * cos(${w} * t)`,
      note: ratioNote(1 / Math.hypot(1, a * w)),
    }),
  }),
  gravity: family({
    label: 'Gravity',
    parameters: {
      gravity: slider('Gravity', 9.8, 1, 50, 0.1),
      velocity: slider('Velocity', 0, -5, 5, 0.1),
      restitution: slider('Restitution', 0.5, 0, 0.8, 0.01),
    },
    solve: solvedFall,
  }),
  friction: family({
    label: 'Friction',
    parameters: {
      drag: slider('Drag', 0.135, 0.001, 0.9, 0.001),
      velocity: slider('Velocity', 2.1, 0.1, 10, 0.05),
    },
    solve: solvedSlide,
  }),
  sine: family({
    label: 'Sine',
    parameters: { count: slider('Count', 3, 1, 10, 1) },
    solve: ({ count }) => ({ formula: `sin(${count} * 2 * pi * t) / 2 + 0.5` }),
  }),
  shake: family({
    label: 'Shake',
    parameters: { count: slider('Count', 1, 1, 10, 1) },
    solve: ({ count }) => ({ formula: `sin(${count} * 2 * pi * t)` }),
  }),
};

export type FamilyName = keyof typeof FAMILIES;

export const initialValues = (name: FamilyName): Values =>
  Object.fromEntries(
    Object.entries(FAMILIES[name].parameters).map(([key, { initial }]) => [key, initial]),
  );
