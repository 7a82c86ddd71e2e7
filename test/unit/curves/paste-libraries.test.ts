/** Pastes every ease and spring that each library has, and compares it with what the library plays. */
import * as reactSpring from '@react-spring/web';
import * as anime from 'animejs';
import { gsap } from 'gsap';
import { CustomEase } from 'gsap/CustomEase';
import { EasePack } from 'gsap/EasePack';
import * as motion from 'motion';
import * as svelte from 'svelte/easing';
import { afterAll, describe, expect, test } from 'vitest';
import { designCurve, ownDurationMs } from '../../../core/motion/curves/design';
import { readPastedMotion } from '../../../core/motion/curves/paste/paste';

const TIMES = Array.from({ length: 200 }, (_, index) => (index * 0.61803398875 + 0.0137) % 1);
const curveOf = (code) => designCurve(readPastedMotion(code).design);
const run = (code, names) =>
  new Function(...Object.keys(names), `return ${code}`)(...Object.values(names));

function expectCurve(code, real, tolerance = 1e-4) {
  const curve = curveOf(code);
  const misses = TIMES.map((t) => Math.abs(curve(t) - real(t)));
  expect(Math.max(...misses), code).toBeLessThan(tolerance);
}

/** `real` gives the progress after a time in milliseconds. */
function expectMotion(code, real, tolerance) {
  const { design, durationMs = ownDurationMs(design.base) } = readPastedMotion(code);
  expectCurve(code, (t) => real(t * durationMs), tolerance);
  for (const later of [1, 1.1, 1.5]) {
    expect(Math.abs(real(later * durationMs) - 1), code).toBeLessThan(tolerance);
  }
}

const combinations = (choices) =>
  Object.entries(choices).reduce(
    (all, [key, values]) =>
      all.flatMap((each) => values.map((value) => ({ ...each, [key]: value }))),
    [{}],
  );

test.each([
  ["{ ease: 'anticipate' }", 0.25, -0.034],
  ["ease: 'steps(5)'", 0.5, 0.6],
  ["easing: 'steps(5)'", 0.5, 0.4],
  ['steps(5)', 0.5, 0.4],
  ["waapi.animate(a, { ease: 'steps(5)' })", 0.5, 0.4],
  ["const curve = 'power1.in'", 0.5, 0.25],
  ['const curve = [0, 0, 1, 1]', 0.3, 0.3],
  ['easings.easeInOutBack', 0.25, -0.1],
  ["{ type: 'spring', visualDuration: 0.5 }", 0.2855, 1.163],
])('%s at %f is %f', (code, t, progress) => {
  expect(curveOf(code)(t)).toBeCloseTo(progress, 3);
});

describe('GSAP', () => {
  gsap.registerPlugin(CustomEase);
  // registerPlugin() would wait for a window.
  EasePack.register(gsap);

  test('every name', () => {
    const eases = Object.entries(gsap.parseEase()).filter(
      ([name, ease]) => typeof ease === 'function' && !/^(rough|_CE)$/.test(name),
    );
    expect(eases.length).toBeGreaterThan(100);
    for (const [name, ease] of eases) {
      for (const code of [`'${name}'`, `{ ease: '${name}' }`, `gsap.to(a, { ease: "${name}" })`]) {
        expectCurve(code, ease);
      }
    }
  });

  test.each([
    'steps(1)',
    'steps(12)',
    'steps(5, true)',
    'back.in(0)',
    'back.inOut(4)',
    'back(3)',
    'elastic.in(2, 0.75)',
    'elastic.inOut(0.5)',
    'elastic(1,0.4)',
    'power2.out(3)',
    'slow(0.5, 0.9)',
    'slow(0.3, 2, false)',
    'slow(0.7, 0.7, true)',
    'slow(1)',
    'expoScale(0.5, 7)',
    'expoScale(10, 2.5, power2.inOut)',
    '.17,.67,.83,.67',
    'M0,0 C0.4,0 0.2,1 1,1',
  ])('%s', (name) => {
    // CustomEase follows its path with short straight lines.
    expectCurve(`ease: '${name}'`, gsap.parseEase(name), /^[.M]/.test(name) ? 0.003 : 1e-4);
  });

  test.each([
    'Power2.easeInOut',
    'Linear.easeNone',
    'Back.easeOut.config(3)',
    'Elastic.easeIn.config(1.5, 0.4)',
    'SteppedEase.config(5)',
    'SlowMo.ease.config(0.4, 0.8)',
    'ExpoScaleEase.config(1, 3)',
  ])('the object %s', (code) => {
    expectCurve(`{ ease: ${code} }`, run(code, gsap.core.globals()));
  });

  test('a tween that names no ease', () => {
    expectCurve('gsap.to(a, { x: 1, duration: 2 })', gsap.defaults().ease);
  });
});

