import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDemo } from '../../../dist/demo/server.js';
import { attach, inspect, isFirefox, newPage } from '../support/browser';
import { serve } from '../support/server';

const site = serve();
const DATE = Date.UTC(2031, 4, 6, 7, 8, 9, 10);
let demo: Awaited<ReturnType<typeof startDemo>>;
beforeAll(async () => {
  demo = await startDemo();
});
afterAll(() => demo.close());

test('three runs of the demo give the same pictures', async () => {
  const runs = [];
  for (let run = 0; run < 3; run++) {
    const { page, scope } = await inspect(undefined, { date: DATE, randomSeed: 7 });
    await page.setViewport({ width: 1000, height: 1300 });
    await scope.pause();
    await page.goto(demo.url);
    // The network keeps real time, so the answer must be in before the clock moves.
    await expect.poll(() => page.$eval('#reply', (reply) => reply.value)).toContain('tracks');
    const pictures = [];
    for (const ms of [0, 1000 / 60, 200, 450, 350]) {
      if (ms) await scope.step(ms);
      const png = await page.screenshot(isFirefox ? {} : { optimizeForSpeed: true });
      pictures.push(createHash('sha1').update(png).digest('hex'));
    }
    runs.push(pictures);
    await page.close();
  }
  expect(new Set(runs[0]).size).toBe(5);
  expect(runs).toEqual([runs[0], runs[0], runs[0]]);
});

const SVG = '<svg><rect><animate attributeName="x" to="99" dur="9s"/></rect></svg>';
const READ = `<script>const read = () => ({
  date: Date.now(), made: +new Date(), now: performance.now(), sum: performance.timeOrigin + performance.now(),
  random: Math.random(),
}); const first = read();</script>`;
const smilMs = (page) =>
  page.$$eval('svg', (all) => all.map((svg) => Math.round(svg.getCurrentTime() * 1000)));

test('each new document starts at the same time, date and numbers, and the one that was there is left alone', async () => {
  const page = await newPage();
  const url = site.page(`${READ}${SVG}`);
  await page.goto(url);
  const scope = await attach(page, { date: new Date(DATE).toISOString(), randomSeed: 7 });
  expect(Math.abs((await page.evaluate('Date.now()')) - Date.now())).toBeLessThan(60_000);

  await scope.pause();
  await page.reload();
  const first = await page.evaluate('first');
  expect(first).toMatchObject({ date: DATE, made: DATE, now: 100, sum: DATE });
  await scope.step(250);
  await page.evaluate((svg) => document.body.insertAdjacentHTML('beforeend', svg), SVG);
  await page.screenshot();
  await scope.step(100);
  expect(await smilMs(page)).toEqual([350, 100]);
  const later = await page.evaluate('read()');
  expect(later).toMatchObject({ date: DATE + 350, now: 450, sum: DATE + 350 });
  expect(later.random).not.toBe(first.random);
  const inFrame = () =>
    document.body.appendChild(document.createElement('iframe')).contentWindow.Date.now();
  expect(await page.evaluate(inFrame)).toBe(DATE + 350);

  await page.goto(site.page(READ, 'localhost'));
  expect(await page.evaluate('first')).toEqual(first);

  await scope.resume();
  await page.reload();
  const running = await page.evaluate('first');
  expect(running.random).toBe(first.random);
  expect(running.date - DATE).toBeGreaterThanOrEqual(0);
  expect(running.date - DATE).toBeLessThan(10_000);
  expect(Math.abs(running.sum - running.date)).toBeLessThan(1000);
  await expect.poll(() => page.evaluate('Date.now()')).toBeGreaterThan(running.date);

  await expect(attach(page, { date: 'tomorrow' })).rejects.toThrow(/date must be.*"tomorrow"/);
  await expect(attach(page, { randomSeed: 0.5 })).rejects.toThrow(/randomSeed must be.*0\.5/);
});
