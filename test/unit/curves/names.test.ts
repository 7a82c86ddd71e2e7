import { spring } from 'motion';
import * as svelte from 'svelte/easing';
import { describe, expect, test } from 'vitest';
import { designCurve } from '../../../core/motion/curves/design';
import { fitSamples } from '../../../core/motion/curves/fit';
import { onCurve, onSamples } from '../../../core/motion/curves/placement';
import { curveOf } from '../../../core/motion/curves/record-curve';
import { fitRecord } from '../../../core/motion/curves/record-fit';
import { fittedName, plainName } from '../../../core/motion/curves/record-name';
import { springMotion } from '../../../core/motion/curves/spring';
import { animation, baked, eased } from './records';
import { simulate } from './simulate';

function nameOf(record) {
  const fitted = fitRecord(record);
  return fitted ? fittedName(fitted) : plainName(record);
}
const scaled = (ease, count = 31) =>
  baked(count, (t) => ({
    transform: `scale(${ease(t).toFixed(5)})`,
    opacity: `${Math.min(1, ease(t))}`,
  }));

describe('a curve that is baked into keyframes', () => {
  const FAMILIES = ['Sine', 'Quad', 'Cubic', 'Quart', 'Quint', 'Expo', 'Circ', 'Back'];
  test.each(['In', 'Out', 'InOut'])('is named, for each of Svelte’s eases that go %s', (way) => {
    const wanted = {
      ...Object.fromEntries(FAMILIES.map((name) => [name.toLowerCase(), `ease${way}${name}`])),
      bounce: `bounce${way}`,
      elastic: `elastic${way}`,
      ...(way === 'Out' && { quad: 'decelerate' }),
    };
    for (const count of [7, 31, 121]) {
      const names = Object.keys(wanted).map((name) => [
        name,
        nameOf(scaled({ ...svelte }[name + way], count)),
      ]);
      expect(Object.fromEntries(names), `${count} keyframes`).toEqual(wanted);
    }
  });

  test('is drawn as it moves, on the way out too', () => {
    const leaving = scaled((t) => 1 - svelte.backOut(t));
    expect(curveOf(leaving)(0.6)).toBeCloseTo(svelte.backOut(0.6), 4);
    expect(nameOf(leaving)).toBe('easeOutBack');
  });

  test.each([
    ['linear', scaled((t) => t)],
    ['linear', scaled((t) => t, 3)],
    ['3 keyframes', scaled((t) => t ** 2, 3)],
    ['7 keyframes', scaled((t) => t ** 1.5, 7)],
    ['31 keyframes', scaled((t) => Math.sin(t * Math.PI * 4))],
    ['31 keyframes', scaled((t) => t + 0.1 * Math.sin(t * Math.PI * 6))],
    ['31 keyframes', scaled((t) => (Math.abs(t - 0.5) < 0.01 ? 0.56 : t))],
    [
      '31 keyframes',
      baked(31, (t) => ({
        translate: `${99 * Math.cos((t * Math.PI) / 2)}px ${99 * Math.sin((t * Math.PI) / 2)}px`,
      })),
    ],
    ['ease between 5 keyframes', baked(5, (t) => ({ left: `${t}px` }), 'ease')],
    ['ease over 31 keyframes', { ...scaled(svelte.backOut), effectEasing: 'ease' }],
  ])('is given no false name: %s (%#)', (name, record) => {
    expect(nameOf(record)).toBe(name);
  });
});

test.each([
  [260, 20],
  [100, 10],
  [500, 25],
  [120, 30],
])('Motion’s spring of %i and %i is read from its linear() stops', (stiffness, damping) => {
  const [, ms, css] = /^(\d+)ms (.*)/.exec(`${spring({ keyframes: [0, 1], stiffness, damping })}`);
  const { fit, base } = fitRecord(eased(css, { durationMs: Number(ms) }));
  expect(fit.name).toBe('spring');
  expect(base.values).toEqual({ mass: 1, stiffness, damping, velocity: 0 });
});

test.each([
  ['cubic-bezier(0.4, 0, 0.2, 1)', 'fastOutSlowIn', true],
  ['cubic-bezier(0.22, 0.61, 0.36, 1)', 'easeOutCubic', true],
  ['cubic-bezier(0.4, 0, 0.6, 1)', 'cubic-bezier(0.4, 0, 0.6, 1)', false],
  ['linear', 'linear', false],
  ['ease-out', 'ease-out', false],
  ['steps(4)', 'steps(4)', false],
  ['linear(0, 1.5, 1)', 'linear() of 3 stops', false],
  ['cubic-bezier(', 'cubic-bezier(', false],
])('the easing %s is called %s', (css, name, hasFit) => {
  expect([nameOf(eased(css)), fitRecord(eased(css)) !== undefined]).toEqual([name, hasFit]);
});

test('a fitted spring and its samples lie on each other, on the axis of either', () => {
  const motion = springMotion({ mass: 1, stiffness: 180, damping: 12, velocity: 0 });
  const [samples, durationMs] = simulate((t) => motion(t * 0.9), 900, { seed: 1 });
  const { base, placement } = fitSamples(samples, durationMs);
  const curve = designCurve({ base });
  const sampled = curveOf(animation({ kind: 'script', samples, durationMs }));
  for (let t = 0; t <= 1; t += 0.01) {
    expect(Math.abs(onSamples(curve, placement)(t) - sampled(t))).toBeLessThan(0.02);
    expect(Math.abs(onCurve(sampled, placement)(t) - curve(t))).toBeLessThan(0.02);
  }
});
