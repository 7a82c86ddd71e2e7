/** A client is never left waiting: not by a message too large to post, nor by a tab that has gone. */
import { expect, onTestFinished, test } from 'vitest';
import { inspect, isFirefox } from '../support/browser';
import { textOf } from '../support/panel';
import { serve } from '../support/server';
import { rawClient } from './raw-client';

const site = serve();

/** Made in the extension's page, which spares Puppeteer the way in. */
const importHuge = ({ driverPage, connection }, id, headerCount) =>
  driverPage.evaluate(
    async (number, recordId, length) => {
      const record = {
        ...{ id: recordId, kind: 'fetch', method: 'GET', url: `https://a.test/${recordId}` },
        ...{ status: 200, state: 'done', startMs: 0, startEpochMs: 0, imported: true },
        requestHeaders: Array.from({ length }, (_, index) => [`x-${index}`, 'v'.repeat(60_000)]),
        responseHeaders: [],
      };
      const call = { type: 'import', puts: [{ table: 'requests', record }], bodies: {} };
      return JSON.parse(await slowscope.call(number, JSON.stringify(call))).error;
    },
    connection,
    id,
    headerCount,
  );

test('records that do not fit in one message together are read, and reach the panel', async () => {
  const { page, scope } = await inspect(site.page(''), { wireDetails: false });
  const client = await rawClient(page);
  for (const id of 'abc') expect(await importHuge(client, id, 400)).toBeUndefined();
  const imported = (await scope.requests()).filter(({ imported }) => imported);
  expect(imported.map(({ requestHeaders }) => requestHeaders.length)).toEqual([400, 400, 400]);

  const panel = await scope.openPanel();
  onTestFinished(() => panel.close());
  await panel.locator('[role=tab]::-p-text(Network)').click();
  await expect.poll(() => panel.$$eval('.net-table .virtual-row', (rows) => rows.length)).toBe(3);
});

test.skipIf(isFirefox)('a call too large to post is an error, and the next one works', async () => {
  const { page, scope } = await inspect(site.page(''), { wireDetails: false });
  const client = await rawClient(page);
  expect(await importHuge(client, 'a', 1200)).toMatch(/“import” could not be sent: .*exceed/);
  await client.call({ type: 'sync' });
  expect(await scope.requests()).toEqual([]);
});

test('the driver refuses a call that would break its line to the browser', async () => {
  const { scope } = await inspect(site.page(''), { wireDetails: false });
  await expect(scope.bodies('x'.repeat(65 * 2 ** 20))).rejects.toThrow('the limit is 64 MB');
  expect(await scope.requests()).toEqual([]);
});

test('a discarded tab ends its inspection, and every client is told why', async () => {
  const { page, scope } = await inspect(site.page(''));
  const { driverPage, tabId, call } = await rawClient(page);
  const panel = await scope.openPanel();
  onTestFinished(() => panel.close());
  await expect.poll(() => textOf(panel)).toContain('Network');
  const newTabId = await driverPage.evaluate(
    async (id) => (await chrome.tabs.discard(id))?.id ?? id,
    tabId,
  );
  onTestFinished(() => driverPage.evaluate((id) => chrome.tabs.remove(id), newTabId));

  await expect.poll(() => textOf(panel)).toContain('the browser discarded its tab');
  await expect(call({ type: 'sync' })).rejects.toThrow('the browser discarded its tab');
  await expect(scope.requests()).rejects.toThrow(/discarded|closed/);
  const stored = await driverPage.evaluate(() => chrome.storage.session.get(null));
  expect(Object.keys(stored)).not.toContain(`inspection ${tabId}`);
});
