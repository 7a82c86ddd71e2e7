import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { serve } from '../support/server';
import { show, WAYS } from '../support/ways';
import { expectRate, MOVING, measureRates, readMoving } from './rates';

const fixture = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const site = serve({
  '/sources.js': fixture('sources.js'),
  '/frame': MOVING,
});
const errors = [];
let page: Page;
let scope: Scope;
let pausedAtMs = 0;

async function read(isForRate = false) {
  const frame = page.frames().find((frame) => frame.url().includes('localhost'));
  const [values, { css }] = await Promise.all([
    page.evaluate((given) => readProbes(given), isForRate),
    readMoving(frame)(),
  ]);
  return { ...values, 'cross-origin frame': css };
}

const readForRate = () => read(true);

/** The sources whose progress from `before` to `after` fails the test, with that progress. */
const failing = (before, after, holds) =>
  Object.keys(before)
    .map((name) => [name, after[name] - before[name]])
    .filter(([name, movedMs]) => !holds(movedMs, name));

/** A player reports its position in coarse jumps, and for a while after it has stopped. */
const isMedia = (name) => /video|audio/.test(name);

describe.each(WAYS)('$name', (way) => {
  const tabs = sharedTabs();
  beforeAll(async () => {
    page = await tabs.newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    scope = await show({ page, site, way }, fixture('sources.html'), (it) => it.setTimeDilation(4));
    await vi
      .waitUntil(() => page.evaluate(() => !!window.readProbes), 30_000)
      .catch(() => expect.fail(`It did not start: ${errors}`));
  });

  test('set before they start, all 36 kinds of motion run at a quarter speed', async () => {
    expect(Object.keys(await read())).toHaveLength(36);
    await expectRate(readForRate, 1 / 4, 1750);
    if (process.env.PRINT_RATES) console.table(await measureRates(readForRate, 1 / 4, 8000));
  });

  test('changed in mid-flight, all follow', async () => {
    await scope.setTimeDilation(2);
    await expectRate(readForRate, 1 / 2, 1400);
  });

  test('paused, all stand still', async () => {
    await scope.pause();
    pausedAtMs = performance.now();
    await scope.step(0);
    let before = await read();
    const playing = async () => {
      const earlier = before;
      before = await read();
      return failing(earlier, before, (movedMs, name) => !isMedia(name) || movedMs === 0);
    };
    await sleep(200);
    await expect.poll(playing, { interval: 200 }).toEqual([]);
    await sleep(400);
    expect(failing(before, await read(), (movedMs) => movedMs === 0)).toEqual([]);
  });

  test('stepped, all move by the step', async () => {
    await scope.step();
    const before = await read();
    for (let count = 0; count < 3; count++) await scope.step(400);
    const tolerance = (name) => (isMedia(name) ? 50 : 2);
    expect(
      failing(before, await read(), (movedMs, name) => Math.abs(movedMs - 1200) <= tolerance(name)),
    ).toEqual([]);
  });

  test('through any changes, nothing runs backwards or leaps over the time spent paused', async () => {
    await sleep(Math.max(0, pausedAtMs + 2000 - performance.now()));
    let before = await read();
    let beforeMs = performance.now();
    await scope.setTimeDilation(1);
    const changes = [
      scope.resume,
      () => scope.setTimeDilation(10),
      scope.pause,
      scope.resume,
      () => scope.setTimeDilation(1.5),
      scope.detach,
    ];
    for (const change of changes) {
      await change();
      await sleep(100);
      const startedMs = performance.now();
      const after = await read();
      // No rate here is above 1, so nothing may move further than real time did, give or take a stall.
      const mostMs = performance.now() - beforeMs + 600;
      expect(
        failing(
          before,
          after,
          (movedMs, name) => movedMs >= (isMedia(name) ? -100 : -0.5) && movedMs <= mostMs,
        ),
      ).toEqual([]);
      [before, beforeMs] = [after, startedMs];
    }
  });

  test('after detach, all run at normal speed, and the page met no error', async () => {
    await expectRate(readForRate, 1, 1400);
    expect(errors).toEqual([]);
  });
});
