/** Node's clients and servers see the same with the proxy as without, in each pair of HTTP versions. */
import { once } from 'node:events';
import { createServer, request as http1Request } from 'node:http';
import {
  connect as connectHttp2,
  constants,
  createServer as createHttp2Server,
  createSecureServer,
} from 'node:http2';
import { createServer as createHttpsServer } from 'node:https';
import { PassThrough } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { connect as connectTls, createServer as createTlsServer } from 'node:tls';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { utf8 } from './raw';
import {
  certificates,
  curl,
  http2Session,
  lastRow,
  listening,
  POLL,
  secureServer,
  secureTunnel,
  sharedProxy,
} from './support';

const proxy = await sharedProxy();
const identity = { cert: certificates.good.pem, key: certificates.good.keyPem };

const direct = (url: string, ALPNProtocols: string[]) =>
  connectTls({
    host: '127.0.0.1',
    port: Number(new URL(url).port),
    ca: certificates.authority.pem,
    ALPNProtocols,
  }).setNoDelay();

/** The test's own fields, by name. The order of different names means nothing. */
function ownFields(raw: string[] = []) {
  const fields = {};
  for (let at = 0; at < raw.length; at += 2) {
    const name = raw[at].toLowerCase();
    if (name.startsWith('x-')) fields[name] = [...(fields[name] ?? []), raw[at + 1]];
  }
  return fields;
}

/** Both give a function that begins a request, and then its head, body and trailers as they come. */
function http1Client(socket) {
  return ({ method, path, headers }) => {
    const framing = 'content-length' in headers ? {} : { 'transfer-encoding': 'chunked' };
    const all = { ...headers, ...framing, connection: 'keep-alive' };
    const sent = http1Request({ method, path, headers: all, createConnection: () => socket });
    const response = once(sent, 'response').then(([incoming]) => incoming);
    const seen = response.then(async (incoming) => ({
      status: incoming.statusCode,
      headers: ownFields(incoming.rawHeaders),
      body: await buffer(incoming),
      trailers: ownFields(incoming.rawTrailers),
    }));
    return { sent, response, seen, close: () => socket.destroy() };
  };
}

function http2Client(session) {
  return ({ method, path, headers }) => {
    const fields = { ...headers, ':method': method, ':path': path };
    const sent = session.request(fields, { endStream: false });
    let trailers: string[] | undefined;
    sent.on('trailers', (_fields, _flags, raw) => (trailers = raw));
    const response = once(sent, 'response');
    const seen = response.then(async ([head, , raw]) => {
      const pieces = [];
      await once(
        sent.on('data', (piece) => pieces.push(piece)),
        'end',
      );
      const body = Buffer.concat(pieces);
      return {
        status: head[':status'],
        headers: ownFields(raw),
        body,
        trailers: ownFields(trailers),
      };
    });
    return { sent, response, seen, close() {} };
  };
}

const value = fc.string({
  unit: fc
    .oneof(fc.integer({ min: 0x21, max: 0x7e }), fc.integer({ min: 0x80, max: 0xff }))
    .map(String.fromCharCode),
  minLength: 1,
});
const fields = fc.dictionary(
  fc.stringMatching(/^x-[a-c]$/),
  fc.array(value, { minLength: 1, maxLength: 3 }),
);
const body = fc
  .tuple(fc.uint8Array({ minLength: 2, maxLength: 16 }), fc.constantFrom(2, 100, 150_000))
  .map(([pattern, size]) => Buffer.alloc(size, pattern));
