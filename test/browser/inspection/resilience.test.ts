/** Nothing is lost when parts of the extension stop, and the page is never left slowed. */
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { expectRate, MOVING, readMoving, untilMoving } from '../clock/rates';
import { driverPageOf, FIREFOX_ID, stopBackground } from '../support/background';
import { attach, inspect, isFirefox, launchBrowser } from '../support/browser';
import { openRealDevTools } from '../support/devtools';
import { textOf } from '../support/panel';
import { serve } from '../support/server';

const site = serve({
  '/echo': (request, response) =>
    response.writeHead(200, { 'content-type': 'text/plain' }).end(request.url),
  '/never': () => {},
  '/worker.js': `fetch('/echo?worker').then(({ status }) => postMessage(status))`,
});

const fetches = async (scope) => (await scope.requests()).filter(({ kind }) => kind !== 'other');

/** The rows of each store in the logs' database, as JSON. */
const storedLogs = (driverPage) =>
  driverPage.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await result(indexedDB.open('logs'));
    const stores = await Promise.all(
      [...database.objectStoreNames].map((name) =>
        result(database.transaction(name).objectStore(name).getAll()),
      ),
    );
    database.close();
    return stores.map((rows) => rows.map((row) => JSON.stringify(row)));
  });

test.each([false, true])(
  'stopping the background in mid-traffic loses and repeats nothing (wire details %s)',
  async (wireDetails) => {
    const { page, scope } = await inspect(site.page(MOVING), { wireDetails });
    await scope.setTimeDilation(2);
    const panel = await scope.openPanel();
    onTestFinished(() => panel.close());
    await page.bringToFront();
    await page.evaluate(() => {
      window.sent = 0;
      window.traffic = (async () => {
        while (!window.enough) {
          await (await fetch(`/echo?${sent++}`)).text();
          await new Promise((resolve) => setTimeout(resolve, 5));
        }
      })();
    });
    for (let stops = 0; stops < 3; stops++) {
      const before = await page.evaluate('sent');
      await expect.poll(() => page.evaluate('sent')).toBeGreaterThan(before + 15);
      await stopBackground(page.browser());
    }
    const count = await page.evaluate('window.enough = true, traffic.then(() => sent)');

    const paths = Array.from({ length: count }, (_, index) => `/echo?${index}`);
    const rows = async () => (await fetches(scope)).map(({ url, status }) => `${url} ${status}`);
    await expect.poll(rows).toEqual(paths.map((path) => `${site.url(path)} 200`));
    const { entries } = (await scope.har()).log;
    expect(
      entries
        .filter(({ request }) => request.url.includes('/echo'))
        .map(({ response }) => response.content.text),
    ).toEqual(paths);
    expect(await scope.animations()).toHaveLength(1);
    await expectRate(readMoving(page), 1 / 2);

    // Each stop closed the panel's port too.
    await panel.bringToFront();
    await panel.locator('[role=tab]::-p-text(Network)').click();
    await expect.poll(() => textOf(panel)).toMatch(new RegExp(`\\b${count}\\b.* requests`));
  },
);

test("a worker's request is there when the background is stopped before it had a row", async () => {
  const { page, scope } = await inspect(site.page(''));
  await page.evaluate(
    () => new Promise((resolve) => (new Worker('/worker.js').onmessage = () => resolve())),
  );
  // The join waits for a page to claim it. Reading the log would end that wait.
  const driverPage = await driverPageOf(page.browser());
  await expect
    .poll(async () => (await storedLogs(driverPage)).flat())
    .toContainEqual(expect.stringMatching(/echo\?worker.*"answered/));
  await stopBackground(page.browser());
  expect(await fetches(scope)).toMatchObject([
    { url: site.url('/echo?worker'), status: 200, state: 'done' },
  ]);
});

test('navigating with requests in flight keeps each, once', async () => {
  const { page, scope } = await inspect(site.page(''));
  const next = site.page('<script>fetch("/echo?next")</script>', 'localhost');
  await Promise.all([
    page.waitForNavigation(),
    page.evaluate(async (url) => {
      await (await fetch('/echo?done')).text();
      fetch('/never?1').catch(() => {});
      fetch('/never?2').catch(() => {});
      setTimeout(() => location.assign(url));
    }, next),
  ]);
  const rows = async () =>
    (await fetches(scope)).map(({ url, state }) => `${new URL(url).search} ${state}`);
  await expect.poll(rows).toEqual(['?done done', '?1 failed', '?2 failed', '?next done']);
  expect(Object.keys(await scope.bodies((await fetches(scope))[0].id))).toEqual(['response']);
});

test('a paused page outlasts a panel that is slow to reload, and goes on when DevTools closes', async () => {
  const { page, scope } = await inspect(site.page(MOVING));
  await scope.pause();
  const devtools = await openRealDevTools(page);
  await expect.poll(() => devtools.evaluate(() => document.body.textContent)).toContain('Paused');
  await (await driverPageOf(page.browser())).close();
  await devtools.evaluate(() => void setTimeout(() => location.replace('/icons/icon-32.png')));
  const still = await readMoving(page)();
  // Longer than an inspection waits for a client that it does not expect.
  await sleep(2500);
  expect(await readMoving(page)()).toEqual(still);
  await devtools.close();
  await page.bringToFront();
  await untilMoving(readMoving(page));
  await expectRate(readMoving(page), 1);
});

test('nothing is registered or stored outside an inspection, and removing the extension frees the page', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(site.page(MOVING));
  const first = await attach(page);
  await page.evaluate(() => fetch('/echo').then((response) => response.text()));
  await first.requests();
  const driverPage = await driverPageOf(browser);
  const traces = async () => {
    const kept = await driverPage.evaluate(() =>
      Promise.all([
        chrome.scripting.getRegisteredContentScripts(),
        chrome.declarativeNetRequest.getSessionRules(),
        chrome.storage.session.get(null).then(Object.keys),
      ]),
    );
    return [...kept, ...(await storedLogs(driverPage))].map(({ length }) => length > 0);
  };
  expect(await traces()).toEqual([true, true, true, true, true]);
  await first.detach();
  expect(await traces()).toEqual([false, false, false, false, false]);

  const second = await attach(page);
  await second.pause();
  await second.step(0);
  const id = isFirefox ? FIREFOX_ID : await driverPage.evaluate(() => chrome.runtime.id);
  await browser.uninstallExtension(id);
  await untilMoving(readMoving(page));
  await expectRate(readMoving(page), 1);
});