describe('Motion', () => {
  let animation: motion.AnimationPlaybackControls | undefined;
  afterAll(() => animation?.stop());

  function played(transition) {
    animation?.stop();
    const value = motion.motionValue(0);
    animation = motion.animateSingleValue(value, 1000, { ...transition, autoplay: false });
    return (ms) => {
      animation.time = ms / 1000;
      motion.frameSteps.update.process(motion.frameData);
      return value.get() / 1000;
    };
  }

  test('every ease that it exports, as a name and as a function', () => {
    const isEase = ([name, value]) =>
      /^[a-z]+(In|Out|InOut)$|^anticipate$/.test(name) && typeof value === 'function';
    const eases = Object.entries(motion).filter(isEase);
    expect(eases).toHaveLength(10);
    for (const [name, ease] of eases) {
      expectCurve(`{ ease: '${name}' }`, ease);
      expectCurve(`{ ease: ${name} }`, ease);
      expectCurve(`<motion.div transition={{ ease: "${name}" as const }} />`, ease);
    }
  });

  test.each([
    'steps(4)',
    "steps(4, 'start')",
    'cubicBezier(0.1, 1 / 3, 0.2, 1)',
    'reverseEasing(backOut)',
    'mirrorEasing(easeIn)',
    'mirrorEasing(circOut)',
    'reverseEasing(anticipate)',
  ])('%s', (code) => {
    const used = Object.entries(motion).filter(([name]) => code.includes(name));
    const real = run(code, Object.fromEntries(used));
    expectCurve(`{ ease: ${code} }`, real, code.includes('circ') ? 0.005 : 1e-4);
  });

  test('every way to state a spring', () => {
    const transitions = [
      ...combinations({
        duration: [undefined, 0.2, 0.5, 3],
        visualDuration: [undefined, 0.5],
        bounce: [undefined, -2, -0.6, -0.2, 0, 0.1, 0.25, 0.8, 1],
        velocity: [undefined, 300],
      }),
      ...combinations({
        stiffness: [undefined, 400],
        damping: [undefined, 4, 60],
        mass: [undefined, 0.5],
        duration: [undefined, 2],
        velocity: [undefined, -200],
      }),
    ];
    for (const given of transitions) {
      const code = JSON.stringify({ type: 'spring', ...given });
      // A velocity is in the value's own units, and the lab takes the distance to be 100.
      const transition = { ...JSON.parse(code), velocity: 10 * (given.velocity ?? 0) };
      // At the end of a spring's `duration`, Motion drops what is left of its swing.
      expectMotion(
        code,
        played(transition),
        given.bounce > 0.5 && !given.visualDuration ? 0.02 : 0.002,
      );
    }
  });

  test.each([
    'spring(0.5)',
    'spring(0.4, 0.6)',
    'spring({ keyframes: [0, 1], duration: 600, bounce: 0.4 })',
    'spring({ keyframes: [0, 1], stiffness: 300 })',
  ])('%s', (code) => {
    const generator = run(code, { spring: motion.spring });
    // Over so short a distance, Motion stops within 0.005 of the end.
    expectMotion(code, (ms) => generator.next(ms).value, 0.006);
  });

  test.each([
    { duration: 0.4 },
    { type: 'tween', duration: 0.4, stiffness: 50 },
    { duration: 0.4, ease: 'circIn', bounce: 0.5 },
  ])('%j is no spring', (transition) => {
    expectMotion(
      `<motion.p transition={${JSON.stringify(transition)}} />`,
      played(transition),
      1e-4,
    );
  });
});

describe('react-spring', () => {
  /** Its own spring, stepped by hand, a millisecond at a time. */
  function played(config) {
    const value = new reactSpring.SpringValue(0);
    value.start({ to: 1, config: { precision: 1e-5, ...config } });
    const progress = [0];
    while (!value.idle) {
      value.advance(1);
      progress.push(value.get());
    }
    return (ms) => progress[Math.round(ms)] ?? 1;
  }

  test('every easing', () => {
    const { steps, ...easings } = reactSpring.easings;
    expect(Object.keys(easings)).toHaveLength(31);
    for (const [name, ease] of Object.entries(easings)) {
      expectCurve(`easings.${name}`, ease);
      expectCurve(`config: { duration: 300, easing: easings.${name} }`, ease);
      expectCurve(`{ easing: ${name} }`, ease);
    }
    expectCurve('easings.steps(5)', steps(5));
    expectCurve("easing: easings.steps(3, 'start')", steps(3, 'start'));
  });

  test.each([
    ...Object.keys(reactSpring.config).map((name) => `config.${name}`),
    '{ ...config.wobbly, mass: 3, friction: 30 }',
    '{ mass: 5 }',
    '{ tension: 300, velocity: 0.004 }',
    '{ frequency: 0.6 }',
    '{ frequency: 0.8, damping: 0.3, mass: 2 }',
    '{ tension: 200, friction: 5, clamp: true }',
    '{ tension: 200, friction: 5, clamp: false }',
    '{ ...config.slow, clamp: true }',
    '{ tension: 100, friction: 3, bounce: 0.6 }',
    '{ duration: 400 }',
    '{ tension: 90, duration: undefined }',
    '{ ...config.wobbly, duration: 400 }',
  ])('%s', (config) => {
    const real = played(run(config, { config: reactSpring.config }));
    // It takes steps of a millisecond, where the lab solves the equation.
    expectMotion(`useSpring({ x: 1, config: ${config} })`, real, 0.015);
  });
});

