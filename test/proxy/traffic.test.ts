import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { MAX_BODY_BYTES } from '../../core/base/limits';
import { messageLines, messagesOf } from '../../core/network/requests/messages';
import {
  certificates,
  curl,
  get,
  http2Session,
  lastRow,
  listening,
  newFolder,
  POLL,
  plainServer,
  secureServer,
  secureTunnel,
  sharedProxy,
  tunnel,
} from './support';

const proxy = await sharedProxy();
const [plain, secure] = [await plainServer(), await secureServer()];
const { pem: cert, keyPem: key } = certificates.good;
const onlyHttp1 = (listener?) => listening(createHttpsServer({ cert, key }, listener), 'https');

test.each([
  ['HTTP', plain.url, '--http1.1', '1.1'],
  ['HTTP, declining an offer of h2c', plain.url, '--http2', '1.1'],
  ['HTTP in a tunnel', plain.url, '--proxytunnel', '1.1'],
  ['HTTPS to an address', secure.url, '--http1.1', '1.1'],
  ['HTTPS to a name', `https://localhost:${secure.port}`, '--http1.1', '1.1'],
  ['HTTP/2', secure.url, '--http2', '2.0'],
])('curl posts over %s', async (_name, origin, flag, httpVersion) => {
  const url = `${origin}/a/../b?q=%7e`;
  const { out } = await curl(proxy, flag, '--path-as-is', '-H', 'X-Mine: 1', '-d', 'é=1', url);
  const seen = JSON.parse(out);
  expect(seen).toMatchObject({ method: 'POST', url: '/a/../b?q=%7e', body: 'é=1', httpVersion });
  expect(Object.keys(seen.headers).filter((name) => !/^(:|host|connection)/.test(name))).toEqual([
    'user-agent',
    'accept',
    'x-mine',
    'content-length',
    'content-type',
  ]);
  expect(await lastRow(proxy)).toMatchObject({
    url,
    method: 'POST',
    status: 200,
    state: 'done',
    requestBody: { size: 4 },
    wire: { protocol: httpVersion === '2.0' ? 'HTTP/2' : 'HTTP/1.1', remoteAddress: '127.0.0.1' },
    bodies: { request: { text: 'é=1' }, response: { text: out } },
  });
  expect(await proxy.requests()).toHaveLength(1);
});

test('an HTTP/2 client reaches a server that has only HTTP/1.1, and gets both its cookies', async () => {
  const { url } = await onlyHttp1((_request, response) => {
    response.writeHead(200, ['Set-Cookie', 'a=1', 'Set-Cookie', 'b=2', 'ETag', 'x', 'ETag', 'x']);
    response.end('old');
  });
  const { out } = await curl(proxy, '--http2', '-i', url);
  expect(out).toMatch(/HTTP\/2 200.*set-cookie: a=1\r\nset-cookie: b=2.*old$/s);
});

test.each(['--http1.1', '--http2'])('responses with no body pass over %s', async (flag) => {
  const { url } = await secureServer((request, response) => {
    if (request.method === 'HEAD') response.writeHead(200, { 'content-length': 7 }).end();
    else response.writeHead(Number(request.url.slice(1))).end();
  });
  expect((await curl(proxy, flag, '-I', url)).out).toMatch(/content-length: 7/i);
  const all = await curl(proxy, flag, '-w', '%{http_code} ', `${url}/{204,304,404}`);
  expect(all).toMatchObject({ code: 0, out: '204 304 404 ' });
  await lastRow(proxy);
  expect((await proxy.requests()).map(({ state }) => state)).toEqual(Array(4).fill('done'));
});

test('headers past Node’s own limit pass both ways', async () => {
  const long = 'a'.repeat(40_000);
  const listener = ({ headers }, response) => response.writeHead(200, { back: headers.out }).end();
  const { url } = await listening(createServer({ maxHeaderSize: 2 ** 17 }, listener));
  expect((await curl(proxy, '-i', '-H', `out: ${long}`, url)).out).toContain(`back: ${long}`);
});

test('trailers pass, as gRPC needs', async () => {
  const { url } = await secureServer((_request, response) => {
    response.addTrailers({ 'grpc-status': '0' });
    response.end('reply');
  });
  const stream = (await http2Session(proxy, url)).request({ ':method': 'POST' }).end('call');
  const [[trailers], body] = await Promise.all([once(stream, 'trailers'), text(stream)]);
  expect([body, trailers['grpc-status']]).toEqual(['reply', '0']);
});

