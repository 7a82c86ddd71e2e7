import { eases } from 'animejs';
import fc from 'fast-check';
import { gsap } from 'gsap';
import * as motion from 'motion';
import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../../core/motion/curves/catalogue';
import { designCurve } from '../../../core/motion/curves/design';
import { fitSamples } from '../../../core/motion/curves/fit';
import { simulate } from './simulate';

const CLEAN = [{ seed: 1 }, { seed: 2 }];
const ROUGH = [...CLEAN, { seed: 3, drop: 0.3, jitterMs: 3 }, { seed: 4, drop: 0.3, jitterMs: 3 }];

const fitsOf = (ease, durationMs, conditions = ROUGH) =>
  conditions.map((condition) => fitSamples(...simulate(ease, durationMs, condition)));
const namesOf = (...given) => [...new Set(fitsOf(...given).map((fitted) => fitted?.fit.name))];

describe('names', () => {
  const FAMILIES = {
    power2: 'Cubic',
    power3: 'Quart',
    power4: 'Quint',
    sine: 'Sine',
    expo: 'Expo',
    circ: 'Circ',
    back: 'Back',
  };
  const WAYS = { in: 'In', out: 'Out', inOut: 'InOut' };

  test.each(Object.entries(WAYS))('of GSAP’s eases that go %s', (way, suffix) => {
    for (const [family, name] of Object.entries(FAMILIES)) {
      expect(namesOf(gsap.parseEase(`${family}.${way}`), 1000, CLEAN)).toEqual([
        `ease${suffix}${name}`,
      ]);
    }
    for (const family of ['bounce', 'elastic']) {
      expect(namesOf(gsap.parseEase(`${family}.${way}`), 1000)).toEqual([family + suffix]);
    }
  });

  test.each([
    ['linear', gsap.parseEase('none')],
    ['decelerate', gsap.parseEase('power1.out')],
    ['easeOutCubic', eases.outCubic],
    ['easeOutExpo', eases.outExpo],
    ['elasticOut', eases.outElastic()],
    ['easeOut', motion.easeOut],
    ['easeOutBack', motion.backOut],
    ['cubic-bezier', motion.cubicBezier(0.9, 0.1, 0.1, 0.6)],
  ])('%s, with late and dropped frames', (name, ease) => {
    expect(namesOf(ease, 600)).toEqual([name]);
  });

  test('of the catalogue’s own curves', () => {
    for (const name of CATALOGUE.keys()) {
      expect(namesOf(designCurve({ base: { type: 'named', name } }), 1000, CLEAN)).toEqual([name]);
    }
  });

  test('hold when values are whole pixels, and so stop changing early', () => {
    expect(namesOf(gsap.parseEase('power2.out'), 1000, [{ unit: 1 / 300 }])).toEqual([
      'easeOutCubic',
    ]);
  });

  test.each([
    (t) => t + 0.03 * Math.sin(8 * Math.PI * t),
    (t) => (t < 0.5 ? 0.5 - 4 * (0.5 - t) ** 3 : 1 - 4 * (1 - t) ** 3),
  ])('are not given when nothing fits: %#', (ease) => {
    expect(namesOf(ease, 1000)).toEqual([undefined]);
  });
});

describe('springs', () => {
  test.each([
    [100, 10, 0],
    [500, 20, 0],
    [300, 5, 0],
    [100, 20, 0],
    [100, 10, 2000],
  ])(
    'Motion’s with stiffness %i, damping %i and velocity %i, cut off at rest',
    (stiffness, damping, velocity) => {
      const spring = motion.spring({ keyframes: [0, 300], mass: 1, stiffness, damping, velocity });
      let durationMs = 0;
      while (!spring.next(durationMs).done) durationMs += 5;
      for (const { fit, base } of fitsOf(
        (t) => spring.next(t * durationMs).value / 300,
        durationMs,
      )) {
        expect(fit.name).toBe('spring');
        expect(fit.dampingRatio).toBeCloseTo(damping / 2 / Math.sqrt(stiffness), 1);
        expect(base.values.stiffness / stiffness).toBeCloseTo(1, 0.7);
      }
    },
  );

  test.each([600, 1000, 1500])('a hand-written damped cosine that runs for %i ms', (durationMs) => {
    const ease = (t) => 1 - Math.exp(-(t * durationMs) / 150) * Math.cos(0.0194 * t * durationMs);
    for (const { fit } of fitsOf(ease, durationMs)) {
      expect(fit).toMatchObject({ name: 'spring', dampingRatio: expect.closeTo(0.325, 1.5) });
    }
  });
});

test.each([40, 75, 110, 160])(
  'a spring that is first seen after %i ms is still named',
  (lateMs) => {
    const ease = (t) => 1 - Math.exp(-t / 0.15) * Math.cos(19.4 * t);
    for (const { fit } of fitsOf(ease, 1000, [{ lateMs }])) {
      expect(fit).toMatchObject({ name: 'spring', dampingRatio: expect.closeTo(0.325, 1.5) });
    }
  },
);

test('samples that never move have no fit', () => {
  expect(
    fitSamples(
      Array.from({ length: 11 }, (_, index) => [index / 10, 1]),
      500,
    ),
  ).toBeUndefined();
});

test('any samples that a page may send give a finite fit or none', () => {
  const number = fc.oneof(
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.double({ min: -8e15, max: 8e15, noNaN: true }),
  );
  const samples = fc.array(fc.tuple(number, number), { minLength: 12, maxLength: 40 });
  fc.assert(
    fc.property(samples, number, (points, durationMs) => {
      const inOrder = points.filter(([t]) => t < 1).sort((a, b) => a[0] - b[0]);
      return Number.isFinite(fitSamples([...inOrder, [1, 1]], durationMs)?.fit.error ?? 0);
    }),
    { seed: 3, numRuns: 150 },
  );
});
