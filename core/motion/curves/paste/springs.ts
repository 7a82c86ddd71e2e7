/** Reads a spring as Flutter, Motion, anime.js or react-spring describe it. */

import { clamp, significant } from '../../../base/numbers';
import { MOTION_VELOCITY, REACT_SPRING_VELOCITY } from '../export/spring-of';
import type { Spring } from '../spring';
import { after, field, masked, numberField, numberIn, numberOf, partsOf, unquoted } from './code';
import { dartMs, dartTime } from './flutter';
import type { Library, Pasted } from './pasted';
import { rebounding } from './rebound';
import { lastingSpring, perceivedSpring, visualSpring } from './timed-springs';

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
const signed = (code: string, key: string): number | undefined =>
  numberField(code, key, -MOST, MOST);
const has = (code: string, keys: string): boolean => field(code, keys) !== undefined;

/** Motion and anime.js have the same defaults. */
const physical = (code: string, velocityUnit: number): Spring => ({
  mass: amount(code, 'mass') ?? 1,
  stiffness: amount(code, 'stiffness') ?? 100,
  damping: amount(code, 'damping') ?? 10,
  velocity: (signed(code, 'velocity') ?? 0) / velocityUnit,
});

function flutterSpring(code: string): Spring | undefined {
  const args = after(code, /\bSpringDescription(\.\w+)?\(/, '');
  if (args === undefined) return undefined;
  const needed = (key: string): number => {
    const value = amount(args, key);
    if (value === undefined)
      throw new Error(`SpringDescription needs a ${key} from ${LEAST} to ${MOST}.`);
    return value;
  };
  const [, from, to, speed] = partsOf(after(code, /SpringSimulation\(/, '') ?? '');
  const perTravel = numberOf(speed) / (numberOf(to) - numberOf(from));
  const velocity = Number.isFinite(perTravel) ? perTravel : 0;
  if (code.includes('.withDurationAndBounce(')) {
    const durationMs = has(args, 'duration') ? dartMs(field(args, 'duration')) : 500;
    if (!durationMs || durationMs < 1) {
      throw new Error('This spring needs a duration such as Duration(milliseconds: 500).');
    }
    const bounce = numberField(args, 'bounce', -0.99, 0.99) ?? 0;
    return { ...perceivedSpring(durationMs / 1000, bounce), velocity };
  }
  const [mass, stiffness] = [needed('mass'), needed('stiffness')];
  const damping = code.includes('.withDampingRatio(')
    ? (amount(args, 'ratio') ?? 1) * 2 * Math.sqrt(mass * stiffness)
    : needed('damping');
  return { mass, stiffness, damping, velocity };
}

/** `spring({ … })` or `createSpring({ … })`. Motion's function of that name takes keyframes. */
function animeSpring(code: string, library?: Library): Spring | undefined {
  const args = after(code, /(?<![\w.])(anime\.)?(spring|createSpring)\((?= ?[{)])/, '');
  if (args === undefined || has(args, 'keyframes')) return undefined;
  if (library === 'motion' || library === 'svelte') return undefined;
  const LIMIT = 10_000;
  if (!has(args, 'bounce|duration')) {
    const { mass, stiffness, damping, velocity } = physical(args, 1);
    return {
      mass: clamp(mass, 1, LIMIT),
      stiffness: Math.min(stiffness, LIMIT),
      damping: Math.min(damping, LIMIT),
      velocity: clamp(velocity, -LIMIT, LIMIT),
    };
  }
  const spring = perceivedSpring(
    clamp(amount(args, 'duration') ?? 628, 10, LIMIT) / 1000,
    Math.max(numberField(args, 'bounce', -MOST, 0.99) ?? 0.5, -1),
  );
  return {
    ...spring,
    stiffness: Math.min(spring.stiffness, LIMIT),
    damping: Math.min(spring.damping, 300),
  };
}

function reactSpring(code: string, library?: Library): Spring | undefined {
  const [, name] =
    /\bconfig\.(default|gentle|wobbly|stiff|slow|molasses)\b/.exec(masked(code)) ?? [];
  const isUnstated = library === 'react-spring' && !/\beasings?\b/.test(masked(code));
  // A duration makes it a tween, whatever else it has.
  const isTween = (field(code, 'duration') ?? 'undefined') !== 'undefined';
  if (isTween || !(name || isUnstated || has(code, 'tension|friction|frequency'))) return undefined;
  if (has(code, 'decay'))
    throw new Error('A decay has no end to reach. Try Friction in the gallery.');
  const [tension, friction] = REACT_SPRING_PRESETS[name ?? 'default'] as [number, number];
  const mass = amount(code, 'mass') ?? 1;
  const velocity = (signed(code, 'velocity') ?? 0) / REACT_SPRING_VELOCITY;
  // Its `frequency` is really a period, in seconds, and its `damping` is a ratio.
  const period = amount(code, 'frequency');
  const rate = period && (2 * Math.PI) / Math.max(period, 0.01);
  return {
    mass,
    stiffness: rate ? rate ** 2 * mass : (amount(code, 'tension') ?? tension),
    damping: rate
      ? 2 * (amount(code, 'damping') ?? 1) * rate * mass
      : (amount(code, 'friction') ?? friction),
    velocity,
  };
}

function motionSpring(code: string, library?: Library): Spring | undefined {
  const type = unquoted(field(code, 'type') ?? '');
  if (type === 'inertia' || type === 'decay') {
    throw new Error('Inertia has no end to reach. Try Friction in the gallery.');
  }
  const args = after(code, /(?<![\w.])spring\(/, '');
  const isPhysical = has(code, 'stiffness|damping|mass');
  const isSpring = type === 'spring' || args !== undefined;
  const isTween = /^(tween|keyframes)$/.test(type) || has(code, 'ease|easing');
  if (!isSpring && (isTween || !(isPhysical || has(code, 'bounce')))) return undefined;
  const spring = physical(code, MOTION_VELOCITY);
  const mayBeSveltes = type !== 'spring' && library !== 'motion';
  if (library === 'svelte' || (mayBeSveltes && spring.stiffness <= 1)) {
    throw new Error(
      'These are the numbers of a Svelte spring, which counts frames, not time. Record it with true frames, and open its row in the lab.',
    );
  }
  if (isPhysical) return spring;
  if (args !== undefined && !args.startsWith('{')) {
    const [seconds = '0.3', bounce = '0.3'] = partsOf(args);
    return visualSpring(
      numberIn(seconds, 'The visual duration', LEAST, MOST),
      numberIn(bounce, 'The bounce', -MOST, MOST),
    );
  }
  // Motion heeds a visual duration only beside one of these.
  if (!has(code, 'bounce|duration')) return spring;
  const [visual, bounce] = [amount(code, 'visualDuration'), signed(code, 'bounce')];
  if (visual) return { ...visualSpring(visual, bounce ?? 0), velocity: spring.velocity };
  // The function takes milliseconds, where a transition takes seconds.
  const duration = amount(code, 'duration');
  return lastingSpring(duration ? duration / (args ? 1000 : 1) : 0.8, bounce ?? 0.3);
}

function designOf(spring: Spring): Pasted {
  const values = Object.entries(spring).map(([key, value]) => [key, significant(value, 7)]);
  return {
    design: { base: { type: 'family', family: 'spring', values: Object.fromEntries(values) } },
  };
}

/** Nothing if the code has no spring. Throws if it has a bad one. */
export function readSpring(code: string, library?: Library): Pasted | undefined {
  const delay = numberOf(field(code, 'delay')) || undefined;
  const flutter = flutterSpring(code);
  if (flutter) return { ...designOf(flutter), delayMs: dartTime(code, 'delay') };
  const anime = animeSpring(code, library);
  if (anime) return { ...designOf(anime), delayMs: delay };
  const react = reactSpring(code, library);
  if (react) {
    const bounce = field(code, 'clamp') === 'true' ? 0 : numberField(code, 'bounce', 0, 1);
    const stopped = bounce === undefined ? undefined : rebounding(react, bounce);
    return { ...(stopped ?? designOf(react)), delayMs: delay };
  }
  const motion = library === 'react-spring' ? undefined : motionSpring(code, library);
  return motion && { ...designOf(motion), delayMs: delay && delay * 1000 };
}
