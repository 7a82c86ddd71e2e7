import { expect, test } from 'vitest';
import { mixValues } from '../../../core/motion/curves/mix-values';

test.each([
  ['0,0 10,-4', '100,0 20,4', '25,0 12.5,-2'],
  ['matrix(1,0,0,1,1e2,0)', 'matrix(1,0,0,1,200,0)', 'matrix(1,0,0,1,125,0)'],
  ['M1.5.5-2 0', 'M5.5.9-2 0', 'M2.5 0.6 -2 0'],
  ['#100000', '#900000', '#100000'],
  ['rotate(0)', 'scale(8)', 'rotate(0)'],
])('a quarter of the way from %s to %s', (from, to, mixed) => {
  expect(mixValues(from, to, 0.25)).toBe(mixed);
});