describe('an encoded body', async () => {
  const WORDS = 'Grüße, 世界! '.repeat(20_000);
  let sent = { encoding: '', bytes: Buffer.alloc(0) };
  const { url } = await secureServer((_request, response) => {
    response.writeHead(200, { 'content-type': 'text/plain', 'content-encoding': sent.encoding });
    response.end(sent.bytes);
  });
  const logged = async (encoding: string, bytes: Buffer) => {
    sent = { encoding, bytes };
    expect((await buffer(await get(proxy, url))).equals(bytes)).toBe(true);
    return lastRow(proxy);
  };

  test.each([
    ['identity', Buffer.from(WORDS)],
    ['gzip', gzipSync(WORDS)],
    ['deflate', deflateSync(WORDS)],
    ['deflate', deflateRawSync(WORDS)],
    ['br', brotliCompressSync(WORDS)],
    ['gzip, br', brotliCompressSync(gzipSync(WORDS))],
  ])('in %s passes unchanged, and is logged as text', async (encoding, bytes) => {
    const { bodies, responseBody } = await logged(encoding, bytes);
    expect(bodies.response.text === WORDS).toBe(true);
    expect(responseBody.size).toBe(Buffer.byteLength(WORDS));
  });

  test('in zstd too', async () => {
    // A frame of one block, which repeats "z" 200 times.
    const frame = Buffer.from('28b52ffd20c84306007a', 'hex');
    expect((await logged('zstd', frame)).bodies.response).toEqual({ text: 'z'.repeat(200) });
  });

  test.each(['gzip', 'zstd', 'unheard-of'])('that is not %s is logged as it came', async (name) => {
    const { bodies } = await logged(name, Buffer.from('plain after all, and long enough'));
    expect(bodies.response).toEqual({ text: 'plain after all, and long enough' });
  });

  test('that swells is decoded only to the cap', async () => {
    const { bodies, responseBody } = await logged('gzip', gzipSync(Buffer.alloc(2 ** 25, 'a')));
    expect([bodies.response.text.length, responseBody.cut]).toEqual([MAX_BODY_BYTES, true]);
    expect(responseBody.size).toBeLessThan(2 * MAX_BODY_BYTES);
  });
});

test.each(['--http1.1', '--http2'])('bytes past the cap pass both ways over %s', async (flag) => {
  const bytes = randomBytes(MAX_BODY_BYTES + 100_000);
  const path = join(newFolder(), 'upload');
  writeFileSync(path, bytes);
  const { url } = await secureServer(async (request, response) =>
    response.end(await buffer(request)),
  );
  expect((await curl(proxy, flag, '--data-binary', `@${path}`, url)).bytes.equals(bytes)).toBe(
    true,
  );
  const { bodies, requestBody, responseBody } = await lastRow(proxy);
  expect([requestBody, responseBody]).toMatchObject(
    Array(2).fill({ size: bytes.length, cut: true }),
  );
  const start = bytes.toString('base64', 0, MAX_BODY_BYTES);
  expect([bodies.request.base64 === start, bodies.response.base64 === start]).toEqual([true, true]);
});

describe.each(['HTTP/1.1', 'HTTP/2'])('over %s', (protocol) => {
  async function open(url: string) {
    if (protocol !== 'HTTP/2') return get(proxy, url);
    const stream = (await http2Session(proxy, url)).request();
    await once(stream, 'response');
    return stream;
  }

  test('events pass as they come, and a client that leaves closes the stream upstream', async () => {
    let stream: NodeJS.WritableStream;
    const { url } = await secureServer((_request, response) => {
      stream = response.writeHead(200, { 'content-type': 'text/event-stream' });
      response.flushHeaders();
    });
    const events = await open(url);
    for (const piece of ['event: tick\nid: 7\nda', 'ta: a\r\ndata: b\r\n\r\n']) {
      stream.write(piece);
      expect(String((await once(events, 'data'))[0])).toBe(piece);
    }
    const [row] = await proxy.requests();
    expect(row).toMatchObject({ kind: 'eventsource', state: 'streaming', messageCount: 1 });
    expect(messagesOf((await proxy.bodies(row.id)).messages)).toMatchObject([
      { data: 'a\nb', event: 'tick', eventId: '7' },
    ]);
    events.destroy();
    await new Promise((resolve) => stream.once('close', resolve));
    expect(await lastRow(proxy)).toMatchObject({ state: 'done', messageCount: 1 });
  });

  test('a stream whose many small events are not all kept says that it was cut', async () => {
    const count = 60_000;
    const { url } = await secureServer((_request, response) =>
      response
        .writeHead(200, { 'content-type': 'text/event-stream' })
        .end('data: 1\n\n'.repeat(count)),
    );
    await once((await open(url)).resume(), 'end');
    const { responseBody, bodies } = await lastRow(proxy);
    expect(messageLines(bodies.messages).length).toBeLessThan(count);
    expect(responseBody).toMatchObject({ cut: true, size: 9 * count });
  });

  test('a response that breaks off fails for the client too', async () => {
    let breakOff = () => {};
    const { url } = await onlyHttp1((request, response) => {
      response.write('half');
      breakOff = () => request.socket.destroy();
    });
    const reading = text(await open(url));
    breakOff();
    await expect(reading).rejects.toThrow();
    expect(await lastRow(proxy)).toMatchObject({ status: 200, state: 'failed' });
  });

  test('a client that does not read holds the server back', async () => {
    let isHeldBack = false;
    const { url } = await secureServer(async (_request, response) => {
      for (let megabytes = 0; megabytes < 200 && !isHeldBack; megabytes++) {
        response.write(Buffer.alloc(2 ** 20));
        await once(response, 'drain', { signal: AbortSignal.timeout(250) }).catch(() => {
          isHeldBack = true;
        });
      }
    });
    const download = await open(url);
    await expect.poll(() => isHeldBack, POLL).toBe(true);
    download.destroy();
  });
});

