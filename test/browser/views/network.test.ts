import { resolve } from 'node:path';
import validate from 'har-validator';
import type { Page } from 'puppeteer-core';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { downloadBy } from '../support/downloads';
import {
  click,
  dropFile,
  fill,
  press,
  selectRequest,
  showPart,
  showView,
} from '../support/gestures';
import { axeViolations, expectText, requestNames, textOf } from '../support/panel';
import { memoryPanels } from './memory-panel';
import { SAMPLE } from './sample';

const openPanel = memoryPanels();
const ITEMS = 'items?page=2&q=red+shoes';
let host: Awaited<ReturnType<typeof openPanel>>['host'];
let panel: Page;

beforeAll(async () => {
  ({ panel, host } = await openPanel('network'));
  await host.openRecording(SAMPLE);
  await panel.setViewport({ width: 1200, height: 600 });
});

beforeEach(() => fill(panel, { 'Filter requests': '' }));

test('filters by type, failure and words, with totals', async () => {
  await expectText(panel, '10 of 11 requests', '.net-totals');
  await click(panel, '.chip', 'Img');
  await expect.poll(() => requestNames(panel)).toEqual(['icon.png']);
  await click(panel, '.chip', 'All');
  await click(panel, '.chip', 'Failed');
  await expect.poll(() => requestNames(panel)).toEqual(['missing', 'secure', 'price']);
  await click(panel, '.chip', 'Failed');
  await fill(panel, { 'Filter requests': 'method:post -/log.n/' });
  await expect.poll(() => requestNames(panel)).toEqual(['graphql LoadCart']);
  await fill(panel, { 'Filter requests': 'larger-than:lots' });
  await expectText(panel, 'larger-than: takes a size', '[data-view]');
  await fill(panel, { 'Filter requests': 'nothing-has-this' });
  await click(panel, 'button', 'Show all');
  await expect.poll(() => requestNames(panel)).toHaveLength(11);
});

test('sorts by a column, in reverse, and back by start', async () => {
  const first = async () => (await requestNames(panel))[0];
  for (const name of ['secure', 'price', ITEMS]) {
    await click(panel, '[role=columnheader] button', 'Status');
    await expect.poll(first).toBe(name);
  }
});

test('searches in headers and bodies', async () => {
  await press(panel, 'Search in headers and bodies');
  await panel.keyboard.type('NEEDLE');
  await expect.poll(() => requestNames(panel)).toEqual([ITEMS, 'graphql LoadCart']);
  await selectRequest(panel, 'items');
  await expectText(panel, 'needle', 'mark');
  await panel.focus('.net-search input');
  await panel.keyboard.press('Escape');
  await expect.poll(async () => (await requestNames(panel)).length).toBeGreaterThan(2);
  await press(panel, 'Search in headers and bodies');
});

test('shows each part of a request', async () => {
  const parts = [
    ['items', 'Headers', 'header-needle'],
    ['items', 'Payload', 'red shoes'],
    ['items', 'Cookies', 'crumb'],
    ['items', 'Initiator', 'app.js:120:14'],
    ['login', 'Headers', 'Redirect 1: 302 to https://shop.test/home'],
    ['login', 'Payload', 'Zoë'],
    ['login', 'Cookies', 'HttpOnly'],
    ['login', 'Timing', 'Redirect (302)'],
    ['secure', 'Headers', 'net::ERR_CERT_AUTHORITY_INVALID'],
    ['price', 'Rule', '{"price":42}'],
    ['icon', 'Response', '48 × 48 px'],
    ['film', 'Response', '00 ff 48 69'],
    ['film', 'Response', 'Cut short'],
    ['old', 'Response', 'dropped to make room'],
  ];
  for (const [name, tab, text] of parts) {
    await selectRequest(panel, name);
    await showPart(panel, tab);
    await expectText(panel, text);
  }
});

test('a JSON tree keeps its digits, and opens by keyboard', async () => {
  await selectRequest(panel, 'items');
  await showPart(panel, 'Response');
  await expectText(panel, '12345678901234567890');
  await panel.focus('.net-json');
  for (const key of ['End', 'ArrowRight', 'ArrowRight']) await panel.keyboard.press(key);
  await expect.poll(() => textOf(panel, '.net-value pre')).toBe('deep');
  expect(await axeViolations(panel)).toEqual([]);
});

