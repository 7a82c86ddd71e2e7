/** Reads a spring as Flutter, Motion or react-spring describe it. */

import { clamp, significant } from '../../../base/numbers';
import type { Base } from '../design';
import { MOTION_VELOCITY, REACT_SPRING_VELOCITY } from '../export/spring-of';
import type { Spring } from '../spring';
import { after, field, masked, numberField, partsOf, unquoted } from './code';

const [LEAST, MOST] = [0.001, 1e12];

const REACT_SPRING_PRESETS: Record<string, [tension: number, friction: number]> = {
  default: [170, 26],
  gentle: [120, 14],
  wobbly: [180, 12],
  stiff: [210, 20],
  slow: [280, 60],
  molasses: [280, 120],
};

const amount = (code: string, key: string): number | undefined =>
  numberField(code, key, LEAST, MOST);
const velocityIn = (code: string, unit: number): number =>
  (numberField(code, 'velocity', -MOST, MOST) ?? 0) / unit;

/** With a mass of 1. `frequency` is in radians a second. */
const swinging = (frequency: number, ratio: number): Spring => ({
  mass: 1,
  stiffness: frequency ** 2,
  damping: 2 * ratio * frequency,
  velocity: 0,
});

/** A Dart `Duration()`. */
export function dartMs(text = ''): number | undefined {
  const args = after(text, /\bDuration\(/, '');
  if (args === undefined) return undefined;
  const part = (key: string): number => numberField(args, key, -MOST, MOST) ?? 0;
  return part('minutes') * 60_000 + part('seconds') * 1000 + part('milliseconds');
}

function flutterSpring(code: string): Spring | undefined {
  const args = after(code, /\bSpringDescription(\.\w+)?\(/, '');
  if (args === undefined) return undefined;
  const needed = (key: string): number => {
    const value = amount(args, key);
    if (value === undefined)
      throw new Error(`SpringDescription needs a ${key} from ${LEAST} to ${MOST}.`);
    return value;
  };
  const [, from, to, speed] = partsOf(after(code, /\bSpringSimulation\(/, '') ?? '').map(Number);
  const perTravel = Number(speed) / (Number(to) - Number(from));
  const velocity = Number.isFinite(perTravel) ? perTravel : 0;
  if (code.includes('.withDurationAndBounce(')) {
    const bounce = numberField(args, 'bounce', -0.99, 0.99) ?? 0;
    const frequency = (2000 * Math.PI) / Math.max(1, dartMs(args) ?? 500);
    return { ...swinging(frequency, bounce > 0 ? 1 - bounce : 1 / (1 + bounce)), velocity };
  }
  const [mass, stiffness] = [needed('mass'), needed('stiffness')];
  const damping = code.includes('.withDampingRatio(')
    ? (amount(args, 'ratio') ?? 1) * 2 * Math.sqrt(mass * stiffness)
    : needed('damping');
  return { mass, stiffness, damping, velocity };
}

function reactSpring(code: string): Spring | undefined {
  const [, name] =
    /\bconfig\.(default|gentle|wobbly|stiff|slow|molasses)\b/.exec(masked(code)) ?? [];
  if (!name && field(code, 'tension|friction') === undefined) return undefined;
  const [tension, friction] = REACT_SPRING_PRESETS[name ?? 'default'] as [number, number];
  return {
    mass: amount(code, 'mass') ?? 1,
    stiffness: amount(code, 'tension') ?? tension,
    damping: amount(code, 'friction') ?? friction,
    velocity: velocityIn(code, REACT_SPRING_VELOCITY),
  };
}

/** Motion's spring of a given duration is the one whose swing is then down to 0.001. */
function timedMotionSpring(code: string): Spring {
  const ratio = clamp(1 - (numberField(code, 'bounce', 0, 1) ?? 0.3), 0.05, 1);
  const visual = amount(code, 'visualDuration');
  if (visual) return swinging((2 * Math.PI) / (1.2 * visual), ratio);
  const CRITICAL_DECAY = 9.2334;
  const decay = ratio < 1 ? Math.log((1000 * ratio) / Math.sqrt(1 - ratio ** 2)) : CRITICAL_DECAY;
  return swinging(decay / ratio / clamp(amount(code, 'duration') ?? 0.8, 0.01, 10), ratio);
}

function motionSpring(code: string): Spring | undefined {
  const isTyped = unquoted(field(code, 'type') ?? '') === 'spring';
  const isPhysical = field(code, 'stiffness|damping|mass') !== undefined;
  if (!isPhysical && !isTyped && field(code, 'bounce') === undefined) return undefined;
  if (!isPhysical && field(code, 'bounce|duration|visualDuration')) return timedMotionSpring(code);
  const [stiffness = 100, damping = 10] = [amount(code, 'stiffness'), amount(code, 'damping')];
  if (!isTyped && stiffness <= 1 && damping <= 1) {
    throw new Error(
      'These are the numbers of a Svelte spring, which counts frames, not time. Record it with true frames, and open its row in the lab.',
    );
  }
  return {
    mass: amount(code, 'mass') ?? 1,
    stiffness,
    damping,
    velocity: velocityIn(code, MOTION_VELOCITY),
  };
}

/** Nothing if the code has no spring. Throws if it has a bad one. */
export function findSpring(code: string): Base | undefined {
  const spring = flutterSpring(code) ?? reactSpring(code) ?? motionSpring(code);
  if (!spring) return undefined;
  const values = Object.entries(spring).map(([key, value]) => [key, significant(value, 7)]);
  return { type: 'family', family: 'spring', values: Object.fromEntries(values) };
}
