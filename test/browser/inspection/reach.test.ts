/** Which documents an inspection reaches, how early, and which it leaves alone. */
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { expectRate, MOVING, medianOf, readMoving, untilMoving } from '../clock/rates';
import { attach, inspect, isFirefox, newPage } from '../support/browser';
import { serve } from '../support/server';

/** The first script notes whether time stands still. It spins on a counter, as it has no clock to wait on. */
const FIRST_SCRIPT = `{ const before = performance.now();
  for (let spins = 0; spins < 3e5 && performance.now() === before; spins++);
  window.wasPaused = performance.now() === before; }`;
const FIRST = `<script>${FIRST_SCRIPT}</script>`;

const site = serve({
  '/first.js': FIRST_SCRIPT,
  '/strict': (_request, response) =>
    response
      .writeHead(200, {
        'content-type': 'text/html',
        'content-security-policy':
          "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'",
        'server-timing': 'db;dur=5',
      })
      .end('<!doctype html><script src="/first.js"></script><p id="box">.</p>'),
  '/cached': (_request, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'cache-control': 'max-age=600' })
      .end(FIRST),
  '/worker.js': `oninstall = () => skipWaiting(); onactivate = (event) => event.waitUntil(clients.claim());
    onfetch = (event) => event.respondWith(new Response(${JSON.stringify(FIRST)}, { headers: { 'content-type': 'text/html' } }));`,
});

async function inspectPaused() {
  const inspected = await inspect();
  await inspected.scope.pause();
  return inspected;
}

test('the first script is reached under a strict CSP, and the page sees only its own Server-Timing', async () => {
  const { page, scope } = await inspectPaused();
  await page.goto(site.url('/strict'));
  const seen = await page.evaluate(() => {
    box.animate({ opacity: 0 }, 1000);
    const [entry] = performance.getEntriesByType('navigation');
    return [
      wasPaused,
      entry.serverTiming.map(({ name }) => name),
      JSON.stringify(entry).includes('slowscope'),
    ];
  });
  expect(seen).toEqual([true, ['db'], false]);
  expect(await scope.animations()).toMatchObject([{ selector: 'p#box' }]);
});

test('the first script of each kind of frame is reached', async () => {
  const { page } = await inspectPaused();
  // The frames report by message, so that the test needs no handle on one in another process.
  const TELL = '<script>parent.postMessage([name, wasPaused], `*`)</script>';
  const sources = [
    `src="${site.page(FIRST + TELL)}"`,
    `src="${site.page(FIRST + TELL, 'localhost')}"`,
    `srcdoc="${FIRST + TELL}"`,
    `sandbox="allow-scripts" src="${site.page(FIRST + TELL)}"`,
    `src="${site.page(`<script src="/first.js"></script>${TELL}`, 'frame.localhost')}"`,
  ];
  const url =
    site.page(`<script>const told = []; onmessage = ({ data }) => { told[data[0]] = data[1]; }</script>
    <body>${sources.map((source, index) => `<iframe name="${index}" ${source}></iframe>`).join('')}`);
  const paused = () => expect.poll(() => page.evaluate('told'));
  await page.goto(url, { waitUntil: 'domcontentloaded' });
  // On its first visit in Firefox, a cross-origin frame's inline script may run before the hooks.
  await paused().toEqual([true, isFirefox ? expect.any(Boolean) : true, true, true, true]);
  await page.reload({ waitUntil: 'domcontentloaded' });
  await paused().toEqual([true, true, true, true, true]);
});

test('a frame whose first navigation keeps its window is slowed once, not twice', async () => {
  const { page, scope } = await inspect(site.page('<body>'));
  await scope.setTimeDilation(4);
  await page.evaluate((src) => {
    const frame = document.body.appendChild(
      Object.assign(document.createElement('iframe'), { src }),
    );
    frame.contentWindow.kept = frame.contentDocument.body.tagName;
    return new Promise((resolve) => frame.addEventListener('load', () => resolve()));
  }, site.page(MOVING));
  await expectRate(readMoving(page.frames()[1]), 1 / 4);
  expect(await scope.animations()).toMatchObject([{ name: 'move', state: 'running' }]);
});

test('on an insecure origin, script files are reached at once and inline ones on a reload', async () => {
  const { page } = await inspectPaused();
  await page.goto(
    site.page(
      `${FIRST}<script src="/first.js"></script>`.replace('wasPaused', 'inlineWasPaused'),
      'insecure.test',
    ),
  );
  expect(await page.evaluate('wasPaused')).toBe(true);
  await page.reload();
  expect(await page.evaluate('[isSecureContext, inlineWasPaused, sessionStorage.length]')).toEqual([
    false,
    true,
    0,
  ]);
});

test("a reload reaches the first script of a service worker's page", async () => {
  const { page } = await inspectPaused();
  await page.goto(site.page('', 'worker.localhost'));
  await page.evaluate(() => navigator.serviceWorker.register('/worker.js').then(() => {}));
  await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
  await page.reload();
  expect(await page.evaluate('wasPaused')).toBe(true);
});

