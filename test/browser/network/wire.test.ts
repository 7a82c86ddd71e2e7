import { expect, onTestFinished, test } from 'vitest';
import { runInFirefoxWindow } from '../../../driver/puppeteer/privileged';
import { stopBackground } from '../support/background';
import { isFirefox } from '../support/browser';
import { inspectedTab } from './tab';

const tab = inspectedTab();
const { run, row, rows, ended, text } = tab;
const header = (headers, name) => headers?.find(([found]) => found.toLowerCase() === name)?.[1];

test("cookies, hops and the address join the page's record, and stay out of its own headers", async () => {
  await run(async () => (await fetch('/redirect?to=/numbered#part')).text());
  const request = await row('/redirect');
  const { wire } = request;
  expect(request.responseUrl).toBe(`${tab.server.url}/numbered`);
  expect(wire).toMatchObject({ remoteAddress: '127.0.0.1', protocol: 'HTTP/1.1' });
  expect(wire.redirects).toMatchObject([
    { status: 302, location: expect.stringContaining('/numbered') },
  ]);
  expect(header(wire.redirects[0].responseHeaders, 'set-cookie')).toBe('hop=1');
  expect(header(wire.requestHeaders, 'cookie')).toContain('hop=1');
  expect(header(wire.responseHeaders, 'set-cookie')).toMatch(/^n=\d+; HttpOnly/);
  expect(header(request.responseHeaders, 'set-cookie')).toBeUndefined();
  expect(await tab.scope.requests()).toHaveLength(1);
});

test.each([
  [
    'in what they send',
    (index) => `fetch('/numbered', { headers: { 'x-wait': ${(index * 7) % 40} } })`,
  ],
  ['in what they get', () => `fetch('/numbered?tagged')`],
  ['in nothing', () => `fetch('/numbered', { method: 'POST' })`],
])('one URL forty times at once, differing %s: each row has its own cookie', async (_, call) => {
  await run(
    `Promise.all([${Array.from({ length: 40 }, (_, index) => call(index))}]).then(() => 0)`,
  );
  await expect.poll(async () => (await rows('/numbered')).every((it) => it.endMs)).toBe(true);
  const requests = await rows('/numbered');
  expect(requests).toHaveLength(40);
  for (const request of requests) {
    expect(header(request.wire.responseHeaders, 'set-cookie')).toContain(
      `n=${await text(request)};`,
    );
  }
});

test("a worker's request gets its own row, beside the page's for the same URL", async () => {
  await run(async () => {
    const code = `fetch('${origin}/text?shared').then(() => postMessage(0))`;
    const worker = new Worker(URL.createObjectURL(new Blob([code])));
    await Promise.all([
      fetch('/text?shared'),
      new Promise((onmessage) => Object.assign(worker, { onmessage })),
    ]);
  });
  const requests = await rows('/text?shared');
  expect(requests).toMatchObject(Array(2).fill({ kind: 'fetch', status: 200, wire: {} }));
  expect(requests.filter(({ stack }) => stack)).toHaveLength(1);
});

/** Firefox tells an extension of requests when its main process is idle, or after 250 ms. */
async function keepFirefoxBusy() {
  const inWindow = (body) => runInFirefoxWindow(tab.page.browser(), body);
  onTestFinished(() => inWindow('window.isKeptBusy = false'));
  await inWindow(`window.isKeptBusy = true;
    (function spin() { if (window.isKeptBusy) Services.tm.dispatchToMainThread(spin); })();`);
}

test('a read has each request that a worker has had its answer to', async () => {
  if (isFirefox) await keepFirefoxBusy();
  await run(() => {
    const code = 'onmessage = ({ data }) => fetch(data).then(() => postMessage(0))';
    window.asker = new Worker(URL.createObjectURL(new Blob([code])));
  });
  for (let count = 1; count <= 5; count++) {
    await run(async () => {
      asker.postMessage(`${origin}/text?asked`);
      await new Promise((onmessage) => Object.assign(asker, { onmessage }));
    });
    expect(await rows('?asked')).toMatchObject(Array(count).fill({ status: 200 }));
  }
  expect(await rows('slowscope')).toEqual([]);
  expect([...tab.server.paths]).not.toContainEqual(expect.stringContaining('slowscope'));
});

