import { createRequire } from 'node:module';
import type { Page } from 'puppeteer-core';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { click, press, retype } from '../support/gestures';
import { axeViolations, expectText, textOf, textsOf } from '../support/panel';
import { serve } from '../support/server';

/** react-spring ships no script for a page, so it is bundled as an app would. */
const [{ output }] = await build({
  configFile: false,
  logLevel: 'silent',
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    write: false,
    lib: {
      entry: createRequire(import.meta.url).resolve('@react-spring/web'),
      name: 'Spring',
      formats: ['iife'],
    },
  },
});
const site = serve({ '/spring.js': output[0].code });
const tabs = sharedTabs();
let page: Page;
let scope: Scope;
let panel: Page;

const pageMs = () => page.evaluate(() => performance.now());

async function stepBy(ms: number) {
  await press(panel, 'Options');
  await retype(panel, '[aria-label="Step time"]', `${ms}\n`);
  await panel.keyboard.press('Escape');
  await click(panel, '.clock-bar [title*="(>)"]');
}

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect(site.page('<script src="/spring.js"></script>')));
  await scope.pause();
  panel = tabs.keep(await scope.openPanel());
});

afterAll(() => panel.evaluate(() => chrome.storage.local.remove('settings')));

test.each([200, 600])('a step of %i ms ends where react-spring would by running', async (ms) => {
  await page.evaluate(() => {
    window.tween = new Spring.SpringValue(0);
    window.spring = new Spring.SpringValue(0);
    tween.start(1000, { config: { duration: 1000 } });
    spring.start(1000, { config: { tension: 25, friction: 10, precision: 0.001 } });
    window.frameCount = 0;
    cancelAnimationFrame(window.counting);
    window.counting = requestAnimationFrame(function count() {
      frameCount++;
      window.counting = requestAnimationFrame(count);
    });
  });
  const fromMs = await pageMs();
  await stepBy(ms);
  await expect.poll(async () => (await pageMs()) - fromMs).toBeCloseTo(ms, -0.5);
  await expect.poll(() => page.evaluate('frameCount')).toBe((ms * 60) / 1000);
  const [tween, spring] = await page.evaluate(() => [window.tween.get(), window.spring.get()]);
  expect(tween).toBeCloseTo(ms, -1);
  // It is critically damped at 5 rad/s. The library rounds each frame up to a whole millisecond.
  const turned = (5 * ms) / 1000;
  expect(Math.abs(spring - 1000 * (1 - (1 + turned) * Math.exp(-turned)))).toBeLessThan(20);
  await page.evaluate('void (tween.stop(), spring.stop())');
  await scope.step(50, { frameMs: 10 });
});

test.each(['Stop', 'Resume'])(
  'a step of ten minutes says that it is at work, until %s',
  async (button) => {
    const fromMs = await pageMs();
    await stepBy(600_000);
    await expectText(panel, 'Stepping 10 min', '.step-progress');
    await press(panel, button);
    await expect.poll(() => textOf(panel, '.step-progress')).toBe('');
    await scope.pause();
    await scope.step(0);
    const stoppedMs = await pageMs();
    expect(stoppedMs - fromMs).toBeLessThan(600_000);
    expect(await axeViolations(panel)).toEqual([]);
    expect(await pageMs()).toBe(stoppedMs);
    expect(await textOf(panel, '.toast')).toBe('');
  },
);

test('skipping its frames ends it on time, with its timers run, and the panel owns up to Date', async () => {
  await page.goto(site.page(''));
  await scope.animations();
  await expect.poll(() => textsOf(panel, '.clock-limits p')).toEqual([]);
  await page.evaluate(() => void setTimeout(() => (document.title = 'late'), 599_000));
  const fromMs = await pageMs();
  await stepBy(600_000);
  await press(panel, 'Skip the frames');
  await expect.poll(async () => (await pageMs()) - fromMs).toBeCloseTo(600_000, -0.5);
  await expect.poll(() => textOf(panel, '.step-progress')).toBe('');
  expect(await page.title()).toBe('late');
  await press(panel, 'What differs from this clock');
  await expectText(panel, 'min ahead of the real one', '.clock-limits');
  await page.reload();
  await expect.poll(() => textsOf(panel, '.clock-limits p')).toEqual([]);
});

test('a frame that the browser does not draw is not waited for at each frame of a step', async () => {
  const src = site.page('', 'localhost');
  await page.bringToFront();
  await page.goto(site.page(`<iframe style="display: none" src="${src}"></iframe>`));
  const frame = await page.waitForFrame(src);
  // In Firefox, a frame of another origin runs for a moment before it hears of the pause.
  const frameMs = () => frame.evaluate(() => performance.now());
  const isPaused = async () => (await frameMs()) === (await scope.step(0).then(frameMs));
  await expect.poll(isPaused).toBe(true);
  const fromMs = await frameMs();
  // Were it, this would outlast the test.
  await scope.step(1500, { frameMs: 10 });
  expect((await frameMs()) - fromMs).toBeCloseTo(1500, -0.5);
});
