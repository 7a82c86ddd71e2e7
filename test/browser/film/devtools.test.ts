/** Catching, looking at and saving films, inside the browser's own DevTools. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { APP_ROUTES } from '../apps';
import { isFirefox, sharedTabs } from '../support/browser';
import { openRealDevTools, type RealDevTools } from '../support/devtools';
import { downloadBy } from '../support/downloads';
import { serve } from '../support/server';
import { BOUNCE } from './pages';
import { handsOn } from './panel-hands';
import { lookAt, play } from './reading';

const site = serve(APP_ROUTES);
const tabs = sharedTabs();
let page: Page;
let devtools: RealDevTools;
let hands: ReturnType<typeof handsOn>;

beforeAll(async () => {
  page = await tabs.newPage();
  await page.setViewport(null);
  await page.goto(site.url('/mui/production/'));
  devtools = await openRealDevTools(page);
  hands = handsOn(devtools);
  await vi.waitUntil(() => hands.shown('.virtual-row'), 15_000);
});
afterAll(() => devtools?.close());

const expectSpeed = (text: string) => expect.poll(() => hands.shown('.clock-status')).toBe(text);

/** How much of the backdrop, which is half black, has gone in the frame that the viewer shows. */
async function shareGone() {
  const [{ corner }] = await lookAt(page, [await hands.pixelAt(0.5, 0.97)]);
  return corner / 127.5 - 1;
}

test('catches a MUI dialog’s close, shows it half gone, and saves a video that plays', async () => {
  await page.click('#open');
  await page.waitForFunction(() => {
    const container = document.querySelector('.MuiDialog-container');
    return container && getComputedStyle(container).opacity === '1';
  });
  await hands.arm();
  await page.click('#cancel', { delay: 80 });
  await expect.poll(() => hands.shown('.film-progress, .filmstrip')).toContain('Click on "Cancel"');

  // Chrome's picture is of the front tab, so it must wait while that is another.
  const other = await tabs.newPage();
  await other.goto(site.page('<body style="background: #0f0">'));
  // Firefox may have finished by now.
  const waiting = isFirefox ? /Waiting|Film:/ : /Waiting/;
  await expect.poll(() => hands.shown('.film-progress, .filmstrip')).toMatch(waiting);
  await other.close();
  await page.bringToFront();

  await hands.filmed('Click on "Cancel"');
  await expectSpeed('Real time');
  expect(await page.$('[role=dialog]')).toBeNull();

  // It fades over 195 ms on MUI's standard curve.
  const EASED = [0, 0.02, 0.09, 0.25, 0.48, 0.67, 0.79, 0.88, 0.93, 0.97, 0.99, 1, 1];
  const gone = [];
  for (const _ of EASED) {
    gone.push(await shareGone());
    await hands.press('.filmstrip-track', 'ArrowRight');
  }
  expect(gone).toEqual(EASED.map((share) => expect.closeTo(share, 1)));

  const [, count] = (await hands.shown('.film-moment')).match(/of (\d+)/).map(Number);
  expect(count).toBeLessThan(45);
  // The film lies from 3% to 83% of the track.
  await hands.drag('.filmstrip-track', [0.7, 0.5], [0.03 + (0.8 * 4.5) / count, 0.5]);
  await expect.poll(() => hands.shown('.film-moment')).toContain('67 ms · frame 5');
  expect(await shareGone()).toBeCloseTo(0.5, 1);
  expect(await hands.shown('.film-viewer option')).toContain('dialog "Delete file"');

  await hands.click('[aria-label="Save the film"]');
  await hands.click('.film-sheet .chip', '2× slower');
  const saved = await downloadBy(page, () => hands.click('.film-sheet button', 'Save as WebM'));
  expect(saved.name).toBe('film-click-on-cancel.webm');
  const { durationMs, first, last } = await play(page, saved.bytes);
  expect(durationMs).toBeCloseTo((2 * count * 1000) / 60, -1);
  expect(first.corner).toBeCloseTo(127, -1.3);
  expect(last.corner).toBeGreaterThan(245);
});

