import fc from 'fast-check';
import { expect, test } from 'vitest';
import { partStarts } from '../../../panel/kit/text-parts';

test('parts make up the whole text, keep to their size, and split no character', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', '\n', '😀'), maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(texts, (text) => {
      const starts = partStarts(text, { chars: 7, lines: 3 });
      const parts = starts.map((start, index) => text.slice(start, starts[index + 1]));
      expect(parts.join('')).toBe(text);
      for (const part of parts) {
        expect(part.length).toBeLessThanOrEqual(7);
        expect(part.split('\n').length - 1).toBeLessThanOrEqual(3);
        expect(part.isWellFormed()).toBe(true);
      }
    }),
    { seed: 1 },
  );
});
