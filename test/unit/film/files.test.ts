import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gifFrames, stripLayout } from '../../../core/motion/film/formats';
import { onionSkin } from '../../../core/motion/film/onion';
import { pack, unpack } from '../../../core/motion/film/parcel';
import { tilesOf } from '../../../panel/views/film/tiles';

const count = fc.integer({ min: 1, max: 1000 });

test('a GIF plays as long as its film, with delays that browsers keep to', () => {
  fc.assert(
    fc.property(count, fc.double({ min: 0.5, max: 2000, noNaN: true }), (frames, frameMs) => {
      const kept = gifFrames(frames, frameMs);
      const totalMs = kept.reduce((sum, { delayMs }) => sum + delayMs, 0);
      expect(Math.abs(totalMs - frames * frameMs)).toBeLessThanOrEqual(20);
      expect(kept.every(({ delayMs }) => delayMs >= 20 && delayMs % 10 === 0)).toBe(true);
      expect(kept.every(({ index }, place) => index > (kept[place - 1]?.index ?? -1))).toBe(true);
      expect(kept.at(-1).index).toBe(frames - 1);
      if (frameMs >= 20) expect(kept).toHaveLength(frames);
    }),
    { seed: 1 },
  );
});

test('a strip has room for each frame, and fits a canvas', () => {
  const side = fc.integer({ min: 1, max: 4000 });
  fc.assert(
    fc.property(count, side, side, (frames, width, height) => {
      const { cell, columns, rows } = stripLayout(frames, { width, height });
      expect(columns * rows).toBeGreaterThanOrEqual(frames);
      expect(Math.max(columns * cell.width, rows * cell.height)).toBeLessThanOrEqual(32_000);
      if (frames * width <= 32_000 && height <= 3000) {
        expect({ cell, rows }).toEqual({ cell: { width, height }, rows: 1 });
      }
    }),
    { seed: 1 },
  );
});

test('files cross whole in several pieces, and a repeated one once', () => {
  const [large, small] = [new Uint8Array(7 * 2 ** 20).fill(7), Uint8Array.of(1, 2, 3)];
  const { contents, pieces } = pack([small, large, large, small], (bytes) =>
    Buffer.from(bytes).toString('base64'),
  );
  expect(pieces).toHaveLength(2);
  const files = unpack(contents, pieces, (text) => Buffer.from(text, 'base64'));
  expect([files[0], files[3]]).toEqual([small, small]);
  expect(Buffer.compare(files[1], large)).toBe(0);
  expect(files[2]).toBe(files[1]);
});

test('an onion skin outlines each place of a moving square, and leaves the rest', () => {
  const [width, height] = [24, 5];
  const layers = [1, 5, 12, 19].map((left) =>
    new Uint8ClampedArray(width * height * 4).map((_, at) => {
      const [x, y] = [(at >> 2) % width, Math.floor(at / 4 / width)];
      return at % 4 < 3 && x >= left && x < left + 3 && y >= 1 && y < 4 ? 0 : 255;
    }),
  );
  const skin = onionSkin(layers, width);
  const shade = (red) => (red === 255 ? ' ' : red < 60 ? '#' : '.');
  const middle = Array.from({ length: width }, (_, x) => shade(skin[(2 * width + x) * 4]));
  expect(middle.join('')).toBe(' #.# #.#    #.#    #.#  ');
});

test('the filmstrip’s tiles start at their frames’ moments, and only those in sight are made', () => {
  const strip = { startMs: 1000, frameMs: 10, count: 10 };
  expect(tilesOf(strip, { startMs: 1000, spanMs: 200, widthPx: 200 }, 40)).toEqual([
    { index: 0, xPx: 0, widthPx: 40 },
    { index: 4, xPx: 40, widthPx: 40 },
    { index: 8, xPx: 80, widthPx: 20 },
  ]);
  const near = tilesOf(strip, { startMs: 1035, spanMs: 20, widthPx: 200 }, 40);
  expect(near.map(({ index }) => index)).toEqual([3, 4, 5]);
});