describe('anime.js', () => {
  const parsed = (ease) => anime.animate({ x: 0 }, { x: 1, ease, autoplay: false })._head._ease;

  test('every name', () => {
    expect(Object.keys(anime.eases)).toHaveLength(46);
    for (const name of Object.keys(anime.eases)) {
      for (const code of [name, `{ ease: '${name}' }`, `ease: eases.${name}`]) {
        expectCurve(code, parsed(name));
      }
    }
  });

  test.each([
    "'out(3)'",
    "'outIn(0.5)'",
    "'inOutBack(3)'",
    "'outElastic(1.5, .5)'",
    "'inOutElastic(0.5, 4)'",
    'eases.inBack(2)',
    'steps()',
    'steps(5, true)',
    'cubicBezier()',
    'cubicBezier(.7, .1, .5, .9)',
    'linear(0, 0.8, 1)',
    "linear(0, '0.5 10%', 0.6, 1)",
  ])('%s', (ease) => {
    const { eases, steps, cubicBezier, linear } = anime;
    expectCurve(`{ ease: ${ease} }`, parsed(run(ease, { eases, steps, cubicBezier, linear })));
  });

  test('every way to state a spring', () => {
    const springs = [
      ...combinations({ bounce: [undefined, -0.9, -0.3, 0, 0.7], duration: [undefined, 40, 900] }),
      ...combinations({
        mass: [undefined, 0.5, 3],
        stiffness: [undefined, 400],
        damping: [undefined, 50],
        velocity: [undefined, 6],
      }),
    ].map((each) => JSON.stringify(each));
    for (const options of springs) {
      const real = anime.spring(JSON.parse(options));
      const code = `animate('.a', { x: 9, duration: 50, ease: spring(${options}) })`;
      expectMotion(code, (ms) => real.solve(ms / 1000), 0.002);
    }
  });

  test('a tween that names no ease', () => {
    const code = "import { animate } from 'animejs'; animate('.a', { x: 1, duration: 10 })";
    expectMotion(code, (ms) => parsed(undefined)(Math.min(1, ms / 10)), 1e-4);
  });
});

test('every easing of Svelte', () => {
  expect(Object.keys(svelte)).toHaveLength(31);
  for (const [name, ease] of Object.entries(svelte)) {
    expectCurve(`{ duration: 300, easing: ${name} }`, ease);
    expectCurve(`<p transition:fly={{ y: 9, easing: ${name} }}>`, ease);
  }
});

test.each([
  ["{ ease: 'outQuad', duration: 15, delay: 5 }", 15, 5],
  ["{ ease: 'power2', duration: 15, delay: 5 } // slow", 15_000, 5000],
  ["gsap.to(a, { ease: 'none', duration: 60 / 2 })", 30_000, undefined],
  ['{ delay: 100, ease: spring({ stiffness: 90 }) }', undefined, 100],
  ['{ delay: 100, config: config.stiff }', undefined, 100],
  ["const config = { duration: 0.5, ease: 'backOut' }", 500, undefined],
  ["transition: { duration: 15, easing: 'ease' }", 15, undefined],
  ['{ delay: 0.1, bounce: 0.2 }', undefined, 100],
])('%s has its library’s unit of time', (code, durationMs, delayMs) => {
  const pasted = readPastedMotion(code);
  expect([pasted.durationMs, pasted.delayMs]).toEqual([durationMs, delayMs]);
});

test.each([
  ["ease: 'rough({ strength: 2 })'", /cannot read rough/],
  ['ease: irregular(10, 1)', /random/],
  ["{ type: 'inertia', velocity: 50 }", /no end to reach/],
  ['config: { decay: true, velocity: 1 }', /no end to reach/],
  ["{ type: 'spring', damping: 0 }", /damping must be a number from 0.001/],
  ["anime({ easing: 'easeOutElastic(1, .5)' })", /earlier version/],
  ['spring(0, { stiffness: 0.1 })', /Svelte spring/],
  ['{ opacity: 1 }', /no curve in this/],
  ["ease: 'outWobble'", /no CSS easing/],
  [`${'mirrorEasing('.repeat(500)}easeIn${')'.repeat(500)}`, /nested too deeply/],
])('refuses what it cannot show truly: %#', (code, message) => {
  expect(() => readPastedMotion(code)).toThrow(message);
});