test('a cancelled catch leaves the page running, and the last film in place', async () => {
  await hands.arm();
  await hands.click('.film-progress button', 'Cancel');
  await expect.poll(() => hands.shown('.film-progress')).toBe('');

  // Long enough that the catch is still under way when it is cancelled.
  await page.$eval('#open', (button) => {
    button.onclick = () => button.animate({ opacity: 0.5 }, 60_000);
  });
  await hands.arm();
  await page.click('#open');
  await expect.poll(() => hands.shown('.film-progress')).toMatch(/Click on "Open".* \d+ of \d+/);
  await expectSpeed('Paused');
  await hands.click('.film-progress button', 'Cancel');
  await expectSpeed('Real time');
  await page.waitForFunction(
    () => getComputedStyle(document.querySelector('.MuiDialog-container')).opacity === '1',
  );
  expect(await hands.shown('.filmstrip')).toContain('Click on "Cancel"');
  expect(await hands.shown('.film-progress, [role=alert]')).toBe('');
});

test('names a bounce that is drawn in a canvas, and nothing where nothing moves', async () => {
  await page.goto(site.page(BOUNCE));
  await hands.arm();
  await page.click('canvas');
  await hands.filmed('canvas');
  const [across, down] = await page.evaluate(() => [240 / innerWidth, 200 / innerHeight]);

  await hands.drag('.film-page', [across + 0.1, 0.1], [across + 0.3, 0.5]);
  await expect.poll(() => hands.shown('.film-traces')).toContain('Nothing clear moves here');
  await hands.drag('.film-page', [across * 0.25, 0], [across * 0.75, down * 0.99]);
  await expect
    .poll(() => hands.shown('.film-traces figcaption'))
    .toMatch(/^Up and down: bounceOut, (39\d|40\d) ms$/);

  await hands.press('body', 'o');
  await expect
    .poll(() => devtools.evaluate('document.querySelector(".film-onion")?.naturalWidth'))
    .toBeGreaterThan(0);
});

test('films a stretch with no input, and refuses one past the caps', async () => {
  const setLength = (ms: number) =>
    devtools.evaluate(async (value) => {
      const field = document.querySelector('[aria-label="The film’s length in ms"]');
      Object.assign(field, { value }).dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
      field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
    }, ms);
  await setLength(60_000);
  await hands.click('.film-sheet button', 'Start filming');
  await expect.poll(() => hands.shown('[role=alert]')).toContain('the limit is 1,000 frames');
  await setLength(70);
  await hands.click('.film-sheet button', 'Start filming');
  await hands.filmed('70 ms of the page');
  expect(await hands.shown('.film-moment')).toBe('0 ms · frame 1 of 3');
  await expectSpeed('Real time');
});

test('a key is caught as it goes down, and a drag as it is let go', async () => {
  await page.evaluate(() => {
    window.times = {};
    for (const type of ['keydown', 'keyup', 'pointerdown', 'pointerup']) {
      addEventListener(type, () => {
        times[type] = performance.now();
        document.body.animate({ opacity: 0.5 }, 60_000);
      });
    }
  });
  async function caught(title: string) {
    await hands.click('.film-progress button', 'Stop here');
    await hands.filmed(title);
    await expectSpeed('Real time');
    return page.evaluate('times');
  }

  await hands.arm();
  await page.keyboard.press('Escape', { delay: 80 });
  const { keydown, keyup } = await caught('Escape key');
  expect(keyup).toBe(keydown);

  await hands.arm();
  await page.mouse.move(20, 20);
  await page.mouse.down();
  await page.mouse.move(90, 20, { steps: 3 });
  await sleep(80);
  await page.mouse.up();
  const { pointerdown, pointerup } = await caught('Drag of');
  expect(pointerup - pointerdown).toBeGreaterThan(70);
});