test('a client’s requests share one upstream connection, which closes when it leaves', async () => {
  const { url, sockets, server } = await secureServer();
  let connections = 0;
  server.on('connection', () => connections++);
  for (const flag of ['--http1.1', '--http2']) await curl(proxy, flag, url, url, url);
  expect(connections).toBe(2);
  await expect.poll(() => sockets.size, POLL).toBe(0);
});

test('a request is sent again if the server closes a kept connection under it', async () => {
  const { url } = await plainServer((request, response) => {
    if (request.socket.wasUsed) return request.socket.destroy();
    request.socket.wasUsed = true;
    response.end('ok');
  });
  expect((await curl(proxy, url, url)).out).toBe('okok');
});

test.each([
  ['ws', false],
  ['wss', true],
])('%s messages pass and are logged (compressed: %s)', async (scheme, perMessageDeflate) => {
  const { server, port } = await (scheme === 'ws' ? plainServer() : onlyHttp1());
  new WebSocketServer({ server, perMessageDeflate }).on('connection', (socket) => {
    socket.send('hello');
    socket.on('message', (data, binary) => socket.send(data, { binary }));
  });
  const url = `${scheme}://127.0.0.1:${port}/live`;
  const line = await (scheme === 'ws' ? tunnel : secureTunnel)(proxy, url);
  const socket = new WebSocket(url, 'chat', { createConnection: () => line });
  const long = 'ü'.repeat(5000);
  await once(socket, 'message');
  for (const message of [long, Buffer.from([0, 255])]) {
    socket.send(message);
    expect((await once(socket, 'message'))[0]).toEqual(Buffer.from(message));
  }
  expect([socket.protocol, !!socket.extensions]).toEqual(['chat', perMessageDeflate]);
  socket.close(1000);
  const row = await lastRow(proxy);
  expect(row).toMatchObject({
    url,
    kind: 'websocket',
    status: 101,
    state: 'done',
    messageCount: 5,
  });
  const sentBy = (side: string) =>
    messagesOf(row.bodies.messages).flatMap((each) => (each.direction === side ? each.data : []));
  expect(sentBy('sent')).toEqual([long, 'AP8=']);
  expect(sentBy('received')).toEqual(['hello', long, 'AP8=']);
});

test('a server’s refusal of a WebSocket reaches the client', async () => {
  const { url } = await plainServer((_request, response) => response.writeHead(401).end('no'));
  const line = await tunnel(proxy, url);
  const socket = new WebSocket(url, { createConnection: () => line });
  const [, response] = await once(socket, 'unexpected-response');
  expect([response.statusCode, await text(response)]).toEqual([401, 'no']);
  expect(await lastRow(proxy)).toMatchObject({ status: 401, state: 'done' });
});

test('another protocol in a tunnel is passed through', async () => {
  const { url } = await listening(createTcpServer((socket) => socket.pipe(socket)));
  expect(await text((await tunnel(proxy, url)).end('\x01ping'))).toBe('\x01ping');
  expect(await lastRow(proxy)).toMatchObject({ state: 'done', wire: { resourceType: 'tunnel' } });
});

test('the HAR has each exchange, and no secret unless asked', async () => {
  await curl(proxy, '-H', 'Authorization: Bearer abcdef0123456789', `${secure.url}/me`);
  const [entry] = (await proxy.har()).log.entries;
  expect(entry).toMatchObject({ request: { url: `${secure.url}/me` }, response: { status: 200 } });
  expect(JSON.stringify(await proxy.har({ sanitize: true }))).not.toContain('abcdef0123456789');
  expect(JSON.stringify(await proxy.har({ sanitize: false }))).toContain('abcdef0123456789');
});
