import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { click, press, selectRequest, showPart, showView } from '../support/gestures';
import { axeViolations, expectText, textOf, textsOf } from '../support/panel';
import { serve } from '../support/server';

const site = serve({
  '/plain.json': '{"id": 1}',
  '/parsed.json': '{"id": 12345678901234567890}',
  '/document': '<p>Hello',
  '/form': 'taken',
  '/beacon': 'taken',
  '/by-worker': 'taken',
  '/thread.js': `fetch('/by-worker').then(() => postMessage(0))`,
});
const tabs = sharedTabs();
let scope: Scope;
let panel: Page;

beforeAll(async () => {
  const tab = await tabs.inspect(site.page(''));
  scope = tab.scope;
  await tab.page.evaluate(async () => {
    for (const [responseType, url] of [
      ['', '/plain.json'],
      ['json', '/parsed.json'],
      ['document', '/document'],
    ]) {
      const xhr = new XMLHttpRequest();
      xhr.open('GET', url);
      await new Promise((onload) => Object.assign(xhr, { responseType, onload }).send());
    }
    const body = new FormData();
    body.append('a', 'b');
    await (await fetch('/form', { method: 'POST', body })).text();
    navigator.sendBeacon('/beacon', 'x');
    await new Promise((onmessage) => Object.assign(new Worker('/thread.js'), { onmessage }));
  });
  await scope.requests();
  panel = tabs.keep(await scope.openPanel());
  await showView(panel, 'network');
});

async function expectNote(name: string, part: string, note: RegExp) {
  await selectRequest(panel, name);
  await showPart(panel, part);
  await panel.waitForSelector('.net-detail :is(.net-pairs, .net-json, .net-text)');
  await expect.poll(() => textOf(panel, '.net-limit')).toMatch(note);
}

test.each([
  ['parsed.json', 'Response', /parsed value written out again/],
  ['document', 'Response', /parsed document written out again/],
  ['form', 'Payload', /the boundary on the wire was -+\w+/],
  ['by-worker', 'Timing', /ends at the response’s headers\.$/],
  ['plain.json', 'Response', /^$/],
  ['plain.json', 'Timing', /^$/],
  ['beacon', 'Timing', /^$/],
])('%s, under %s', expectNote);

test('a rule that matches what it cannot reach', async () => {
  await scope.setRules([{ match: { url: '*/beacon' }, action: { type: 'block' } }]);
  await expectNote('beacon', 'Headers', /Rules reach only/);
  await expectNote('form', 'Headers', /^$/);
  await showView(panel, 'rules');
  await click(panel, '.rule-list .rule-action');
  await expectText(panel, 'Matches 0 logged requests; 1 more out of reach', '.rule-matches');
  await scope.setRules([]);
  await showView(panel, 'network');
});

test('media past 16×, and what a slowed network leaves out', async () => {
  await scope.setTimeDilation(16);
  await expectText(panel, '16× slower', '.clock-status');
  expect(await textsOf(panel, '.clock-limits p')).toEqual([]);
  await scope.setTimeDilation(20);
  await press(panel, 'What differs from this clock');
  await expectText(panel, 'at 20× they run ahead', '.clock-limits');
  await panel.keyboard.press('Escape');
  await press(panel, 'Options');
  await click(panel, '.option label', 'Slow the network too');
  await expectText(panel, 'long poll', '.option');
  await panel.keyboard.press('Escape');
  await expectNote('beacon', 'Timing', /does not slow this kind/);
  expect(await axeViolations(panel)).toEqual([]);
  await expectNote('form', 'Timing', /^$/);
});

test.each(['null', '', '-1'])('a tab id of “%s” is no tab', async (tabId) => {
  await panel.evaluate((id) => void setTimeout(() => (location.search = `?tabId=${id}`)), tabId);
  const shown = () =>
    panel.evaluate(() => location.search + document.body.textContent).catch(() => '');
  await expect.poll(shown).toContain(`=${tabId}No tab to inspectThis address names no tab`);
});
