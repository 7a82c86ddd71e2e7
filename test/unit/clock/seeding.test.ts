import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PageClock } from '../../../core/motion/clock/page-clock';
import { seededRandom } from '../../../core/motion/clock/seeded-random';
import { checkSeeding } from '../../../core/protocol/setting';

const draw = (count: number, seed: number, stream?: number) =>
  Array.from({ length: count }, seededRandom(seed, stream));

test('a seed gives its own numbers, spread evenly from 0 up to 1', () => {
  fc.assert(
    fc.property(fc.maxSafeInteger(), (seed) => {
      const numbers = draw(2000, seed);
      expect(draw(5, seed)).toEqual(numbers.slice(0, 5));
      expect(new Set([numbers[0], ...draw(1, seed - 1), ...draw(1, seed, 1)]).size).toBe(3);
      for (let quarter = 0; quarter < 4; quarter++) {
        const count = numbers.filter((number) => Math.floor(number * 4) === quarter).length;
        expect(Math.abs(count - 500)).toBeLessThan(100);
      }
      expect(numbers.every((number) => number >= 0 && number < 1)).toBe(true);
    }),
    { seed: 1, numRuns: 30 },
  );
  expect(draw(1, 2 ** 32)).not.toEqual(draw(1, 0));
});

test('a date is a Date, a number or ISO text, and 0 is a value for both', () => {
  for (const date of [new Date(86_400_000), 86_400_000, '1970-01-02', '1970-01-02T01:00+01:00'])
    expect(checkSeeding(date, undefined)).toEqual({ dateEpochMs: 86_400_000 });
  expect(checkSeeding(0, 0)).toEqual({ dateEpochMs: 0, randomSeed: 0 });
  expect(checkSeeding(undefined, undefined)).toBeUndefined();
});

test('anything else is refused by name', () => {
  for (const date of [
    'page 2',
    '2030-02-30',
    '2030-01-01Tx',
    Number.NaN,
    9e15,
    null,
    true,
    {},
    new Date(''),
  ])
    expect(() => checkSeeding(date, 1)).toThrow(/^date must be/);
  for (const seed of ['7', 0.5, Number.NaN, Infinity, null])
    expect(() => checkSeeding(0, seed)).toThrow(/^randomSeed must be a whole number/);
});

test('a clock that starts paused has stood still all along, and goes on from there', () => {
  let realTimeMs = 740;
  const clock = new PageClock(() => realTimeMs);
  clock.startPausedAt(100);
  expect([clock.nowMs(), clock.toPageMs(20)]).toEqual([100, 100]);
  clock.setRate(0.5);
  realTimeMs += 60;
  expect(clock.nowMs()).toBe(130);
});