test('HTML and SVG are shown, and never run', async () => {
  await selectRequest(panel, 'logo');
  await showPart(panel, 'Response');
  await expectText(panel, '40 × 30 px');
  await selectRequest(panel, 'login');
  await expectText(panel, 'script', '.net-text:has(.syntax-tag)');
  await expectText(panel, '\n  <div>', '.net-text');
  expect(await panel.evaluate(() => 'ran' in window)).toBe(false);
  expect(await panel.$('main :is(img, script)')).toBeNull();
});

test('draws only the messages in sight, and filters them all', async () => {
  await selectRequest(panel, 'live');
  await showPart(panel, 'Messages');
  await expectText(panel, '2,000 messages');
  expect((await panel.$$('.net-messages .virtual-row')).length).toBeLessThan(60);
  await fill(panel, { 'Filter messages': ':1999}' });
  await click(panel, '.net-message', '{"tick":1999}');
  await expectText(panel, '1999', '.net-json');
  expect(await axeViolations(panel)).toEqual([]);
});

test('fits 400 px, and axe finds nothing', async () => {
  await selectRequest(panel, 'secure');
  await showPart(panel, 'Headers');
  await panel.setViewport({ width: 400, height: 600 });
  await expect.poll(() => textOf(panel, '.virtual-header')).not.toContain('Domain');
  const overflow = () =>
    Math.max(
      ...[...document.querySelectorAll('.virtual-row, .net-detail-bar, .scroll')].map(
        (box) => box.scrollWidth - box.clientWidth,
      ),
    );
  await expect.poll(() => panel.evaluate(overflow)).toBe(0);
  expect(await axeViolations(panel)).toEqual([]);
  await panel.setViewport({ width: 1200, height: 600 });
});

test('exports a HAR file, with cookies only when asked', async () => {
  const save = (...ticks: string[]) =>
    downloadBy(panel, async () => {
      await press(panel, 'Export as HAR');
      for (const tick of ticks) await click(panel, '.net-sheet label', tick);
      await click(panel, '.net-sheet button', 'Save');
    });
  expect(String((await save('Keep cookies')).bytes)).toContain('crumb');
  const { name, bytes } = await save();
  const text = String(bytes);
  expect(name).toBe('shop.test.har');
  expect(text).not.toContain('crumb');
  expect((await validate.har(JSON.parse(text))).log.entries).toHaveLength(12);
  await fill(panel, { 'Filter requests': 'graphql' });
  expect(JSON.parse(String((await save('Only the 1 request')).bytes)).log.entries).toHaveLength(1);
});

test('a dropped file is added, and a broken one changes nothing', async () => {
  const entries = [{ request: { url: 'https://shop.test/dropped' } }];
  await dropFile(panel, 'bad.har', JSON.stringify({ log: { entries: [...entries, {}] } }));
  await expectText(
    panel,
    'Could not open bad.har. This is not a valid HAR file: log.entries[1].request is missing.',
    '.toast',
  );
  expect(await host.requests()).toHaveLength(11);
  await dropFile(panel, 'good.har', JSON.stringify({ log: { entries } }));
  await expectText(panel, 'Added 1 request from good.har.', '.toast');
  await expect.poll(() => requestNames(panel)).toContain('dropped');
});

test('the timeline opens a recording from its picker, and saves one', async () => {
  await host.clear();
  await showView(panel, 'timeline');
  const picker = await panel.waitForSelector('input[aria-label="Open a recording"]');
  await picker.uploadFile(resolve('test/fixtures/recording-v1.json'));
  await expectText(panel, 'Added 1 animation and 1 request', '.toast');
  const { name, bytes } = await downloadBy(panel, async () => {
    await press(panel, 'Save the recording');
    await click(panel, '.net-sheet button', 'Save');
  });
  expect(name).toMatch(/\.slowscope\.json$/);
  expect(JSON.parse(String(bytes))).toMatchObject({
    version: 2,
    animations: [{ name: 'spin' }],
    requests: [{ bodies: { request: { text: 'café' } } }],
  });
});
