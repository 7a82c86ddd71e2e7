import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFormula } from '../../../core/motion/curves/formula';
import { FormulaError } from '../../../core/motion/curves/syntax';

test.each([
  ['1 - (1 - t)^2', 0.75],
  ['-t^2', -0.25],
  ['(-t)^2', 0.25],
  ['2^-2 * t', 0.125],
  ['2^3^2 * t', 256],
  ['2 * t ** 2', 0.5],
  ['Math.sin(Math.PI * t)', 1],
  ['1 − cos(2 · π × t)', 2],
  ['t < 0.2 || t >= 0.5 && t !== 1 ? 3 : 4', 3],
  ['min(4, 3, 2, t) + clamp(9 * t, 0, 1) + ln(e)', 2.5],
])('%s', (source, atHalf) => {
  expect(parseFormula(source)(0.5)).toBeCloseTo(atHalf, 12);
});

function refusalOf(source: string): FormulaError | undefined {
  try {
    parseFormula(source);
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

// The brackets mark the place that the error must point at.
test.each([
  ['1 + ⟦x⟧ * t', /“x” is unknown/],
  ['2⟦t⟧', /operator, such as \*, is missing/],
  ['t ⟦pi⟧', /operator, such as \*, is missing/],
  ['1 + ⟦wobble(t)⟧', /no function/],
  ['⟦pow(t)⟧ + 1', /takes 2 values, not 1/],
  ['⟦sin⟧ * t', /needs brackets/],
  ['sin(t⟦⟧', /Expected \)/],
  ['t * ⟦⟧', /Expected expression/],
  ['t⟦ & ⟧1', /no operator here/],
  ['1 + ⟦sqrt(t - 0.5)⟧', /has no value at t = 0\./],
  ['2 * ⟦(1 / (1 - t))⟧', /is infinite at t = 1\./],
  ['⟦t < 1⟧', /comparison is no number/],
  ['⟦t⟧ ? 1 : 0', /comparison belongs here/],
  ['⟦"t"⟧', /no meaning/],
  ['⟦t.constructor⟧', /unknown/],
  ['⟦constructor("return 1")()⟧', /no function/],
  ['⟦⟧', /Write a formula/],
])('refuses %s', (marked, message) => {
  const source = marked.replace(/[⟦⟧]/g, '');
  const { start, end, message: said } = refusalOf(source);
  expect(said).toMatch(message);
  expect(`${source.slice(0, start)}⟦${source.slice(start, end)}⟧${source.slice(end)}`).toBe(marked);
});

test('a long or deep formula is refused, and one just inside the limit is read', () => {
  expect(refusalOf('t+'.repeat(1001)).message).toMatch(/at most 2000 characters/);
  expect(refusalOf(`${'('.repeat(900)}t${')'.repeat(900)}`).message).toMatch(/too deeply/);
  expect(parseFormula(`${'t+'.repeat(999)}t`)(1)).toBe(1000);
});

test('any text is a curve or a FormulaError', () => {
  const word = fc.constantFrom(
    ...'t 1 . e ( ) [ ] , ; - + ^ * ? : < ! " sin min( Math. this'.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 8 }), (words) => void refusalOf(words.join(''))),
    { seed: 4, numRuns: 3000 },
  );
});
