/**
 * Measuring motion against Node's clock, once. A reading is late by however long the machine stalled,
 * and is never early. So each of seven rounds keeps its freshest reading, and the rate is the median
 * of the five slopes between rounds that are two apart, of which one stall can spoil two.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';

type Read = () => Promise<Record<string, number>>;
type Reading = { values: Record<string, number>; atMs: number };

const ROUNDS = 7;
/** On a slow machine the readings take longer, and so the rounds do. */
const MIN_READINGS = 4;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of a fixed number of tries, one after another. */
export async function medianOf(count: number, measure: () => Promise<number>) {
  const results = [];
  while (results.length < count) results.push(await measure());
  return median(results);
}

async function readRound(read: Read, realMs: number) {
  const readings: Reading[] = [];
  const endMs = performance.now() + realMs;
  while (performance.now() < endMs || readings.length < MIN_READINGS) {
    readings.push({ values: await read(), atMs: performance.now() });
    await sleep(10);
  }
  return readings;
}

/** Page milliseconds for each real one. `expected` only says which readings are fresh. */
export async function measureRates(read: Read, expected: number, realMs: number) {
  const rounds: Reading[][] = [];
  while (rounds.length < ROUNDS) rounds.push(await readRound(read, realMs / ROUNDS));
  const rateOf = (name: string) => {
    const lagMs = ({ values, atMs }: Reading) => atMs - values[name] / expected;
    const freshest = rounds.map((round) => round.toSorted((a, b) => lagMs(a) - lagMs(b))[0]);
    const slopes = freshest.slice(2).map((last, index) => {
      const first = freshest[index];
      return (last.values[name] - first.values[name]) / (last.atMs - first.atMs);
    });
    return median(slopes);
  };
  return Object.fromEntries(Object.keys(rounds[0][0].values).map((name) => [name, rateOf(name)]));
}

export async function expectRate(read: Read, rate: number, realMs = 700) {
  const rates = Object.entries(await measureRates(read, rate, realMs));
  expect(rates.filter(([, found]) => !(Math.abs(found / rate - 1) < 0.15))).toEqual([]);
}

/** Waits until all that `read` gives has moved on. */
export async function untilMoving(read: Read) {
  const before = await read();
  const still = async () =>
    Object.entries(await read()).filter(([name, now]) => now === before[name]);
  await expect.poll(still).toEqual([]);
}

/** A page with one CSS animation, and a reader for it and the page's clock. */
export const MOVING = `<style>@keyframes move { to { translate: 100000px } }</style>
  <div id="box" style="animation: move 1000s linear">.</div>`;

export const readMoving = (frame) => () =>
  frame.evaluate(() => ({ css: box.getBoundingClientRect().x * 10, clock: performance.now() }));
