import { describe, expect, test } from 'vitest';
import { MAX_BODY_BYTES } from '../../../core/base/limits';
import { isFirefox } from '../support/browser';
import { ALL_BYTES } from './server';
import { inspectedTab } from './tab';

const tab = inspectedTab({ wireDetails: false });
const { run, row, rows, ended, text, bytes } = tab;
const MB = 1024 * 1024;

describe('fetch', () => {
  test('a request, with its initiator, is whole as soon as the page has it', async () => {
    await run(async function askForIt() {
      const init = { method: 'post', headers: { 'X-Mark': 'a' }, body: 'é' };
      await (await fetch('/text?chunked', init)).text();
    });
    const request = await row('/text');
    expect(request).toMatchObject({
      kind: 'fetch',
      method: 'POST',
      status: 200,
      state: 'done',
      requestBody: { size: 2 },
      responseBody: { size: 6, mimeType: 'text/plain' },
    });
    expect(request.requestHeaders).toContainEqual(['x-mark', 'a']);
    expect(request.durationMs).toBeGreaterThanOrEqual(request.waitMs);
    expect(request.stack.split('\n')[0]).toContain('askForIt');
    expect([await text(request, 'request'), await text(request)]).toEqual(['é', 'héllo']);
  });

  test('a URL is logged as the browser resolves it, against the base of that moment', async () => {
    const expected = await run(async () => {
      const base = document.head.appendChild(document.createElement('base'));
      const urls = [];
      for (const href of ['/a/', location.origin.replace('127.0.0.1', 'localhost')]) {
        base.href = href;
        for (const rest of ['~!$&()*+,;=:@%41?~!$&()*+,;=:@/?%41', '/../x', "?'^|", '/%2e/é']) {
          for (const url of [`/resolved${rest}`, `resolved${rest}`]) {
            urls.push(new Request(url).url);
            fetch(url).catch(() => {});
          }
        }
      }
      base.remove();
      return urls;
    });
    const logged = (await rows('')).filter(({ stack }) => stack);
    expect(logged.map(({ url }) => url)).toEqual(expected);
  });

  test.each(['', 'chunked'])('a body is kept byte for byte, however it is read (%s)', async (q) => {
    await run(async (query) => {
      const readers = [
        () => {},
        (response) => response.body,
        (response) => response.blob(),
        (response) => response.body.getReader().read(),
        (response) => response.body.pipeTo(new WritableStream()),
        (response) => new Response(response.body).text(),
        async (response) => (await caches.open('c')).put('/k', response),
      ];
      for (const read of readers) await read(await fetch(`/bytes?${query}`));
    }, q);
    await expect
      .poll(async () => (await rows('/bytes')).map(({ state }) => state))
      .toEqual(Array(7).fill('done'));
    for (const request of await rows('/bytes')) expect(await bytes(request)).toEqual(ALL_BYTES);
  });

  test('text keeps its own charset', async () => {
    await run(() => fetch('/latin1').then(() => {}));
    expect(await text(await ended('/latin1'))).toBe('café');
  });

  test('request bodies of every type', async () => {
    await run(async () => {
      const form = new FormData();
      form.append('field', 'value');
      const bodies = {
        form,
        params: new URLSearchParams({ a: 'b c' }),
        blob: new Blob(['blob']),
        view: new Uint8Array([0, 255, 1]).subarray(1),
        graphql: '{"query":"query Hero { id }"}',
      };
      for (const [name, body] of Object.entries(bodies)) {
        await fetch(`/echo?${name}`, { method: 'POST', body });
      }
      await fetch(new Request('/echo?request', { method: 'PUT', body: 'inside' }));
    });
    const form = await row('?form');
    const boundary = form.requestBody.mimeType.split('boundary=')[1];
    expect(await text(form, 'request')).toContain(`value\r\n--${boundary}--`);
    expect(await text(await row('?params'), 'request')).toBe('a=b+c');
    expect(await text(await row('?blob'), 'request')).toBe('blob');
    expect([...(await bytes(await row('?view'), 'request'))]).toEqual([255, 1]);
    expect(await text(await row('?request'), 'request')).toBe('inside');
    expect((await row('?graphql')).operationName).toBe('Hero');
  });

  test.each(['', 'length'])('an unread stream grows live, and a cancel ends it (%s)', async (q) => {
    await run(async (query) => {
      window.response = await fetch(`/endless?key=live${query}&${query}`);
    }, q);
    await expect
      .poll(async () => (await row('/endless')).responseBody.size)
      .toBeGreaterThan(20_000);
    expect(await text(await row('/endless'))).toMatch(/^(tick){5000}/);
    expect((await row('/endless')).state).toBe('streaming');
    await run(() => response.body.cancel());
    expect(await row('/endless')).toMatchObject({
      state: 'failed',
      error: 'Cancelled by the page',
    });
    await expect.poll(() => tab.server.seen(`live${q}`).closed).toBe(true);
  });

  test('a large body is cut at the cap, and the page gets all of it', async () => {
    const sizes = await run(async () => [
      (await (await fetch('/large?mb=9&chunked&whole')).blob()).size,
      (await new Response((await fetch('/large?mb=9&streamed')).body).blob()).size,
    ]);
    expect(sizes).toEqual([9 * MB, 9 * MB]);
    for (const name of ['whole', 'streamed']) {
      const request = await ended(name);
      expect(request.responseBody).toMatchObject({ size: 9 * MB, cut: true });
      expect((await bytes(request)).length).toBe(MAX_BODY_BYTES);
    }
  });

  // Firefox buffers a response without bound, watched or not.
  test.skipIf(isFirefox)('a page that stops reading still holds the server back', async () => {
    await run(async () => {
      window.reader = (await fetch('/large?mb=500&key=held')).body.getReader();
      await reader.read();
    });
    await expect.poll(async () => (await row('/large')).responseBody.cut).toBe(true);
    await new Promise((resolve) => setTimeout(resolve, 500));
    expect(tab.server.seen('held').sent).toBeLessThan(50 * MB);
    await run(() => reader.cancel());
  });

  test('failures, and a request too large for a record', async () => {
    await run(async () => {
      await outcome(() => fetch('/hang', { signal: AbortSignal.timeout(20) }));
      await outcome(async () => (await fetch('/broken')).text());
      await outcome(() => fetch('http://['));
      await fetch(`data:,${'a'.repeat(700_000)}`, { headers: { a: 'b'.repeat(700_000) } });
    });
    expect(await row('/hang')).toMatchObject({ state: 'failed', status: 0 });
    expect((await row('/hang')).error).toMatch(/TimeoutError/);
    expect(await ended('/broken')).toMatchObject({ state: 'failed', status: 200 });
    expect((await row('http://[')).state).toBe('failed');
    expect((await row('data:')).status).toBe(200);
  });
});

