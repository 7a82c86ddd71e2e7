/** A file of several slices, which reach the background as bytes wherever it can fetch them. */
import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { driverPageOf, stopBackground } from '../support/background';
import { inspect } from '../support/browser';
import { dropFile, showView } from '../support/gestures';
import { expectText } from '../support/panel';
import { serve } from '../support/server';

const site = serve();

const CONTENTS = [
  { text: '\uFEFFcafé 😀\r\n'.repeat(9000) },
  { text: 'half a pair: \ud83d' },
  { text: randomBytes(300_001).toString('base64'), encoding: 'base64' },
  ...Array.from({ length: 2100 }, (_, index) => ({ text: `needle ${index}.` })),
];
const entries = CONTENTS.map((content, index) => ({
  request: { url: `https://shop.test/${index}` },
  response: { status: 200, content },
}));
const HAR = JSON.stringify({ log: { entries } }, null, 1).replaceAll('\n', '\r\n');

async function expectWhole(scope) {
  const { log } = await scope.har({ sanitize: false });
  const imported = log.entries.filter(({ request }) => !request.url.startsWith(site.url()));
  expect(imported.map(({ request, response }) => [request.url, response.content.text])).toEqual(
    entries.map(({ request, response }) => [request.url, response.content.text]),
  );
}

/** How many of the segments on disk hold a blob with this request in it. */
const blobsWith = async (page, id) =>
  (await driverPageOf(page.browser())).evaluate(async (id) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await done(indexedDB.open('logs'));
    const segments = await done(database.transaction('segments').objectStore('segments').getAll());
    database.close();
    return segments.filter((chunks) => chunks.some((chunk) => chunk.id === id && chunk.body.blob))
      .length;
  }, id);

const blobsOnDisk = async (page, scope) =>
  blobsWith(page, (await scope.requests()).find(({ imported }) => imported).id);

test('the panel shows its progress, and loses nothing when the background stops mid-way', async () => {
  const { page, scope } = await inspect(site.page(''));
  const panel = await scope.openPanel();
  onTestFinished(() => panel.close());
  await showView(panel, 'network');
  await expectText(panel, 'request', 'main');
  // The worker is kept waiting for its replies, so that the panel is seen mid-way.
  await panel.evaluate(() => {
    const stopped = Promise.withResolvers();
    window.goOn = stopped.resolve;
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, moved) {
      // This is how birpc marks a reply.
      if (message.t !== 's') return postMessage.call(this, message, moved);
      window.isMidWay = true;
      stopped.promise.then(() => postMessage.call(this, message));
    };
  });
  await dropFile(panel, 'large.har', Buffer.from(`\uFEFF${HAR}`, 'utf16le'));
  await expect.poll(() => panel.evaluate('window.isMidWay')).toBe(true);
  await expectText(panel, 'Adding large.har', '.toast:has(progress)');
  await panel.evaluate('goOn()');
  await stopBackground(page.browser());
  await expectText(panel, 'Added 2,103 requests', '.toast:not(:has(progress))');
  await expectWhole(scope);
  expect(await blobsOnDisk(page, scope)).toBe(1);
});

test('importHar lends its slices, and a private window’s never reach the disk', async () => {
  const { page, scope } = await inspect(site.page(''));
  await scope.importHar(HAR);
  await expectWhole(scope);
  expect(await blobsOnDisk(page, scope)).toBe(1);

  await scope.clear();
  // Automation cannot open a private window, so the background is told that this is one.
  await (await driverPageOf(page.browser())).evaluate(async (url) => {
    const [tab] = (await chrome.tabs.query({})).filter((each) => each.url === url);
    for (const [key, saved] of Object.entries(await chrome.storage.session.get(null))) {
      if (saved.tabId === tab.id)
        await chrome.storage.session.set({ [key]: { ...saved, isPrivate: true } });
    }
  }, page.url());
  await stopBackground(page.browser());
  await scope.importHar(HAR);
  await expectWhole(scope);
  expect(await blobsOnDisk(page, scope)).toBe(0);
});
