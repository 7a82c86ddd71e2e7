import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Axis } from '../../../panel/views/timeline/axis';
import { frameColumns } from '../../../panel/views/timeline/frame-strip';
import { layOut, snappedMsAt } from '../../../panel/views/timeline/layout';
import { ticksOf, zoomed } from '../../../panel/views/timeline/viewport';
import { animation } from '../curves/records';
import { request } from './records';

/** One pixel for each millisecond. */
const scale = { startMs: 0, spanMs: 1000, widthPx: 1000 };
const barOf = (fields, nowMs = 5000) =>
  layOut({ type: 'animation', item: animation(fields) }, scale, nowMs);
const heightAt = (bar, xPx) => bar.curve.find(([atPx]) => atPx === xPx)[1];

describe('bars', () => {
  test('show the delay, each iteration and the direction', () => {
    const bar = barOf({
      startMs: 100,
      delayMs: 50,
      durationMs: 200,
      iterations: 2.5,
      direction: 'alternate',
    });
    expect(bar).toMatchObject({ whole: [100, 650], activePx: 150, iterationsPx: [350, 550] });
    expect([200, 400, 600].map((xPx) => heightAt(bar, xPx))).toEqual([0.25, 0.75, 0.25]);
  });

  test('begin part of the way in after a negative delay', () => {
    const bar = barOf({ startMs: 100, delayMs: -150, durationMs: 200, iterations: 2 });
    expect(bar).toMatchObject({ whole: [100, 350], activePx: 100, iterationsPx: [150] });
    expect(heightAt(bar, 100)).toBe(0.75);
  });

  test('follow the page’s own rate, also backwards', () => {
    const bar = barOf({ durationMs: 400, playbackRate: -2 });
    expect(bar.whole).toEqual([0, 200]);
    expect(heightAt(bar, 50)).toBe(0.75);
  });

  test('make room for an overshoot', () => {
    const bar = barOf({ durationMs: 100, easing: 'linear(0, 2, 1)' });
    expect(heightAt(bar, 50)).toBe(1);
    expect(bar.curve.at(-1)[1]).toBeCloseTo(0.5);
  });

  test('end at now when endless, at the cancel when cancelled, and mark what is to come', () => {
    expect(barOf({ state: 'running', iterations: 'infinite' }, 700).whole).toEqual([0, 700]);
    expect(barOf({ state: 'cancelled', endMs: 120 }).whole).toEqual([0, 120]);
    expect(barOf({ state: 'running' }, 120)).toMatchObject({ whole: [0, 300], nowPx: 120 });
  });

  test('that finished end as planned, unless the page cut them short', () => {
    const ends = [294, 2000, 100].map((endMs) => barOf({ endMs }).whole[1]);
    expect(ends).toEqual([300, 300, 100]);
  });

  test('say on which side they are out of sight', () => {
    expect([barOf({ startMs: -900 }), barOf({ startMs: 1001 })]).toEqual(['before', 'after']);
  });

  test('of a request wait until the response', () => {
    const row = { type: 'request', item: request({ startMs: 100, responseMs: 300, endMs: 400 }) };
    expect(layOut(row, scale, 900)).toMatchObject({ whole: [100, 400], activePx: 300 });
    expect([296, 350, 405].map((xPx) => snappedMsAt(row, scale, xPx))).toEqual([300, 350, 400]);
  });

  test('stay finite, and bounded by the width, for any numbers that a page may send', () => {
    const amount = fc.oneof(fc.double({ min: 0, max: 8e15, noNaN: true }), fc.nat(1000));
    const number = fc.oneof(
      amount,
      amount.map((value) => -value),
    );
    const fields = fc.record({
      startMs: number,
      delayMs: number,
      durationMs: amount,
      playbackRate: number,
      endMs: fc.option(number, { nil: undefined }),
      iterations: fc.oneof(amount, fc.constant('infinite')),
      state: fc.constantFrom('running', 'paused', 'finished'),
    });
    fc.assert(
      fc.property(fields, (each) => {
        const bar = barOf(each);
        if (typeof bar === 'string') return;
        expect(Object.values(bar).flat(2).every(Number.isFinite)).toBe(true);
        expect(bar.curve.length + bar.iterationsPx.length).toBeLessThan(1300);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('the axis', () => {
  test('zooms about its pivot, within limits', () => {
    expect(zoomed({ startMs: 100, spanMs: 1000 }, 2, 0.4)).toEqual({ startMs: 300, spanMs: 500 });
    expect(zoomed(scale, 1e9, 0).spanMs).toBe(10);
  });

  test('has round ticks', () => {
    const labels = (view) => ticksOf({ ...view, widthPx: 200 }).map(({ label }) => label);
    expect(labels({ startMs: -100, spanMs: 3000 })).toEqual(['0 s', '1 s', '2 s']);
    expect(labels({ startMs: 1230, spanMs: 100 })).toEqual(['1.25 s', '1.30 s']);
  });

  test('follows activity, rests when it ends, and stays where it is put', () => {
    const axis = new Axis();
    const sees = (atMs) => {
      const { startMs, spanMs } = axis.viewport.value;
      return atMs >= startMs && atMs <= startMs + spanMs;
    };
    axis.extent.value = { startMs: 0, endMs: 20_000, live: true };
    axis.nowMs.value = 10_000;
    expect([0, 10_000, 20_000].map(sees)).toEqual([false, true, false]);
    axis.nowMs.value = 90_000;
    expect([20_000, 90_000].map(sees)).toEqual([true, false]);
    axis.pan(0.1);
    axis.extent.value = { startMs: 0, endMs: 90_000, live: true };
    expect([20_000, 90_000].map(sees)).toEqual([true, false]);
    axis.fitAll();
    expect([0, 90_000].map(sees)).toEqual([true, true]);
  });

  test('shows the longest real frame in each column', () => {
    const frames = [
      [16, 16],
      [32, 16],
      [132, 100],
      [148, 16],
    ];
    const columns = frameColumns([{ id: '1', kind: 'frames', startMs: 0, frames }], {
      startMs: 0,
      spanMs: 200,
      widthPx: 10,
    });
    expect([...columns]).toEqual([16, 100, 100, 100, 100, 100, 100, 16, 0, 0]);
  });
});

test('zooming to what has no end shows it until now, or for a while if it is from a file and later', () => {
  const axis = new Axis();
  axis.nowMs.value = 9000;
  axis.fit({ startMs: 1000, endMs: Infinity });
  expect(axis.viewport.value.spanMs).toBeCloseTo(10_000);
  axis.fit({ startMs: 20_000, endMs: Infinity });
  expect(axis.viewport.value.spanMs).toBeCloseTo(5000);
});