const plans = fc.record({
  method: fc.constantFrom('GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'REPORT'),
  path: fc.stringMatching(/^\/[a-z%./?=&[\]|]{0,12}$/),
  headers: fields,
  upload: body,
  statesUpload: fc.boolean(),
  status: fc.constantFrom(200, 202, 302, 404, 503),
  answerHeaders: fields,
  download: body,
  trailers: fc.option(fc.dictionary(fc.constant('x-sum'), value), { nil: undefined }),
  answers: fc.constantFrom('at once', 'with its head at once', 'at the end'),
});

describe.each([
  ['HTTP/1.1', 'HTTP/1.1'],
  ['HTTP/2', 'HTTP/2'],
  ['HTTP/2', 'HTTP/1.1'],
])('from %s to %s', (clientVersion, serverVersion) => {
  test('each side sees the same, whenever the server answers', async () => {
    const served = await listening(
      serverVersion === 'HTTP/2' ? createSecureServer(identity) : createHttpsServer(identity),
      'https',
    );
    const { url, server } = served;
    const session = clientVersion === 'HTTP/2' && (await http2Session(proxy, url));
    const ownSession =
      serverVersion === 'HTTP/2' &&
      connectHttp2(url, { createConnection: () => direct(url, ['h2']) });
    const clients = [
      async () => (ownSession ? http2Client(ownSession) : http1Client(direct(url, []))),
      async () => (session ? http2Client(session) : http1Client(await secureTunnel(proxy, url))),
    ];

    async function serve(plan) {
      const [incoming, response] = await once(server, 'request');
      const { download, trailers, answers } = plan;
      const pieces = [];
      const read = once(
        incoming.on('data', (piece) => pieces.push(piece)),
        'end',
      );
      if (answers === 'at the end') await read;
      const length = trailers ? {} : { 'content-length': download.length };
      response.writeHead(plan.status, { ...plan.answerHeaders, ...length });
      response.write(download.subarray(0, 1));
      // Node's own HTTP/1 client stops uploading once it has a whole response.
      if (answers === 'with its head at once' || serverVersion !== 'HTTP/2') await read;
      if (trailers) response.addTrailers(trailers);
      response.end(download.subarray(1));
      await read;
      const { method, url, rawHeaders } = incoming;
      return { method, url, headers: ownFields(rawHeaders), body: Buffer.concat(pieces) };
    }

    async function exchange(plan, begin) {
      const { upload, statesUpload, answers } = plan;
      const heard = serve(plan);
      const headers = { ...plan.headers, ...(statesUpload && { 'content-length': upload.length }) };
      const { sent, response, seen, close } = begin({ ...plan, headers });
      sent.write(upload.subarray(0, 1));
      if (answers !== 'at the end') await response;
      sent.end(upload.subarray(1));
      const sides = await Promise.all([heard, seen]).finally(close);
      return sides.map((side) => ({ ...side, body: side.body.toString('base64') }));
    }

    await fc.assert(
      fc.asyncProperty(plans, async (plan) => {
        const control = await exchange(plan, await clients[0]());
        expect(control[0].body).toBe(plan.upload.toString('base64'));
        expect(await exchange(plan, await clients[1]())).toEqual(control);
      }),
      { seed: 20, numRuns: 25 },
    );
    if (ownSession) ownSession.destroy();
  });
});

/** An HTTP/2 server that also takes HTTP/1.1, and answers that with its version and the body. */
async function streamServer(onStream) {
  const served = await listening(createTlsServer({ ...identity, ALPNProtocols: ['h2'] }), 'https');
  const http2 = createHttp2Server({ maxHeaderListPairs: 1000 }).on('stream', (stream, ...rest) => {
    onStream(
      stream.on('error', () => {}),
      ...rest,
    );
  });
  const http1 = createServer(async (request, response) =>
    response.end(`1.1 ${await text(request)}`),
  );
  served.server.on('secureConnection', (socket) =>
    (socket.alpnProtocol ? http2 : http1).emit('connection', socket),
  );
  return served;
}

const echo = async (stream) => {
  const words = await text(stream.pipe(new PassThrough()));
  stream.respond();
  stream.end(`2 ${words}`);
};

test('a request that is reset with HTTP_1_1_REQUIRED is sent again, with its body', async () => {
  const { url } = await streamServer((stream) => stream.close(constants.NGHTTP2_HTTP_1_1_REQUIRED));
  expect((await curl(proxy, '--http2', '-d', 'order', url)).out).toBe('1.1 order');
  expect(await lastRow(proxy)).toMatchObject({
    wire: { protocol: 'HTTP/1.1' },
    bodies: { request: { text: 'order' } },
  });
});

test('a refused stream is sent again, but not for ever, and no other reset is', async () => {
  let [resets, code, streams] = [1, constants.NGHTTP2_REFUSED_STREAM, 0];
  const { url } = await streamServer((stream) =>
    ++streams <= resets ? stream.close(code) : echo(stream),
  );
  const post = async () => (await curl(proxy, '--http2', '-d', 'order', url)).out;
  expect(await post()).toBe('2 order');
  [resets, streams] = [Infinity, 0];
  expect([await post(), streams]).toEqual([expect.stringMatching(/REFUSED_STREAM/), 4]);
  [code, streams] = [constants.NGHTTP2_INTERNAL_ERROR, 0];
  expect([await post(), streams]).toEqual([expect.stringMatching(/INTERNAL_ERROR/), 1]);
});

test.each(['NGHTTP2_CANCEL', 'NGHTTP2_ENHANCE_YOUR_CALM', 'NGHTTP2_NO_ERROR'])(
  'a response that is reset with %s never looks whole',
  async (name) => {
    let reset = () => {};
    const { url } = await streamServer((stream) => {
      stream.respond({}, { waitForTrailers: true });
      stream.on('wantTrailers', () => {}).write('half');
      reset = () => stream.close(constants[name]);
    });
    const stream = (await http2Session(proxy, url)).request().on('error', () => {});
    await once(stream, 'data');
    reset();
    await new Promise((resolve) => stream.once('close', resolve));
    expect(stream.rstCode).toBe(constants[name] || constants.NGHTTP2_INTERNAL_ERROR);
    expect((await lastRow(proxy)).error).toContain(name.replace('NGHTTP2_', ''));
  },
);

test('a held response survives the close of its HTTP/2 connection', async () => {
  const { url, sockets } = await streamServer((stream) => {
    stream.respond();
    stream.end('x'.repeat(200_000));
    stream.session.close();
  });
  await proxy.setRules([{ match: { url: '*' }, action: { type: 'break', at: 'response' } }]);
  const got = curl(proxy, '--http2', url);
  const { id } = await proxy.waitForHeld();
  await expect.poll(() => sockets.size, POLL).toBe(0);
  await proxy.forward(id);
  expect((await got).out).toHaveLength(200_000);
});

test('130 cookies, a raw path and a large header pass over HTTP/2', async () => {
  const large = 'a'.repeat(20_000);
  const { url } = await streamServer((stream, headers) => {
    stream.respond({ large });
    stream.end(JSON.stringify([headers[':path'], headers.cookie]));
  });
  const cookie = Array.from({ length: 130 }, (_, index) => `c${index}=${utf8('ë')}`);
  const stream = (await http2Session(proxy, url)).request({ ':path': utf8('/café'), cookie });
  const [[head], said] = await Promise.all([once(stream, 'response'), text(stream)]);
  expect([head.large, JSON.parse(said)]).toEqual([large, [utf8('/café'), cookie.join('; ')]]);
  expect((await lastRow(proxy)).requestHeaders).toHaveLength(130);
});

test('a request that breaks the rules of HTTP/2 is refused, and a row says so', async () => {
  const { url } = await secureServer();
  const session = await http2Session(proxy, url);
  await once(session.request({ ':scheme': 'not a scheme' }), 'error');
  session.close();
  expect((await lastRow(proxy)).error).toMatch(/break the rules of HTTP\/2/);
});

test.each([
  ['204 No Content\r\nContent-Length: 5\r\n\r\n', '204'],
  ['304 Not Modified\r\nTrailer: X-Sum\r\nTransfer-Encoding: chunked\r\n\r\n', '304'],
  ['200 OK\r\nX-A : b\r\nContent-Length: 2\r\nContent-Length: 2\r\n\r\nok', 'ok200'],
  [
    '200 OK\r\nContent-Length: 9\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n',
    'ok200',
  ],
  ['200 OK\r\nETag: a\r\nETag: b\r\nKeep-Alive: 1\r\n\r\nok', 'ok200'],
  ['103 Early Hints\r\nLink: </a>\r\n\r\nHTTP/1.1 200 OK\r\n\r\nok', 'ok200'],
  [`200 OK\r\nLarge: ${'a'.repeat(20_000)}\r\n\r\nok`, 'ok200'],
])('an HTTP/2 client gets HTTP/1 response %#', async (response, out) => {
  const answer = (socket) => socket.once('data', () => socket.end(`HTTP/1.1 ${response}`));
  const { url } = await listening(createTlsServer(identity, answer), 'https');
  const got = await curl(proxy, '--http2', '-w', '%{http_code} %{http_version}', url);
  expect(got).toMatchObject({ code: 0, out: `${out} 2` });
});

test.each(['localhost', '127.0.0.1'])(
  'HTTP/2 is agreed with %s after a HelloRetryRequest',
  async (host) => {
    const { port } = await secureServer();
    const options = { ecdhCurve: 'X448:X25519', ALPNProtocols: ['h2', 'http/1.1'] };
    for (const servername of [undefined, 'other.test']) {
      const named = servername ? { ...options, servername } : options;
      const socket = await secureTunnel(proxy, `https://${host}:${port}`, named);
      expect(socket.alpnProtocol).toBe('h2');
      socket.destroy();
    }
  },
);
