import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseEasing } from '../../../core/motion/curves/easing';
import { curveOf } from '../../../core/motion/curves/record-curve';
import { animation } from './records';

const quarters = (curve) => [0, 0.25, 0.5, 0.75, 1].map((t) => Number(curve(t).toFixed(4)));

describe('parseEasing', () => {
  test.each([
    ['linear', [0, 0.25, 0.5, 0.75, 1]],
    [' EASE ', [0, 0.4085, 0.8024, 0.9605, 1]],
    ['linear(0, 1.5, 1)', [0, 0.75, 1.5, 1.25, 1]],
    ['linear(0, 25% 75% .5, 1)', [0, 0.5, 0.5, 0.5, 1]],
    ['linear(0 50%, 1 20%, 0)', [1, 1, 1, 0.5, 0]],
    ['steps(2)', [0, 0, 0.5, 0.5, 1]],
    ['steps(2, jump-start)', [0.5, 0.5, 1, 1, 1]],
    ['steps(2, jump-none)', [0, 0, 1, 1, 1]],
    ['steps(3, jump-both)', [0.25, 0.25, 0.5, 0.75, 1]],
    ['step-start', [1, 1, 1, 1, 1]],
  ])('%s', (css, expected) => {
    expect(quarters(parseEasing(css))).toEqual(expected);
  });

  test.each([
    ['bouncy', /“bouncy” is no CSS easing/],
    ['constructor', /is no CSS easing/],
    ['cubic-bezier(0, 0, 1)', /4 numbers, not 3/],
    ['cubic-bezier(0, 0, 1.2, 1)', /from 0 to 1, not 1.2/],
    ['cubic-bezier(0, , 1, 1)', /number is missing/],
    ['cubic-bezier(0, 0x1, 1, 1)', /“0x1” is not a number/],
    ['steps(1, jump-none)', /at least 2/],
    ['steps(1.5)', /whole number/],
    ['steps(2, middle)', /“middle” is no jump term/],
    ['linear(1)', /two stops/],
    ['linear(0, 10% 1 20%)', /is no stop/],
    ['linear(0, 1', /closing bracket/],
    ['steps(2) x', /left over/],
  ])('refuses %s', (css, message) => {
    expect(() => parseEasing(css)).toThrow(message);
  });

  test('a Bézier passes through every point of its own parametric form', () => {
    const x = fc.integer({ min: 1, max: 99 }).map((n) => n / 100);
    const y = fc.integer({ min: -200, max: 300 }).map((n) => n / 100);
    const at = (a, b, s) => 3 * (1 - s) ** 2 * s * a + 3 * (1 - s) * s * s * b + s ** 3;
    fc.assert(
      fc.property(x, y, x, y, x, (x1, y1, x2, y2, s) => {
        const curve = parseEasing(`cubic-bezier(${x1}, ${y1}, ${x2}, ${y2})`);
        expect(curve(at(x1, x2, s))).toBeCloseTo(at(y1, y2, s), 6);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('curveOf', () => {
  const keyframe = (offset, easing) => ({ offset, easing, values: { opacity: '1' } });

  test('each keyframe shapes its own stretch, and missing ends are filled in', () => {
    const record = animation({ easing: 'step-end', keyframes: [keyframe(0.5, 'linear')] });
    expect(quarters(curveOf(record))).toEqual([0, 0, 0.5, 0.75, 1]);
  });

  test('the effect’s easing applies before the keyframes’', () => {
    const record = animation({
      kind: 'web-animation',
      effectEasing: 'linear(0, 1, 1)',
      keyframes: [keyframe(0, 'steps(2, start)'), keyframe(1, 'linear')],
    });
    expect(quarters(curveOf(record))).toEqual([0.5, 1, 1, 1, 1]);
  });

  test('is finite for whatever a page sends', () => {
    const number = fc.double({ min: -8e15, max: 8e15, noNaN: true });
    const easing = fc.oneof(fc.string(), fc.constantFrom('ease', 'linear(0, 1e308, -1e308)'));
    const fields = fc.record({
      kind: fc.constantFrom('script', 'css-animation', 'web-animation'),
      easing,
      effectEasing: easing,
      samples: fc.array(fc.tuple(number, number)),
      keyframes: fc.array(fc.tuple(number, easing).map(([at, css]) => keyframe(at, css))),
    });
    fc.assert(
      fc.property(fields, (given) => quarters(curveOf(animation(given))).every(Number.isFinite)),
      { seed: 2, numRuns: 300 },
    );
  });
});
