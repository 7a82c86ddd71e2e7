import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { attach, isFirefox, sharedTabs } from '../support/browser';
import { click } from '../support/gestures';
import { axeViolations, textOf } from '../support/panel';
import { serve } from '../support/server';

const site = serve();
const tabs = sharedTabs();
let page: Page;
let scope: Scope;
let panel: Page;

// The panel may be in the middle of loading again.
const main = () => textOf(panel, 'main').catch(() => '');

beforeAll(async () => {
  page = await tabs.newPage();
  await page.goto(site.page('<script>window.clock = Date.now</script>'));
  scope = await attach(page);
  panel = tabs.keep(await scope.openPanel());
});

test('says that the page loaded first, until it is reloaded from the notice', async () => {
  await expect.poll(main).toContain('This page loaded before Slowscope');
  expect(await axeViolations(panel)).toEqual([]);
  await page.evaluate('window.stale = true');
  await click(panel, '.notice button', 'Reload');
  await expect.poll(() => page.evaluate('window.stale').catch(() => true)).toBeUndefined();
  await expect.poll(main).not.toContain('loaded before');
  await expect.poll(() => page.evaluate('document.readyState')).toBe('complete');
});

test('says when a cap has cut something, until the log is cleared', async () => {
  await page.evaluate(() => {
    const values = Array.from({ length: 200 }, () => 'x'.repeat(1000));
    document.body
      .animate({ '--a': values, '--b': values, '--c': values, '--d': values }, 1)
      .finish();
  });
  await scope.animations();
  await expect.poll(main).toMatch(/missing \d+ events? that the page sent malformed/);
  await click(panel, '.notice button', 'Clear the log');
  await expect.poll(main).not.toContain('is missing');
});

test('says when the inspection has ended, and starts it again', async () => {
  await scope.detach();
  await expect.poll(main).toContain('This inspection has ended');
  await click(panel, '.notice button', 'Start again');
  await expect.poll(main).toContain('loaded before');
  await panel.keyboard.press('2');
  await expect.poll(() => textOf(panel, '.clock-status')).toBe('2× slower');
});

test('says when extensions may not touch the page, until it is an ordinary one again', async () => {
  // Firefox lets extensions into a data: page.
  await page.goto(
    isFirefox ? site.page('', 'restricted.localhost') : 'data:text/html,Out of reach',
  );
  await expect.poll(main).toContain('does not let extensions run on this page');
  await page.goto(site.page('Within reach'));
  await expect.poll(main).not.toContain('does not let extensions run');
});
