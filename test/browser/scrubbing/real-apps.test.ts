import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { APP_ROUTES } from '../apps';
import { latestAnimation, tap } from '../support/app';
import { sharedTabs } from '../support/browser';
import { click, press } from '../support/gestures';
import { axeViolations, textOf } from '../support/panel';
import { serve } from '../support/server';

const site = serve(APP_ROUTES);
const tabs = sharedTabs();
const DIALOG = '.MuiDialog-container';
let page: Page;
let scope: Scope;

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect());
});

async function open(app: string) {
  await scope.resume();
  await page.goto(site.url(`/${app}/production/`));
  await scope.clear();
}

const opacityOf = (selector: string) =>
  page.$eval(selector, (element) => Number(getComputedStyle(element).opacity));

test('Radix does not hear its exit end in a scrub, and does once it plays on', async () => {
  await open('radix');
  await tap(page, '#open');
  await latestAnimation(scope, ({ name }) => name === 'sheet-in', 'finished');
  await scope.pause();
  await tap(page, '#close');
  const { id, startMs } = await latestAnimation(
    scope,
    ({ name }) => name === 'sheet-out',
    'running',
  );
  for (const ms of [1000, -50, 1000]) {
    await scope.scrub([id], startMs + ms);
    await scope.step(20);
    expect(await opacityOf('.sheet')).toBeCloseTo(ms > 0 ? 0 : 1, 2);
  }
  await scope.endScrub([id], { restore: true });
  expect(await opacityOf('.sheet')).toBe(1);
  await scope.resume();
  await expect.poll(() => page.$('.sheet')).toBeNull();
});

test('Svelte’s transition scrubs while it plays, and once Svelte has dropped its effect', async () => {
  await open('svelte');
  await scope.pause();
  await tap(page, '#toggle');
  await scope.step(40, { frameMs: 20 });
  const isScale = ({ kind }) => kind === 'web-animation';
  const { id, startMs } = await latestAnimation(scope, isScale, 'running');
  await scope.scrub([id], startMs + 900);
  await scope.step(20);
  await scope.scrub([id], startMs + 50);
  expect(await opacityOf('[role=status]')).toBeCloseTo(0.41, 1);
  await scope.endScrub([id]);
  await scope.resume();
  await latestAnimation(scope, isScale, 'finished');
  await expect.poll(() => page.evaluate('document.getAnimations().length')).toBe(0);
  const ended = await latestAnimation(scope, isScale, 'finished');
  await scope.scrub([id], ended.startMs + 50);
  expect(await opacityOf('[role=status]')).toBeCloseTo(0.41, 1);
  expect(await page.evaluate('document.getAnimations().length')).toBe(0);
  await scope.endScrub([id]);
  expect(await opacityOf('[role=status]')).toBe(1);

  await scope.pause();
  await scope.replay([id]);
  await scope.step(50);
  await expect.poll(() => opacityOf('[role=status]')).toBeCloseTo(0.41, 1);
  await scope.resume();
  await expect.poll(() => opacityOf('[role=status]')).toBe(1);
  expect((await scope.animations()).filter(isScale)).toEqual([ended]);
});

test('the panel pauses MUI’s exit to scrub it, and turns its controls off once it is gone', async () => {
  await open('mui');
  await tap(page, '#open');
  const isFade = ({ label, name }) => label.startsWith('dialog') && name === 'opacity';
  const entry = await latestAnimation(scope, isFade, 'finished');
  await scope.scrub([entry.id], entry.startMs + entry.durationMs / 2);
  expect(await opacityOf(DIALOG)).toBeCloseTo(0.776, 1);
  await scope.endScrub([entry.id]);

  const panel = tabs.keep(await scope.openPanel());
  await page.bringToFront();
  await scope.setTimeDilation(100);
  await scope.clear();
  await tap(page, '#cancel');
  const exit = await latestAnimation(scope, isFade, 'running');
  await panel.bringToFront();
  await click(panel, '.virtual-row.animation .row-name', 'Delete file');
  await (await panel.waitForSelector('[aria-label=Playhead]')).focus();
  await panel.keyboard.press('End');
  await expect.poll(() => opacityOf(DIALOG)).toBeCloseTo(0, 2);
  // Its timer would unmount it at once, if the page ran.
  await scope.setTimeDilation(0.1);
  await panel.keyboard.press('Home');
  await expect.poll(() => opacityOf(DIALOG)).toBeCloseTo(1, 1);
  await expect(scope.step(1)).resolves.toBeUndefined();
  await click(panel, '.transport button', 'Let go');
  await page.bringToFront();
  await expect.poll(() => page.$(DIALOG)).toBeNull();

  await panel.bringToFront();
  await expect.poll(() => textOf(panel, '.transport-limit')).toContain('removed from the page');
  expect(await panel.$$('.transport :is(button, input):enabled')).toEqual([]);
  expect(await axeViolations(panel)).toEqual([]);
  await press(panel, 'Catch it next time');
  await (await panel.waitForSelector('[aria-label=Catch][aria-pressed=true]')).click();
  const ids = (await scope.animations()).map(({ id }) => id);
  await expect(scope.scrub([exit.id], exit.startMs)).rejects.toThrow('removed from the page');
  await expect(scope.replay([exit.id])).rejects.toThrow('removed from the page');
  expect((await scope.animations()).map(({ id }) => id)).toEqual(ids);
});
