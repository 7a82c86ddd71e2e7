import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PageClock } from '../../../core/motion/clock/page-clock';
import { TimerQueue } from '../../../core/motion/clock/timer-queue';

/** Real time that the test moves. Its timers overflow as a browser's do, and fire late in any order. */
function createWorld() {
  const pending = new Map();
  let realMs = 0;
  let lastHandle = 0;
  const clock = new PageClock(() => realMs);
  const queue = new TimerQueue(clock, {
    set(callback, delayMs) {
      pending.set(++lastHandle, { callback, atMs: realMs + Math.max(0, delayMs | 0) });
      return lastHandle;
    },
    clear: (handle) => pending.delete(handle),
  });
  return {
    clock,
    queue,
    wait(ms, newestFirst = false) {
      realMs += ms;
      for (;;) {
        const due = [...pending].filter(([, { atMs }]) => atMs <= realMs);
        const [handle, timer] = due.at(newestFirst ? -1 : 0) ?? [];
        if (!timer) return;
        pending.delete(handle);
        timer.callback();
        queue.depth = 0;
      }
    },
    setRate(rate) {
      clock.setRate(rate);
      queue.rearm();
    },
    step(ms) {
      const endMs = clock.nowMs() + ms;
      while (queue.nextDueMs(endMs) !== undefined) {
        clock.advanceTo(queue.nextDueMs(endMs));
        queue.runEarliest();
        queue.depth = 0;
      }
      clock.advanceTo(endMs);
    },
  };
}

const ms = fc.double({ min: 0, max: 500, noNaN: true });
const action = fc.oneof(
  fc.tuple(fc.constant('rate'), fc.double({ min: 0.01, max: 10, noNaN: true })),
  fc.tuple(fc.constant('rate'), fc.constantFrom(0, 1)),
  fc.tuple(fc.constant('wait'), ms, fc.boolean()),
  fc.tuple(fc.constant('step'), ms),
  fc.tuple(fc.constant('set'), fc.nat(600)),
  fc.tuple(fc.constant('clear'), fc.nat()),
);

test('any sequence of changes, pauses and steps keeps time monotonic and timers in order', () => {
  const property = fc.property(fc.array(action, { maxLength: 120, size: 'max' }), (actions) => {
    const world = createWorld();
    const { clock, queue } = world;
    const timers = [];
    const fired = [];
    for (const [type, value, flag] of [...actions, ['rate', 1], ['wait', 1000]]) {
      const [beforeMs, { rate }] = [clock.nowMs(), clock];
      let expectedMs = 0;
      if (type === 'rate') world.setRate(value);
      if (type === 'wait') {
        world.wait(value, flag);
        expectedMs = value * rate;
        const overdue = ({ dueMs, done }) => !done && dueMs < clock.nowMs() - rate - 1e-5;
        expect(timers.filter(overdue)).toEqual([]);
      }
      if (type === 'step' && rate === 0) {
        world.step(value);
        expectedMs = value;
      }
      if (type === 'set') {
        const timer = { dueMs: beforeMs + value, number: timers.length };
        timer.id = queue.add(() => {
          expect(timer.done).toBeUndefined();
          expect(clock.nowMs()).toBeGreaterThanOrEqual(timer.dueMs - 1e-5);
          timer.done = true;
          fired.push(timer);
        }, value);
        timers.push(timer);
      }
      if (type === 'clear' && timers.length > 0) {
        const timer = timers[value % timers.length];
        expect(queue.remove(timer.id)).toBe(!timer.done);
        timer.done = true;
      }
      expect(clock.nowMs()).toBeGreaterThanOrEqual(beforeMs);
      expect(clock.nowMs() - beforeMs).toBeCloseTo(expectedMs, 6);
    }
    expect(timers.every(({ done }) => done)).toBe(true);
    const inOrder = (a, b) =>
      Math.abs(a.dueMs - b.dueMs) < 1e-5 && a.dueMs !== b.dueMs
        ? 0
        : a.dueMs - b.dueMs || a.number - b.number;
    expect(fired).toEqual(fired.toSorted(inOrder));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a timestamp from before a change is translated at the rate of its own moment', () => {
  const { clock, wait, setRate } = createWorld();
  wait(100);
  setRate(0.25);
  wait(100);
  setRate(0);
  wait(100);
  expect([50, 140, 250].map((realMs) => clock.toPageMs(realMs))).toEqual([50, 110, 125]);
});

test('the longest delay is not cut short by the real timer overflowing', () => {
  const { queue, wait, setRate } = createWorld();
  let fired = 0;
  setRate(0.25);
  queue.add(() => fired++, 2 ** 31 - 1);
  for (let count = 0; count < 3; count++) wait(2 ** 31);
  expect(fired).toBe(0);
  wait(2 ** 31);
  expect(fired).toBe(1);
});

test('an interval keeps its phase, skips missed beats, and with no period cannot hang a step', () => {
  const { clock, queue, wait, setRate, step } = createWorld();
  const beats = [];
  const id = queue.add(() => beats.push(clock.nowMs()), 100, true);
  for (const waitMs of [103, 97, 350, 50]) wait(waitMs);
  expect(beats).toEqual([103, 200, 550, 600]);
  queue.remove(id);

  setRate(0);
  let spins = 0;
  queue.add(() => spins++, 0, true);
  step(40);
  expect(spins).toBe(15);
});
