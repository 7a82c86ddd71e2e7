import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { click, press, retype, showView } from '../support/gestures';
import { axeViolations, isPressed, rowNames, textOf } from '../support/panel';
import { serve } from '../support/server';

const site = serve();
const tabs = sharedTabs();
let page: Page;
let scope: Scope;
let panel: Page;

const status = () => textOf(panel, '.clock-status');
const expectStatus = (text) => expect.poll(status).toBe(text);
const pageMs = () => page.evaluate(() => performance.now());
const animate = (id) =>
  page.evaluate(
    (name) => void document.body.animate({ opacity: [0, 1] }, { id: name, duration: 9e5 }),
    id,
  );

/** The page's rate lies between these, however long each reading took. */
async function rateBounds() {
  const read = async () => [performance.now(), await pageMs(), performance.now()];
  const [before, fromMs, after] = await read();
  await new Promise((resolve) => setTimeout(resolve, 200));
  const [laterBefore, toMs, laterAfter] = await read();
  return [(toMs - fromMs - 2) / (laterAfter - before), (toMs - fromMs + 2) / (laterBefore - after)];
}

async function expectRate(rate) {
  await scope.animations();
  const [least, most] = await rateBounds();
  expect(least).toBeLessThanOrEqual(rate);
  expect(most).toBeGreaterThanOrEqual(rate);
}

async function typeInto(label, text) {
  await retype(panel, `input[aria-label="${label}"]`, text);
  await panel.keyboard.press('Enter');
  await panel.evaluate(() => document.activeElement.blur());
}

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect(site.page('<p>Clock</p>')));
  panel = tabs.keep(await scope.openPanel({ theme: 'light' }));
});

afterAll(() => panel.evaluate(() => chrome.storage.local.remove('settings')));

test('a preset, a key or a typed value sets the page’s speed, and the bar says so', async () => {
  await click(panel, '.clock-bar .chip', '5×');
  await expectStatus('5× slower');
  await expectRate(1 / 5);
  await panel.keyboard.press('0');
  await expectStatus('10× slower');
  await panel.keyboard.press('[');
  await expectStatus('20× slower');
  await typeInto('Dilation', '0,5');
  await expectStatus('2× faster');
  await expectRate(2);
});

test('a dilation out of range is refused, and its digits are no shortcuts', async () => {
  await typeInto('Dilation', '250');
  await expect.poll(() => textOf(panel, '.toast')).toContain('from 0.1 to 100, not “250”');
  expect(await status()).toBe('2× faster');
  await press(panel, 'Dismiss');
  await panel.keyboard.press('1');
  await expectStatus('Real time');
});

test('pauses, and steps by a frame or by the set time', async () => {
  await press(panel, 'Pause');
  await expectStatus('Paused');
  await scope.animations();
  const pausedMs = await pageMs();
  const stepped = async () => (await pageMs()) - pausedMs;
  await panel.keyboard.press('.');
  await expect.poll(stepped).toBeCloseTo(1000 / 60, -0.5);
  await press(panel, 'Options');
  await typeInto('Step time', '250');
  await panel.keyboard.press('Escape');
  await press(panel, 'Step 250 ms');
  await expect.poll(stepped).toBeCloseTo(250 + 1000 / 60, -0.5);
  await panel.keyboard.press('p');
  await expectStatus('Real time');
});

test('pauses when the next animation starts, once', async () => {
  await panel.keyboard.press('n');
  await expectStatus('Will pause');
  await scope.animations();
  await animate('caught');
  await expectStatus('Paused');
  expect(await isPressed(panel, 'Pause when the next animation starts')).toBe(false);
  expect(await axeViolations(panel)).toEqual([]);
  await press(panel, 'Resume');
  await expectStatus('Real time');
});

test('the options reach the inspection, and only the log’s are remembered', async () => {
  const checked = () =>
    panel.$$eval('.clock-bar :checked', (boxes) =>
      boxes.map((box) => box.parentElement.textContent),
    );
  const saved = () =>
    panel.evaluate(async () => (await chrome.storage.local.get('settings')).settings.data);
  await press(panel, 'Options');
  for (const label of ['Slow the network too', 'Keep across', 'Wire details']) {
    await click(panel, '.option label', label);
  }
  await expect.poll(() => textOf(panel, 'button[aria-label^=Options]')).toBe('1');
  await expect.poll(checked).toEqual(['Slow the network too']);
  await expect.poll(saved).toMatchObject({ wireDetails: false, keepAcrossNavigations: false });
  expect(await saved()).not.toHaveProperty('slowNetwork');
  expect(await axeViolations(panel)).toEqual([]);
  await panel.keyboard.press('Escape');

  expect((await rowNames(panel)).join()).toContain('caught');
  await page.goto(site.page('<p>Next</p>'));
  await expect.poll(() => textOf(panel, 'main')).toContain('No animations or requests yet');
});

test('clears the log', async () => {
  await page.evaluate(() =>
    document.body.animate({ opacity: [0, 1] }, { id: 'brief', duration: 9 }).finish(),
  );
  await scope.animations();
  await expect.poll(async () => (await rowNames(panel)).join()).toContain('brief');
  await press(panel, 'Clear the log');
  await expect.poll(() => rowNames(panel)).toEqual([]);
  expect(await scope.animations()).toEqual([]);
});

test('lists its shortcuts, and moves between views by arrow keys', async () => {
  await panel.keyboard.press('?');
  await expect.poll(() => textOf(panel, ':popover-open')).toContain('Step one frame');
  await panel.keyboard.press('Escape');
  await showView(panel, 'timeline');
  await panel.keyboard.press('ArrowRight');
  await expect.poll(() => panel.$eval('[data-view]', (view) => view.dataset.view)).toBe('network');
});
