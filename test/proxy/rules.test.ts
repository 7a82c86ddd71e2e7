import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cautionsOf } from '../../core/network/rules/cautions';
import { heldDraftOf, verdictOf } from '../../core/network/rules/verdict';
import {
  curl,
  get,
  http2Session,
  jsonFlags,
  lastRow,
  POLL,
  plainServer,
  secureServer,
  sharedProxy,
  tunnel,
} from './support';

const proxy = await sharedProxy();
const [plain, secure] = [await plainServer(), await secureServer()];
const only = (action, match = {}) => proxy.setRules([{ match: { url: '*', ...match }, action }]);

describe.each(['--http1.1', '--http2'])('over %s', (flag) => {
  const send = (...args: string[]) => curl(proxy, flag, ...args);

  test('a mock answers after its delay, and nothing goes to the server', async () => {
    const { url, server } = await secureServer();
    let connections = 0;
    server.on('connection', () => connections++);
    await only({ type: 'mock', status: 418, headers: { 'X-Tea': 'yes' }, body: 'té', delayMs: 60 });
    expect((await send('-i', '-d', 'order', url)).out).toMatch(/ 418.*x-tea: yes.*té$/is);
    const row = await lastRow(proxy);
    expect(row).toMatchObject({
      status: 418,
      rule: { id: '0', type: 'mock' },
      bodies: { request: { text: 'order' }, response: { text: 'té' } },
    });
    expect([row.waitMs > 55, connections]).toEqual([true, 0]);
  });

  test('a block fails as a network does', async () => {
    await only({ type: 'block' });
    expect((await send(secure.url)).code).not.toBe(0);
    expect(await lastRow(proxy)).toMatchObject({ state: 'failed', error: 'Blocked by a rule' });
  });

  test('a rewrite maps to another host and changes the request', async () => {
    const edits = { requestHeaders: { 'x-added': '1' }, requestBody: 'longer than before' };
    await only({ type: 'rewrite', mapTo: `${plain.url}/v2/{2}`, ...edits }, { url: '*/v1/*' });
    const { out } = await send('-d', 'old', `${secure.url}/v1/cart?x=1`);
    expect(JSON.parse(out)).toMatchObject({
      url: '/v2/cart?x=1',
      body: edits.requestBody,
      headers: { host: `127.0.0.1:${plain.port}`, 'x-added': '1', accept: '*/*' },
    });
    expect(await lastRow(proxy)).toMatchObject({
      url: `${plain.url}/v2/cart?x=1`,
      rule: { original: { url: `${secure.url}/v1/cart?x=1` } },
      bodies: { request: { text: edits.requestBody }, originalRequest: { text: 'old' } },
    });
  });

  test('a patch changes one field of a compressed response, and keeps every digit', async () => {
    const real = '{"id": 12345678901234567890, "price": 1.10, "admin": false}';
    const { url } = await secureServer((_request, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(real)),
    );
    await only({ type: 'rewrite', responsePatch: { admin: true } });
    const patched = real.replace('false', 'true');
    expect((await send('--compressed', url)).out).toBe(patched);
    expect((await lastRow(proxy)).bodies).toEqual({
      response: { text: patched },
      originalResponse: { text: real },
    });
  });

  test.each([{ responsePatch: { name: 'café' } }, { responseBody: '{"name":"café"}' }])(
    'the body of %j is labelled as the UTF-8 that it is',
    async (edits) => {
      const { url } = await secureServer((_request, response) =>
        response
          .writeHead(200, { 'content-type': 'application/json; charset=ISO-8859-1' })
          .end('{}'),
      );
      await only({ type: 'rewrite', ...edits });
      const { out } = await send('-w', ' %{content_type}', url);
      expect(out).toBe('{"name":"café"} application/json; charset=utf-8');
    },
  );

  test('a new request body is labelled so too, unless the rule gives a type', async () => {
    const typeSeen = async (requestHeaders) => {
      await only({ type: 'rewrite', requestBody: 'é', requestHeaders });
      const type = 'Content-Type: text/plain; charset=latin1';
      return JSON.parse((await send('-H', type, '-d', 'e', secure.url)).out).headers[
        'content-type'
      ];
    };
    expect(await typeSeen({})).toBe('text/plain; charset=utf-8');
    expect(await typeSeen({ 'content-type': 'a/b; charset=ascii' })).toBe('a/b; charset=ascii');
  });

  test.each([204, 205, 304])(
    'a rule’s %i has no body, on the wire or in its row',
    async (status) => {
      const { url } = await secureServer((_request, response) =>
        response.writeHead(200, { 'content-length': 4 }).end('real'),
      );
      for (const action of [{ type: 'mock', body: 'mocked' }, { type: 'rewrite' }]) {
        await only({ ...action, status });
        expect(await send('-m', '5', '-w', '%{http_code}', url)).toMatchObject({
          code: 0,
          out: `${status}`,
        });
        expect((await lastRow(proxy)).responseBody.size).toBe(0);
      }
    },
  );

  test('a 304 that is rewritten to 200 promises no body', async () => {
    const { url } = await plainServer((_request, response) =>
      response.writeHead(304, { 'content-length': 4 }).end(),
    );
    await only({ type: 'rewrite', status: 200 });
    expect(await send('-m', '5', '-w', '%{http_code}', url)).toMatchObject({ code: 0, out: '200' });
  });

  test('a held request goes on with its edits', async () => {
    await only({ type: 'break', at: 'request' });
    const sent = send('-H', 'X-Old: 1', '-d', 'old', secure.url);
    const { id, held } = await proxy.waitForHeld();
    expect([held, await proxy.bodies(id)]).toEqual(['request', { request: { text: 'old' } }]);
    await proxy.forward(id, { method: 'PUT', requestHeaders: { 'x-new': '1' } });
    const seen = JSON.parse((await sent).out);
    expect(seen).toMatchObject({ method: 'PUT', body: 'old', headers: { 'x-new': '1' } });
    expect(seen.headers).not.toHaveProperty('x-old');
  });

  test('a held response outlasts a clear, and is edited or dropped', async () => {
    await only({ type: 'break', at: 'response' });
    const edited = send('-w', ' %{http_code}', secure.url);
    const { id } = await proxy.waitForHeld();
    await proxy.clear();
    await proxy.forward(id, { status: 503, responseBody: 'later' });
    expect((await edited).out).toBe('later 503');
    const dropped = send(secure.url);
    await proxy.drop((await proxy.waitForHeld()).id);
    expect((await dropped).code).not.toBe(0);
    expect(await lastRow(proxy)).toMatchObject({ error: 'Dropped at a breakpoint' });
  });
});