test('every other kind of request is one row, with its status', async () => {
  await run(async (otherUrl) => {
    navigator.sendBeacon('/echo?beacon', 'a');
    await runXhr('/text?xhr');
    await fetch(`${otherUrl}/text?opaque&status=201`, { mode: 'no-cors' });
    await fetch(`${otherUrl}/text?preflighted`, { method: 'PUT' });
    await fetch('/text?empty&status=204&body=');
    const socket = new WebSocket('/socket');
    await new Promise((onopen) => Object.assign(socket, { onopen }));
    const source = new EventSource('/events');
    await new Promise((onopen) => Object.assign(source, { onopen }));
    source.close();
    socket.close();
  }, tab.server.otherUrl);
  await expect
    .poll(async () =>
      (await tab.scope.requests()).map((it) => [it.kind, it.status, it.wire?.status, it.error]),
    )
    .toEqual(
      [
        ['beacon', 200],
        ['xhr', 200],
        ['fetch', 201],
        ['fetch', 200],
        ['fetch', 204],
        ['websocket', 101],
        ['eventsource', 200],
      ].map(([kind, status]) => [kind, status, status, undefined]),
    );
});

test('a cache hit is one row, and says so', async () => {
  await run(async () => {
    for (const _ of [1, 2]) await (await fetch('/cached')).text();
  });
  expect((await rows('/cached')).map(({ wire }) => wire.fromCache)).toEqual([false, true]);
});

test('a failure has its true cause, and a refused preflight its own row', async () => {
  await run(async (otherUrl) => {
    await outcome(() => fetch('/reset'));
    await outcome(() => fetch(`${otherUrl}/text?nocors&simple`));
    await outcome(() => fetch(`${otherUrl}/text?nocors&put`, { method: 'PUT' }));
  }, tab.server.otherUrl);
  await expect
    .poll(async () => (await row('/reset')).error)
    .toMatch(isFirefox ? /^NS_ERROR_NET_/ : /^net::ERR_(EMPTY_RESPONSE|CONNECTION_)/);
  expect(await row('simple')).toMatchObject({ state: 'failed', status: 0 });
  expect(await rows('&put')).toMatchObject([
    { method: 'PUT', state: 'failed' },
    { method: 'OPTIONS', kind: 'other', wire: { resourceType: 'preflight' } },
  ]);
});

test('a request that is aborted at once leaves the next one its details', async () => {
  await run(async () => {
    const aborter = new AbortController();
    fetch('/text?twice', { signal: aborter.signal }).catch(() => {});
    aborter.abort();
    await (await fetch('/text?twice')).text();
  });
  expect(await rows('twice')).toMatchObject([{ state: 'failed' }, { wire: { status: 200 } }]);
});

test('a mock leaves the trace to the real request, and a rewrite joins by its new URL', async () => {
  await tab.scope.setRules([
    { match: { url: '*/text?m' }, action: { type: 'mock', status: 200 } },
    { match: { url: '*/old' }, action: { type: 'rewrite', url: '/text?new', status: 500 } },
  ]);
  await run(() => Promise.all([fetch('/text?m'), fetch('/old')]).then(() => {}));
  await tab.scope.setRules([]);
  await run(() => fetch('/text?m').then(() => {}));
  expect((await tab.scope.requests()).map(({ status, wire }) => [status, wire?.status])).toEqual([
    [200, undefined],
    [500, 200],
    [200, 200],
  ]);
});

test('requests that span a stop of the background are one row each', async () => {
  await run(() => {
    window.waiting = fetch('/gated?key=page').then((response) => response.text());
    new Image().src = '/hang?image';
  });
  await expect.poll(async () => (await row('/gated')).wire?.status).toBe(200);
  await expect.poll(() => rows('/hang')).toHaveLength(1);
  await stopBackground(tab.page.browser());
  await tab.scope.requests();
  tab.server.finish('page');
  await run(() => waiting.then(() => fetch('/text?after')).then(() => {}));
  expect(await ended('/gated')).toMatchObject({ state: 'done', wire: { status: 200 } });
  expect((await row('after')).wire.status).toBe(200);
  expect(await tab.scope.requests()).toHaveLength(3);
});

test('documents and resources have rows, with no trace of our own header', async () => {
  const html = '<script src="/text?type=text/javascript&body=0"></script><iframe src="/inner">';
  await tab.goto(`/?html=${encodeURIComponent(`${html}</iframe>`)}`);
  for (const [part, resourceType] of [
    ['/?html', 'main_frame'],
    ['/text?type', 'script'],
    [`${tab.server.url}/inner`, 'sub_frame'],
  ]) {
    expect(await ended(part)).toMatchObject({ kind: 'other', status: 200, wire: { resourceType } });
  }
  expect(JSON.stringify(await tab.scope.requests())).not.toMatch(/server-timing/i);
});