describe('XHR', () => {
  test('each response type is logged', async () => {
    await run(async () => {
      for (const type of ['', 'json']) await runXhr(`/text?body=[1]&as=${type}.`, { type });
      for (const type of ['arraybuffer', 'blob']) await runXhr(`/bytes?${type}`, { type });
      await runXhr('/text?type=text/xml&body=<a/>', { type: 'document' });
      await runXhr('/text?bad', { type: 'json' });
    });
    for (const name of ['as=.', 'as=json']) expect(await text(await row(name))).toBe('[1]');
    for (const name of ['?arraybuffer', '?blob']) {
      expect(await bytes(await row(name))).toEqual(ALL_BYTES);
    }
    expect(await text(await row('xml'))).toBe('<a/>');
    expect((await row('?bad')).responseBody.unavailable).toMatch(/json/);
  });

  test('synchronous, reused from its own handler, aborted and timed out', async () => {
    await run(async () => {
      const xhr = new XMLHttpRequest();
      xhr.open('POST', '/text?body=sync', false);
      xhr.setRequestHeader('X-Mark', 'a');
      xhr.send('sent');
      await new Promise((resolve) => {
        xhr.onreadystatechange = () => {
          if (xhr.readyState < 4) return;
          xhr.onreadystatechange = null;
          xhr.onload = () => xhr.responseText === 'second' && resolve();
          xhr.open('GET', '/text?body=second');
          xhr.send();
        };
        xhr.open('GET', '/text?body=first');
        xhr.send();
      });
      await runXhr('/hang?aborted', { after: (it) => it.abort() });
      await runXhr('/hang?late', { before: (it) => Object.assign(it, { timeout: 20 }) });
    });
    for (const name of ['sync', 'first', 'second']) {
      expect(await row(name)).toMatchObject({ kind: 'xhr', state: 'done', status: 200 });
      expect(await text(await row(name))).toBe(name);
    }
    expect((await row('sync')).requestHeaders).toContainEqual(['x-mark', 'a']);
    expect(await text(await row('sync'), 'request')).toBe('sent');
    expect((await row('aborted')).error).toMatch(/Cancelled/);
    expect((await row('late')).error).toMatch(/Timed out/);
  });
});