test('another tab is not patched, slowed or recorded, even on a page that the inspected tab cached', async () => {
  const { page, scope } = await inspectPaused();
  await page.goto(site.url('/cached'));
  await page.goto(site.page(''));
  await page.goto(site.url('/cached'));
  expect(await page.evaluate('wasPaused')).toBe(true);

  const other = await newPage();
  await other.goto(site.url('/cached'));
  const seen = await other.evaluate(async () => {
    document.body.animate({ opacity: 0 }, 5000);
    await fetch('/first.js');
    return [wasPaused, performance.getEntriesByType('navigation')[0].serverTiming.length];
  });
  expect(seen).toEqual([false, 0]);
  expect(await scope.animations()).toEqual([]);
  expect((await scope.requests()).filter(({ url }) => url.endsWith('first.js'))).toEqual([]);
});

test('two pages with one address attach at once, each to its own inspection', async () => {
  const url = site.page(MOVING);
  const pages = [await newPage(), await newPage()];
  for (const page of pages) await page.goto(url);
  const scopes = await Promise.all(pages.map((page) => attach(page)));
  expect(await pages[1].evaluate(() => document.visibilityState)).toBe('visible');
  await scopes[0].setTimeDilation(2);
  await scopes[1].setTimeDilation(5);
  const clockOf = (page) => () => page.evaluate(() => ({ clock: performance.now() }));
  await Promise.all([expectRate(clockOf(pages[0]), 1 / 2), expectRate(clockOf(pages[1]), 1 / 5)]);
});

test('a page back from the back-forward cache takes the setting of the day', async () => {
  const { page, scope } = await inspect();
  await scope.setTimeDilation(10);
  await page.goto(
    site.page(
      `${MOVING}<script>onpageshow = (event) => { window.restored = event.persisted }</script>`,
    ),
  );
  await scope.animations();
  const awayAndBack = async (change) => {
    // Puppeteer's own `goto` loses its way in Firefox after a return from the cache.
    const place = () => page.evaluate('window.restored ?? document.title').catch(() => 'between');
    await page.evaluate(
      (url) => {
        window.restored = false;
        location.assign(url);
      },
      site.page('<title>away</title>', 'localhost'),
    );
    await expect.poll(place).toBe('away');
    await change();
    await page.evaluate(() => history.back());
    await expect.poll(place).toBeTypeOf('boolean');
    return place();
  };
  // The browser may drop a page from that cache when it likes.
  expect(await medianOf(3, () => awayAndBack(() => scope.animations()))).toBe(true);
  await expectRate(readMoving(page), 1 / 10);
  expect((await scope.animations()).at(-1)).toMatchObject({ name: 'move', state: 'running' });

  // Chrome empties the cache when the hint's rule changes, and so loads the page again.
  expect(await awayAndBack(() => scope.setTimeDilation(2))).toBe(isFirefox);
  await expectRate(readMoving(page), 1 / 2);
  await scope.pause();
  await awayAndBack(scope.detach);
  await untilMoving(readMoving(page));
  await expectRate(readMoving(page), 1);
});

test('a second inspection goes on with the same clock', async () => {
  const { page, scope } = await inspectPaused();
  await page.goto(site.page(`${MOVING}<script>const now = Date.now</script>`));
  const before = await page.evaluate('now()');
  await sleep(300);
  await scope.step(3_600_000);
  await scope.detach();
  const again = await attach(page);
  await again.setTimeDilation(4);
  expect((await page.evaluate('now()')) - before).toBeGreaterThanOrEqual(3_600_000);
  await expectRate(() => page.evaluate('({ held: now() })'), 1 / 4);
});

test('the page finds no global, message, node or changed function of ours', async () => {
  const url = site.page(
    `<script>const heard = []; onmessage = (event) => heard.push(event.data)</script>${MOVING}`,
  );
  const look = async (page) => {
    await page.goto(url);
    await sleep(300);
    return page.evaluate(() => {
      const owners = [
        window,
        Date,
        Function.prototype,
        AbortSignal,
        ...[
          Performance,
          Animation,
          Element,
          Document,
          Event,
          HTMLMediaElement,
          XMLHttpRequest,
          Response,
        ].map(({ prototype }) => prototype),
      ];
      const print = (value) =>
        typeof value === 'function'
          ? `${value.name} ${value.length} ${Object.getOwnPropertyNames(value).sort()} ${value}`
          : typeof value;
      const members = owners.flatMap((owner) =>
        Object.entries(Object.getOwnPropertyDescriptors(owner)).map(
          ([key, { value, get, set, ...flags }]) =>
            `${key} ${JSON.stringify(flags)} ${[value, get, set].map(print)}`,
        ),
      );
      return [
        members.sort(),
        heard,
        document.documentElement.outerHTML,
        sessionStorage.length,
        localStorage.length,
      ];
    });
  };
  const plain = await look(await newPage());
  const { page, scope } = await inspect();
  await scope.setTimeDilation(4);
  expect(await look(page)).toEqual(plain);
});

test('attaching to a loaded page leaves its Date alone until time changes', async () => {
  const page = await newPage();
  await page.goto(site.page('<script>const copiers = new Map([[Date, true]])</script>'));
  const scope = await attach(page);
  expect(await page.evaluate('copiers.has(new Date().constructor)')).toBe(true);
  await scope.setTimeDilation(4);
  await expectRate(() => page.evaluate('({ date: +new Date() })'), 1 / 4);
});
