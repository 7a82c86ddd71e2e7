import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaOf, scaleOf } from '../../../core/motion/film/area';
import { checkPixels, checkPlan, frameCountOf, stepsTo } from '../../../core/motion/film/plan';
import { FRAME_MS } from '../../../core/protocol/setting';

test.each([
  [500, 20, 11],
  [0, 60, 1],
  [1000 / 60, 60, 2],
  [70, 30, 3],
  [0.3 * 1000, 10, 4],
])('%d ms at %d fps has %d frames', (durationMs, fps, count) => {
  expect(frameCountOf({ durationMs, fps })).toBe(count);
});

test('at any rate, pictures fall on time and the page’s frames 1/60 s apart', () => {
  const rate = fc.oneof(fc.integer({ min: 1, max: 240 }), fc.constantFrom(23.976, 29.97, 59.94));
  fc.assert(
    fc.property(rate, (fps) => {
      const drawnAt = [];
      let nowMs = 0;
      for (let index = 0; index <= 40; index++) {
        for (const step of stepsTo(index, fps)) {
          const { ms, frameMs = ms, betweenFrames } = step;
          for (let doneMs = 0; doneMs < ms && !betweenFrames; ) {
            doneMs = Math.min(doneMs + frameMs, ms);
            drawnAt.push(nowMs + doneMs);
          }
          nowMs += ms;
        }
        expect(nowMs).toBeCloseTo((index * 1000) / fps, index > 0 ? 3 : 1);
      }
      expect(drawnAt).toHaveLength(Math.floor(nowMs / FRAME_MS + 1e-4));
      expect(drawnAt.every((atMs, index) => Math.abs(atMs - (index + 1) * FRAME_MS) < 0.011)).toBe(
        true,
      );
    }),
    { seed: 1 },
  );
});

test('the caps hold to the frame', () => {
  checkPlan({ durationMs: 999_000, fps: 1 });
  expect(() => checkPlan({ durationMs: 1_000_000, fps: 1 })).toThrow('1,001 frames');
  expect(() => checkPlan({ durationMs: Number.NaN, fps: 1 })).toThrow('durationMs');
  const retina = { widthPx: 2000, heightPx: 1000, pixelRatio: 2 };
  checkPixels(125, retina);
  expect(() => checkPixels(126, retina)).toThrow(/1008 million pixels.*allows 125 frames/);
});

test('a box becomes whole pixels inside the picture', () => {
  const size = { width: 200, height: 100 };
  const box = { x: -5, y: 10.2, width: 30, height: 90 };
  expect(areaOf(box, 2, size)).toEqual({ x: 0, y: 20, width: 50, height: 80 });
  expect(areaOf({ ...box, x: 100 }, 2, size)).toBeUndefined();
  // With no scroll bar in the picture, and as a phone that is drawn small.
  expect(scaleOf(size, { widthPx: 115, pixelRatio: 2 })).toBe(2);
  expect(scaleOf(size, { widthPx: 400, pixelRatio: 3 })).toBe(0.5);
});