test('rules tell requests apart by operation and by text, and the others keep their body', async () => {
  const mock = (body: string) => ({ type: 'mock', status: 200, body }) as const;
  await proxy.setRules([
    { match: { url: '*', operation: 'Cart' }, action: mock('cart') },
    { match: { url: '*', bodyIncludes: 'coupon' }, action: mock('coupon') },
  ]);
  const post = async (query: string) =>
    (await curl(proxy, ...jsonFlags(JSON.stringify({ query })), secure.url)).out;
  expect(await post('query Cart { items }')).toBe('cart');
  expect((await lastRow(proxy)).operationName).toBe('Cart');
  expect(await post('query Offers { coupon }')).toBe('coupon');
  expect(JSON.parse(await post('query Me { name }')).body).toBe('{"query":"query Me { name }"}');
});

test('a rule that matches a stream does not stall it, and says that its patch was left out', async () => {
  const { url } = await secureServer((_request, response) =>
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 1\n\n'),
  );
  await only({ type: 'rewrite', responseHeaders: { 'x-seen': '1' }, responsePatch: { a: 1 } });
  const events = await get(proxy, url);
  expect(String((await once(events, 'data'))[0])).toBe('data: 1\n\n');
  expect(events.headers['x-seen']).toBe('1');
  expect((await proxy.requests())[0].rule.withheld).toMatch(/not JSON/);
  events.destroy();
});

test('a client that gives up at a breakpoint is no longer held, nor is its next request', async () => {
  await only({ type: 'break', at: 'request' });
  const socket = await tunnel(proxy, plain.url);
  socket.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(2));
  await expect.poll(() => proxy.held(), POLL).toHaveLength(2);
  socket.destroy();
  await expect.poll(() => proxy.held(), POLL).toEqual([]);
  expect(await lastRow(proxy)).toMatchObject({ error: 'Cancelled by the client' });
});

test('cookies that came as several headers stay apart when one is edited at a breakpoint', async () => {
  await only({ type: 'break', at: 'request' });
  const sent = curl(proxy, '--http2', '-H', 'cookie: a=1', '-H', 'cookie: b=2', secure.url);
  const request = await proxy.waitForHeld();
  const draft = heldDraftOf({ request, bodies: {} });
  const requestHeaders = draft.held.requestHeaders.replace('b=2', 'b=3');
  await proxy.forward(request.id, {
    requestHeaders: verdictOf({ ...draft, edited: { ...draft.held, requestHeaders } })
      .requestHeaders,
  });
  expect(JSON.parse((await sent).out).headers.cookie).toBe('a=1; b=3');
});

test('a GET may have a body here, so no caution says otherwise', async () => {
  const match = { method: 'GET', bodyIncludes: 'old' };
  const action = { type: 'rewrite', requestBody: 'new' } as const;
  await only(action, match);
  expect(JSON.parse((await curl(proxy, '-X', 'GET', '-d', 'old', plain.url)).out).body).toBe('new');
  expect(cautionsOf({ match: { url: '*', ...match }, action }, 'proxy')).toEqual([]);
});

test('an HTTP/2 upload that is cancelled while it waits is let go', async () => {
  await only({ type: 'delay', ms: 60_000 });
  const upload = (await http2Session(proxy, secure.url)).request({ ':method': 'POST' });
  upload.write('start');
  await expect.poll(() => proxy.requests(), POLL).toHaveLength(1);
  upload.destroy();
  expect(await lastRow(proxy)).toMatchObject({ error: 'Cancelled by the client' });
});

test('bad rules are refused, and the ones before stay', async () => {
  await only({ type: 'mock', status: 200, body: 'kept' });
  await expect(only({ type: 'mock', status: 99 })).rejects.toThrow(/Rule 1, action.status/);
  expect((await curl(proxy, plain.url)).out).toBe('kept');
});
