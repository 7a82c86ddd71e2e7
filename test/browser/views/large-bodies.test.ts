import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import { LARGE_BODIES, recordingOf } from '../network-view/large-bodies';
import { click, fill, press, selectRequest } from '../support/gestures';
import { axeViolations, expectLittleShown, expectText, textOf, textsOf } from '../support/panel';
import { memoryPanels } from './memory-panel';

const openPanel = memoryPanels();
let panel: Page;

beforeAll(async () => {
  const opened = await openPanel('network');
  panel = opened.panel;
  await opened.host.openRecording(recordingOf(LARGE_BODIES));
});

async function open(name: string) {
  await selectRequest(panel, name);
  await click(panel, '.net-detail [data-tab=response]');
}

async function expectAtEnd(selector: string, text: string) {
  const last = () =>
    panel.$eval(selector, (box) => {
      box.scrollTop = box.scrollHeight;
      return box.textContent.slice(-100);
    });
  await expect.poll(last).toContain(text);
  await expectLittleShown(panel);
}

test.each([
  ['divs', '<div><div>'],
  ['deep', '[[[['],
])('%s, nested past all use, is shown as it came', async (name, start) => {
  await open(name);
  await expectText(panel, start, '.net-text');
  if (name === 'divs') await expectText(panel, 'not formatted. It is nested too deeply.');
  await expectLittleShown(panel);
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
  await expectLittleShown(panel);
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
  await expectLittleShown(panel);
  await press(panel, 'Search in headers and bodies');
});

test('a huge message among many opens as a tree, and a large SVG is drawn when asked', async () => {
  await open('socket');
  await click(panel, '.net-message', '[1,1,');
  await expectText(panel, '500,000 items');
  await expectLittleShown(panel);
  await open('drawing');
  await press(panel, 'Draw it');
  await expectText(panel, '9 × 9 px');
});
