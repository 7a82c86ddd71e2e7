import { text as readBody } from 'node:stream/consumers';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { fill, press, selectRequest, showView } from '../support/gestures';
import { axeViolations, expectLittleShown, expectText } from '../support/panel';
import { serve } from '../support/server';
import { largeText, recordingOf } from './large-bodies';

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
  await scope.openRecording(recordingOf(['string'], site.url('')));
  panel = tabs.keep(await scope.openPanel());
  await showView(panel, 'network');
});

afterAll(() => panel.evaluate((key) => chrome.storage.local.remove(key), `rules:${site.url('')}`));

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
  await expectLittleShown(panel);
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
