import { text as readBody } from 'node:stream/consumers';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { click, fill, press, selectRequest, showView } from '../support/gestures';
import { axeViolations, expectText, textOf, textsOf } from '../support/panel';
import { serve } from '../support/server';
import { LARGE_BODIES, largeText, recordingOf } from './large-bodies';

const site = serve({
  '/echo': async (request, response) => {
    received = await readBody(request);
    response.end();
  },
});
const tabs = sharedTabs();
let received: string;
let page: Page;
let scope: Scope;
let panel: Page;

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect(site.page(''), { wireDetails: false }));
  await scope.openRecording(recordingOf(LARGE_BODIES, site.url('')));
  panel = tabs.keep(await scope.openPanel());
  await showView(panel, 'network');
});

afterAll(() => panel.evaluate((key) => chrome.storage.local.remove(key), `rules:${site.url('')}`));

async function open(name: string) {
  await selectRequest(panel, name);
  await click(panel, '.net-detail [data-tab=response]');
}

async function expectLittleShown() {
  const { elements, chars } = await panel.$eval('main', (main) => ({
    elements: main.querySelectorAll('*').length,
    chars: [
      main.textContent,
      ...[...main.querySelectorAll('textarea')].map(({ value }) => value),
    ].join('').length,
  }));
  expect(elements).toBeLessThan(10_000);
  expect(chars).toBeLessThan(60_000);
}

async function expectAtEnd(selector: string, text: string) {
  const last = () =>
    panel.$eval(selector, (box) => {
      box.scrollTop = box.scrollHeight;
      return box.textContent.slice(-100);
    });
  await expect.poll(last).toContain(text);
  await expectLittleShown();
}

test.each([
  ['divs', '<div><div>'],
  ['deep', '[[[['],
])('%s, nested past all use, is shown as it came', async (name, start) => {
  await open(name);
  await expectText(panel, start, '.net-text');
  if (name === 'divs') await expectText(panel, 'not formatted. It is nested too deeply.');
  await expectLittleShown();
});

test.each([
  ['page', '.syntax-tag', '</p>\n<p class="a">', '<b>bold</b></p>'],
  ['script', '.syntax-function', 'f(a, [1, "b"]);\n', ';\nlast()'],
  ['styles', '.syntax-selector', '{\n  color: red;\n', 'top: 0\n}'],
])('a long %s is formatted and coloured to its end', async (name, coloured, start, end) => {
  await open(name);
  await expectText(panel, start, `.net-text:has(${coloured})`);
  await expectAtEnd('.net-blocks', end);
  expect(await panel.$(`.net-text:last-child ${coloured}`)).not.toBeNull();
});

test('two million items fold into ranges, down to the last one', async () => {
  await open('wide');
  await expectText(panel, '2,000,000 items');
  await expectAtEnd('.net-json', '[1999000 … 1999999]');
  await click(panel, '.net-json-row', '[1999000 …');
  await expectAtEnd('.net-json', '1999999:7');
  expect(await axeViolations(panel)).toEqual([]);
});

test('a huge value or field scrolls in a box, and many fields come by the page', async () => {
  await open('string');
  await click(panel, '.net-json-row', 'value:');
  await expectAtEnd('.net-value .net-blocks', 'ab end');
  await open('fields');
  await expectText(panel, 'first 10,000 fields of 500,001');
  await expectLittleShown();
  expect(await textsOf(panel, '.net-pairs dt')).toHaveLength(200);
  await press(panel, 'Show more');
  await expect.poll(() => textsOf(panel, '.net-pairs dt')).toHaveLength(400);
});

test('four million lines, or bytes, scroll to their end', async () => {
  await open('breaks');
  await expectAtEnd('.net-blocks', '\nend');
  await open('bytes');
  await expectAtEnd('.net-hex', '3d08f');
});

test('a search goes to its match at the end of one huge line, and marks within bounds', async () => {
  await open('line');
  await press(panel, 'Search in headers and bodies');
  await fill(panel, { 'Text to find in headers and bodies': 'needle' });
  await expectText(panel, 'needle', '.net-text mark');
  await fill(panel, { 'Text to find in headers and bodies': 'a' });
  await expect.poll(() => textOf(panel, '.net-text mark')).toBe('a');
  await expectLittleShown();
  await press(panel, 'Search in headers and bodies');
});

test('a huge message among many opens as a tree, and a large SVG is drawn when asked', async () => {
  await open('socket');
  await click(panel, '.net-message', '[1,1,');
  await expectText(panel, '500,000 items');
  await expectLittleShown();
  await open('drawing');
  await press(panel, 'Draw it');
  await expectText(panel, '9 × 9 px');
});

/** Types "!" at the very start and at the very end of a text that is edited in parts. */
async function editBothEnds(selector: string) {
  const typeAt = async (end: boolean) => {
    await panel.$eval(
      selector,
      (field, end) => {
        field.focus();
        field.selectionStart = field.selectionEnd = end ? field.value.length : 0;
      },
      end,
    );
    await panel.keyboard.type('!');
  };
  const parts = await panel.waitForSelector('[aria-label="Part of the text"]');
  await typeAt(false);
  await fill(panel, {
    'Part of the text': await parts.evaluate(({ length }) => String(length - 1)),
  });
  await typeAt(true);
  await expectLittleShown();
}

test('a huge payload is edited in parts, at a breakpoint and to resend, and goes whole', async () => {
  const payload = 'line 😀\r\n'.repeat(100_000);
  await scope.setRules([{ match: { url: '*/echo' }, action: { type: 'break', at: 'request' } }]);
  await page.evaluate((body) => void fetch('/echo', { method: 'POST', body }), payload);
  await scope.waitForHeld();
  await press(panel, 'Edit', '.held-queue');
  await editBothEnds('[name=requestBody]');
  await press(panel, 'Forward all');
  await expect.poll(() => received === `!${payload}!`).toBe(true);

  await scope.setRules([]);
  await scope.requests();
  await selectRequest(panel, 'echo');
  await press(panel, 'Edit and resend');
  await editBothEnds('[id$=payload]');
  expect(await axeViolations(panel)).toEqual([]);
  await press(panel, 'Send');
  await expect.poll(() => received === `!!${payload.replaceAll('\r', '')}!!`).toBe(true);
});

test('a mock of a huge response is edited in parts, and answers whole', async () => {
  await selectRequest(panel, 'string');
  await press(panel, 'Mock this');
  await editBothEnds('[name=responseBody]');
  await press(panel, 'Save');
  await expectText(panel, 'Saved', '.rule-editor [type=submit]');
  const answer = await page.evaluate(async () => (await fetch('/string')).text());
  expect(answer === `!${largeText('string')}!`).toBe(true);
});
