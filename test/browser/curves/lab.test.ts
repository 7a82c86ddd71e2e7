import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { click, press, retype, showView } from '../support/gestures';
import { axeViolations, textOf } from '../support/panel';
import { serve } from '../support/server';

const site = serve();
const tabs = sharedTabs();
let page: Page;
let scope: Scope;
let panel: Page;

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect(
    site.page(`
    <style>@keyframes grow { from { width: 0 } to { width: 1000px } } #bar { animation: grow 60s ease-in }</style>
    <p id="bar">a</p><p id="ball">b</p>
    <script src="/node_modules/gsap/dist/gsap.min.js"></script>`),
  ));
  await scope.pause();
  await page.evaluate(`void gsap.to('#ball', { x: 300, duration: 0.6, ease: 'bounce.out' })`);
  await scope.step(640, { frameMs: 20 });
  await scope.step(500);
  panel = tabs.keep(await scope.openPanel());
});

const shown = (selector) => expect.poll(() => textOf(panel, selector));

async function paste(text) {
  await retype(panel, '.lab-paste', text);
  await panel.keyboard.press('Enter');
}

test('a finding leads to its animation, which takes a new curve and duration, and gives them back', async () => {
  await showView(panel, 'findings');
  await click(panel, '[role=option]', 'Animates layout');
  await shown('.fault').toContain('Animates width.');
  expect(await axeViolations(panel)).toEqual([]);
  await press(panel, 'Show on the timeline');
  await panel.waitForSelector('.finding-mark');
  await showView(panel, 'curves');
  await press(panel, 'Load its curve');
  await shown('.lab-key').toBe('easeIn');

  const widthAfter = async (ms) => {
    await page.bringToFront();
    await scope.step(ms);
    const width = await page.$eval('#bar', (bar) => bar.offsetWidth);
    await panel.bringToFront();
    return width;
  };
  await paste('steps(4)');
  await retype(panel, '[aria-label^=Duration]', '8000');
  await press(panel, 'Apply');
  await expect.poll(() => page.evaluate('document.getAnimations()[0].currentTime')).toBe(0);
  expect(await widthAfter(5000)).toBe(500);
  await press(panel, 'Undo');
  await expect
    .poll(() => page.evaluate('document.getAnimations()[0].effect.getTiming().duration'))
    .toBe(60_000);
  expect(await widthAfter(25_000)).toBe(315);
});

test('a script’s run shows its samples under their fit, and opens in the lab as that curve', async () => {
  await showView(panel, 'timeline');
  await click(panel, '.virtual-row', 'bounceOut');
  await shown('.record-graph figcaption').toMatch(/^bounceOut fits \d+ samples with an error of/);
  expect(await panel.$('.record-graph .graph-dots')).not.toBeNull();
  await click(panel, '[aria-label="Open in the curve lab"]');
  await shown('.lab-key').toBe('bounceOut');
  await shown('.lab-key.other').toBe('As sampled');
  await shown('.lab-controls').toContain('A script drives it');
});
