/** Firefox holds a new document's scripts until it has the setting, and no longer. */
import { describe, expect, test } from 'vitest';
import { stopBackground } from '../support/background';
import { inspect, isFirefox } from '../support/browser';
import { serve } from '../support/server';

/** A hold that nothing ends lasts 5 s. */
const STALL_MS = 4500;
const SCRIPT = '<script src="/note.js"></script>';
const html = (response, body, headers = {}) =>
  response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(body);

let answerAgain: (response) => void;
const site = serve({
  '/note.js': `{ const before = performance.now();
    for (let spins = 0; spins < 3e5 && performance.now() === before; spins++);
    window.wasPaused = performance.now() === before; }`,
  '/to': (request, response) =>
    response.writeHead(302, { location: decodeURIComponent(request.url.split('?')[1]) }).end(),
  '/again': (_request, response) => answerAgain(response),
  '/sandboxed': (_request, response) =>
    html(response, `<link rel="preload" as="script" href="/note.js">${SCRIPT}`, {
      'content-security-policy': 'sandbox',
    }),
});

async function expectNoStall(work: () => Promise<unknown>) {
  const startMs = performance.now();
  await work();
  expect(performance.now() - startMs).toBeLessThan(STALL_MS);
}

const addScript = (page) =>
  page.evaluate(
    () =>
      new Promise((resolve) => {
        const script = document.createElement('script');
        Object.assign(script, { src: `/note.js?${Math.random()}`, onload: () => resolve() });
        document.head.append(script);
      }),
  );

describe.runIf(isFirefox)('no script waits in vain', () => {
  test('on ordinary loads', async () => {
    const { page } = await inspect();
    for (let loads = 0; loads < 12; loads++)
      await expectNoStall(() => page.goto(site.page(SCRIPT, 'localhost')));
  });

  test('when the address changes first, and the script still finds the setting', async () => {
    const { page, scope } = await inspect();
    await scope.pause();
    const changes = ['history.replaceState(0, "", "/app/home")', 'location.hash = "#/home"'];
    for (const [index, change] of changes.entries()) {
      for (const isRedirected of [false, true]) {
        const host = isRedirected ? 'insecure.test' : 'localhost';
        const url = site.page(`<script>${change}</script>${SCRIPT}`, host);
        const first = isRedirected ? site.url(`/to?${encodeURIComponent(url)}`) : url;
        await expectNoStall(async () => {
          await page.evaluate((next) => {
            window.wasPaused = undefined;
            location.assign(next);
          }, `${first}#${index}`);
          await expect.poll(() => page.evaluate('window.wasPaused').catch(() => {})).toBe(true);
        });
      }
    }
  });

  test('after a response that becomes no document, or a restart of the background', async () => {
    answerAgain = (response) => html(response, SCRIPT);
    const { page, scope } = await inspect(site.url('/again'));
    for (const status of [204, 205]) {
      const answered = new Promise((resolve) => {
        answerAgain = (response) => response.writeHead(status).end(resolve);
      });
      await page.evaluate(() => location.reload());
      await answered;
      await scope.requests();
      await expectNoStall(() => addScript(page));
    }
    await stopBackground(page.browser());
    await scope.requests();
    await expectNoStall(() => addScript(page));
    await expectNoStall(() => page.goto(site.page(SCRIPT, 'insecure.test')));
  });

  test('in sandboxed frames', async () => {
    const { page } = await inspect();
    const inner = site.page(`<link rel="preload" as="script" href="/note.js?inner">${SCRIPT}`);
    const frames = ['', 'allow-scripts', 'allow-same-origin']
      .map((allowed) => `<iframe sandbox="${allowed}" src="${inner}"></iframe>`)
      .join('');
    await expectNoStall(() => page.goto(site.page(`${frames}<iframe src="/sandboxed"></iframe>`)));
  });
});
