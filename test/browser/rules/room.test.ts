import type { Page } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { stopBackground } from '../support/background';
import { inspect, isFirefox } from '../support/browser';
import { dropFile, fill, press, showView } from '../support/gestures';
import { expectText } from '../support/panel';
import { serve } from '../support/server';

const site = serve({ '/big': 'from the server' });
const CHARS = 3_600_000;
const mock = (letter: string, chars = CHARS) => ({
  match: { url: '*/big' },
  action: { type: 'mock', status: 200, body: letter.repeat(chars) },
});
const answerIn = (page: Page) =>
  page.evaluate(async () => {
    const text = await (await fetch('/big')).text();
    return `${text[0]} × ${text.length}`;
  });

async function openPanel(scope: Scope, hosts: string[]) {
  const panel = await scope.openPanel();
  const keys = hosts.map((host) => `rules:${site.url('', host)}`);
  onTestFinished(async () => {
    await panel.evaluate((keys) => chrome.storage.local.remove(keys), keys);
    await panel.evaluate(() => chrome.storage.session.remove('filler'));
    await panel.close();
  });
  await showView(panel, 'rules');
  return panel;
}

test('three tabs each take 3.6 MB, and keep it through a restart of the background', async () => {
  const tabs = [];
  for (const letter of 'abc') {
    const { page, scope } = await inspect(site.page(''));
    await scope.setRules([mock(letter)]);
    tabs.push({ page, scope, letter });
  }
  await stopBackground(tabs[0].page.browser());
  for (const { page, scope, letter } of tabs) {
    await scope.requests();
    expect(await answerIn(page)).toBe(`${letter} × ${CHARS}`);
  }
});

test('a third site’s 3.6 MB is saved, or the message says what to delete', async () => {
  const hosts = ['one.localhost', 'two.localhost', 'three.localhost'];
  const { page, scope } = await inspect(site.page('', hosts[2]));
  const panel = await openPanel(scope, hosts);
  for (const host of hosts.slice(0, 2)) {
    const data = { paused: false, rules: [{ id: 'saved-1', ...mock('a') }] };
    const item = { [`rules:${site.url('', host)}`]: { version: 1, data } };
    await panel.evaluate((item) => chrome.storage.local.set(item), item);
  }
  await press(panel, 'New rule');
  await fill(panel, { pattern: '*/big', responseBody: 'c'.repeat(CHARS) });
  await press(panel, 'Save');
  // Firefox's local storage has no such quota.
  if (!isFirefox) {
    await expectText(panel, 'no room to save the rules', '.toast');
    for (const host of hosts.slice(0, 2))
      await expectText(panel, `${site.url('', host)} (3.6 MB)`, '.toast');
    await press(panel, 'Dismiss');
    await panel.evaluate(
      (key) => chrome.storage.local.remove(key),
      `rules:${site.url('', hosts[0])}`,
    );
    await press(panel, 'Save');
  }
  await expectText(panel, 'Saved', '.rule-editor [type=submit]');
  expect(await answerIn(page)).toBe(`c × ${CHARS}`);
});

// A private window's rules stay in memory whatever their size, and can fill it.
test('with session storage full, rules apply, or the tab to empty is named and nothing is lost', async () => {
  const other = await inspect(site.page(''));
  await other.scope.setRules([mock('o', 50_000)]);
  const { page, scope } = await inspect(site.page('', 'localhost'));
  await scope.setRules([mock('a', 10)]);
  const panel = await openPanel(scope, ['localhost']);
  await panel.evaluate(async () => {
    const { session } = chrome.storage;
    const freeBytes = session.QUOTA_BYTES - (await session.getBytesInUse(null));
    await session.set({ filler: 'x'.repeat(freeBytes - 30_000) });
  });
  // Firefox states a quota, and does not hold an extension to it.
  if (isFirefox) {
    await scope.setRules([mock('b', 90_000)]);
    expect(await answerIn(page)).toBe('b × 90000');
    return;
  }
  await expect(scope.setRules([mock('b', 90_000)])).rejects.toThrow(
    `another inspected tab: ${other.page.url()}`,
  );
  expect(await answerIn(page)).toBe('a × 10');

  // Saved rules take no room there.
  await scope.setRules([]);
  await dropFile(panel, 'rules.json', JSON.stringify([mock('s', 90_000)]));
  await expect.poll(() => answerIn(page)).toBe('s × 90000');
});