// Only Chromium lets a test collect garbage.
test.skipIf(isFirefox)('we keep no request, response or body alive', async () => {
  await run(async () => {
    window.lasting = new AbortController();
    const xhr = new XMLHttpRequest();
    await runXhr('/text', { xhr });
    const response = await fetch('/large?mb=64', { signal: lasting.signal });
    await response.body.pipeTo(new WritableStream());
    window.kept = [xhr, response, response.body].map((it) => new WeakRef(it));
  });
  await ended('/large');
  const session = await tab.page.createCDPSession();
  await expect
    .poll(async () => {
      await session.send('HeapProfiler.collectGarbage');
      return run(() => kept.map((it) => !!it.deref()));
    })
    .toEqual([false, false, false]);
});

test('a request that is sent again is marked, and a bad one is refused', async () => {
  const panel = await tab.scope.openPanel();
  const resend = (request) =>
    panel.evaluate(
      (command) =>
        new Promise((resolve) => {
          const port = chrome.runtime.connect({ name: 'inspection' });
          const tabId = Number(new URLSearchParams(location.search).get('tabId'));
          port.onMessage.addListener(({ type, error }) => type === 'reply' && resolve(error));
          port.postMessage({ type: 'open', tabId, options: {}, follow: false });
          const callId = crypto.randomUUID();
          port.postMessage({ type: 'call', callId, call: { type: 'page', command } });
        }),
      { type: 'resend', ids: [], request },
    );
  const request = { method: 'PUT', url: `${tab.server.url}/echo`, headers: [['x-mark', 'm']] };
  expect(await resend({ ...request, body: { base64: '/w==' } })).toBeUndefined();
  expect(await resend({ ...request, headers: [['a b', '']] })).toMatch(/name/);
  await panel.close();
  await tab.page.bringToFront();
  const resent = await ended('/echo');
  expect(resent.resent).toBe(true);
  expect(JSON.parse(await text(resent))).toMatchObject({ method: 'PUT', mark: 'm', body: 'ÿ' });
});

const messagesOf = async (request) =>
  (await text(request, 'messages')).trim().split('\n').map(JSON.parse);

test('a beacon', async () => {
  await run(() => navigator.sendBeacon('/echo', 'bye'));
  expect(await row('/echo')).toMatchObject({ kind: 'beacon', method: 'POST', state: 'done' });
  expect(await text(await row('/echo'), 'request')).toBe('bye');
});

test("a WebSocket's messages, in order, while it is open", async () => {
  await run(async () => {
    window.socket = new WebSocket('/socket');
    await new Promise((onopen) => Object.assign(socket, { onopen }));
    socket.send(new Blob([new Uint8Array([255])]));
    socket.send('é');
    await new Promise((resolve) => {
      socket.onmessage = ({ data }) => data === 'é' && resolve();
    });
  });
  const request = await row('/socket');
  expect(request).toMatchObject({ kind: 'websocket', status: 101, state: 'streaming' });
  expect(await messagesOf(request)).toMatchObject(
    ['sent', 'received'].flatMap((direction) => [
      { direction, data: '/w==', binary: true, size: 1 },
      { direction, data: 'é', size: 2 },
    ]),
  );
  await run(() => socket.close());
  expect(await ended('/socket')).toMatchObject({ state: 'done', messageCount: 4 });
});

test("an EventSource's messages, with a row for each connection", async () => {
  await run(async () => {
    const source = new EventSource('/events?key=again&end');
    let count = 0;
    await new Promise((resolve) => source.addEventListener('named', () => count++ && resolve()));
    source.close();
  });
  const requests = await rows('/events');
  expect(requests).toMatchObject(Array(2).fill({ kind: 'eventsource', state: 'done' }));
  expect(await messagesOf(requests[1])).toMatchObject([
    { data: 'one', event: 'message' },
    { data: 'two', event: 'named', eventId: '7' },
  ]);
});

test("the first script's requests, in each frame, once each although the page wraps them", async () => {
  const script = (name) =>
    `<script>const f = fetch; fetch = (...a) => f(...a); fetch('/text?from=${name}')</script>`;
  const framed = `${tab.server.otherUrl}/?html=${encodeURIComponent(script('frame'))}`;
  await tab.goto(
    `/?html=${encodeURIComponent(`${script('top')}<iframe src="${framed}"></iframe>`)}`,
  );
  if (isFirefox) {
    // A cross-origin frame's inline script is reached from its second load on.
    await tab.scope.clear();
    await tab.page.reload();
  }
  expect((await ended('/text?from=top')).frameId).toBe(0);
  expect((await ended('/text?from=frame')).frameId).toBeGreaterThan(0);
});
