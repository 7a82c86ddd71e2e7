/** With no rule in force, an HTTP/1 client and its server get the bytes that the other sent. */
import { createServer as createTlsServer } from 'node:tls';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dial, line, rawServer, utf8 } from './raw';
import { certificates, lastRow, listening, secureTunnel, sharedProxy, tunnel } from './support';

const proxy = await sharedProxy();
const server = await rawServer();
const HOST = `Host: 127.0.0.1:${server.port}\r\n`;
const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok';
const GET = `GET / HTTP/1.1\r\n${HOST}\r\n`;

/** The client and the server take turns, and each waits until it has all that the other has said. */
async function talk(socket, turns: string[], closes = false) {
  const accepted = server.next();
  const ends = [line(socket)];
  const said = ['', ''];
  const heard = ['', ''];
  for (const [index, words] of turns.entries()) {
    const side = index % 2;
    said[side] += words;
    ends[side].say(words);
    ends[1] ??= await accepted;
    const isClosing = closes && index === turns.length - 1 - (turns.length % 2);
    if (isClosing) ends[1].socket.end();
    heard[side] = await ends[1 - side].heard(isClosing ? Infinity : said[side].length);
  }
  return { said, heard, hangUp: () => ends.map((end) => end.socket.destroy()) };
}

async function expectUnchanged(turns: string[], closes = false) {
  const { said, heard, hangUp } = await talk(await tunnel(proxy, server.url), turns, closes);
  expect(heard).toEqual(said);
  const row = await lastRow(proxy);
  hangUp();
  expect(row).toMatchObject({ state: 'done' });
  return row;
}

const head = (start: string, ...lines: string[]) =>
  `${start} HTTP/1.1\r\n${HOST}${lines.map((each) => `${each}\r\n`).join('')}\r\n`;

test.each([
  ['OPTIONS *', head('OPTIONS *'), OK],
  ['a POST with no body', head('POST /'), OK],
  ['a method that Node does not know', head('Frobnicate /'), OK],
  ['a whole URL inside a tunnel', head('GET http://a.test/b'), OK],
  ['HTTP/1.0 with no Host', 'GET / HTTP/1.0\r\n\r\n', OK.replace('1.1', '1.0')],
  ['a space before a colon in a request', head('GET /', 'X-A : b'), OK],
  [
    'UTF-8 in headers',
    head('GET /', utf8('Cookie: name=Zoë'), utf8('X-Last: voilà')),
    utf8('HTTP/1.1 302 Trouvé\r\nLocation: /café\r\nContent-Length: 0\r\n\r\n'),
  ],
  [
    'a file name after a length',
    GET,
    utf8('HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Disposition: a; filename=世\r\n\r\nx'),
  ],
  ['a Trailer on a 304', GET, 'HTTP/1.1 304 Not Modified\r\nTrailer: X-Sum\r\n\r\n'],
  ['a length on a 204', GET, 'HTTP/1.1 204 No Content\r\nContent-Length: 5\r\n\r\n'],
  ['a chunked HEAD', head('HEAD /'), 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n'],
  ['early hints', GET, `HTTP/1.1 103 Early Hints\r\nLink: </a.css>\r\n\r\n${OK}`],
  ['a status of 999', GET, OK.replace('200 OK', '999 Denied')],
])('%s passes unchanged', (_name, request, response) =>
  expectUnchanged([request, response]).then(() => {}),
);

test('a raw target is passed on as it is, and logged as text', async () => {
  const { url } = await expectUnchanged([head(utf8('GET /?q=café')), OK]);
  expect(url).toBe(`${server.url}/?q=café`);
  expect((await expectUnchanged([head('GET /?q=caf\xe9'), OK])).url).toMatch(/caf%E9$/);
});

test('trailers pass both ways, and are in the row', async () => {
  const chunked = 'Transfer-Encoding: chunked';
  const row = await expectUnchanged([
    `${head('PUT /', chunked)}2\r\nup\r\n0\r\nX-Up: 1\r\n\r\n`,
    `HTTP/1.1 200 OK\r\n${chunked}\r\n\r\n4\r\ndown\r\n0\r\nX-Sum: 2\r\n\r\n`,
  ]);
  expect(row).toMatchObject({
    requestTrailers: [['X-Up', '1']],
    responseTrailers: [['X-Sum', '2']],
  });
});

test('only the server says to continue', async () => {
  const expecting = head('POST /', 'Expect: 100-continue', 'Content-Length: 2');
  await expectUnchanged([expecting, 'HTTP/1.1 100 Go on\r\n\r\n', 'up', OK]);
  const refused = await expectUnchanged([expecting, OK.replace('200 OK', '401 Who')]);
  expect(refused).toMatchObject({ status: 401, requestBody: { size: 0 } });
});

test('a client that sends the rest of its upload and closes at once has all of it delivered', async () => {
  const start = `${head('POST /', 'Content-Length: 20')}0123456789`;
  const [accepted, client] = [server.next(), line(await tunnel(proxy, server.url))];
  client.say(start);
  const served = await accepted;
  served.say(OK);
  await client.heard(OK);
  expect((await proxy.requests())[0].state).toBe('streaming');
  client.socket.end('abcdefghij');
  expect(await served.heard()).toBe(`${start}abcdefghij`);
  expect(await lastRow(proxy)).toMatchObject({ state: 'done', requestBody: { size: 20 } });
});

test('a response arrives though the next write of the upload has already failed', async () => {
  const refusal = OK.replace('200 OK', '413 Too large');
  const [accepted, client] = [server.next(), line(await tunnel(proxy, server.url))];
  client.say(`${head('POST /', 'Content-Length: 20')}start`);
  const served = await accepted;
  await served.heard('start');
  await proxy.requests();
  // All in one task, so that the proxy meets the upload first and then the reset.
  client.say('more');
  served.say(refusal);
  served.socket.resetAndDestroy();
  expect(await client.heard()).toBe(refusal);
});

test('an upload that is given up after its response is marked as cut', async () => {
  const turns = [`${head('POST /', 'Content-Length: 20')}half`, OK];
  (await talk(await tunnel(proxy, server.url), turns)).hangUp();
  expect(await lastRow(proxy)).toMatchObject({ status: 200, requestBody: { size: 4, cut: true } });
});

test('a client that closes its sending side with its request still gets the response', async () => {
  const [accepted, client] = [server.next(), line(await tunnel(proxy, server.url))];
  client.socket.allowHalfOpen = true;
  client.socket.end(GET);
  const served = await accepted;
  expect(await served.heard()).toBe(GET);
  served.socket.end(OK);
  expect(await client.heard()).toBe(OK);
});

test('requests that are sent together are answered in order', async () => {
  await proxy.setRules([
    { match: { url: '*/a' }, action: { type: 'mock', status: 200, body: 'first', delayMs: 30 } },
    { match: { url: '*/b' }, action: { type: 'mock', status: 200, body: 'second' } },
  ]);
  const client = line(await tunnel(proxy, server.url));
  client.say(head('GET /a') + head('GET /b', 'Connection: close'));
  expect(await client.heard()).toMatch(/firstHTTP.*Connection: close.*second$/s);
});

test('outside a tunnel, only what is meant for the proxy is taken away', async () => {
  for (const [asked, seen] of [
    [`GET ${server.url}/a/../b`, 'GET /a/../b'],
    [`OPTIONS ${server.url}`, 'OPTIONS *'],
    ['OPTIONS *', 'OPTIONS *'],
  ]) {
    const [accepted, client] = [server.next(), line(await dial(proxy.url))];
    client.say(head(asked, 'Proxy-Connection: keep-alive', 'X-A: b'));
    expect(await (await accepted).heard('\r\n\r\n')).toBe(head(seen, 'X-A: b'));
    client.socket.destroy();
  }
});

test.each([
  ['X-A : b', 'X-A: b'],
  ['X-A: b\r\n\tc', 'X-A: b c'],
  ['X-A:b\nno colon', 'X-A: b'],
])('a response with the header %j arrives, in its standard form', async (sent, seen) => {
  const [accepted, client] = [server.next(), line(await tunnel(proxy, server.url))];
  client.say(GET);
  (await accepted).say(OK.replace('OK', `OK\r\n${sent}`));
  expect(await client.heard('ok')).toBe(OK.replace('OK', `OK\r\n${seen}`));
});

test.each([
  ['two lengths', head('POST /', 'Content-Length: 1', 'Content-Length: 2'), /not one number/],
  ['an unsure length', head('POST /', 'Content-Length : 1'), /a space follows/],
  ['an unknown framing', head('POST /', 'Transfer-Encoding: gzip'), /does not end in/],
  ['a bad chunk', `${head('POST /', 'Transfer-Encoding: chunked')}zz\r\n`, /begin with a size/],
  ['a line that is no header', head('GET /', 'oops'), /“oops” is not a header/],
  ['too many headers', head('GET /', `X: ${'x'.repeat(300_000)}`), /larger than 256 kB/],
])('a request with %s is refused, and its row says why', async (_name, request, words) => {
  const client = line(await tunnel(proxy, server.url));
  client.say(request);
  expect(await client.heard()).toMatch(/^HTTP\/1.1 400 /);
  const row = await lastRow(proxy);
  expect([row.url, row.error]).toEqual([`${server.url}/`, expect.stringMatching(words)]);
});

test.each(['plain', 'TLS'])('a %s server that speaks first is heard', async (kind) => {
  const greet = (socket) => socket.write('220 ready\r\n') && socket.pipe(socket);
  const { pem: cert, keyPem: key } = certificates.good;
  const plain = kind === 'plain' && (await rawServer());
  if (plain) plain.server.on('connection', greet);
  const { url } = plain || (await listening(createTlsServer({ cert, key }, greet)));
  const client = line(await (plain ? tunnel : secureTunnel)(proxy, url));
  await client.heard('220 ready\r\n');
  client.say('EHLO me\r\n');
  expect(await client.heard('me\r\n')).toBe('220 ready\r\nEHLO me\r\n');
  client.socket.end();
  expect(await lastRow(proxy)).toMatchObject({ state: 'done', wire: { resourceType: 'tunnel' } });
});

test('a client that is slow to speak in a tunnel is still inspected', async () => {
  const listener = server.next();
  const client = line(await tunnel(proxy, server.url));
  const unused = await listener;
  await proxy.setRules([{ match: { url: '*' }, action: { type: 'mock', status: 418 } }]);
  client.say(GET);
  expect(await client.heard('\r\n\r\n')).toMatch(/^HTTP\/1.1 418/);
  expect(await unused.heard()).toBe('');
});

test('a protocol that only looks like HTTP passes through', async () => {
  const words = 'OPTIONS rtsp://camera RTSP/1.0\r\n\r\n';
  const { said, heard } = await talk(await tunnel(proxy, server.url), [words, 'RTSP/1.0 200 OK']);
  expect(heard).toEqual(said);
});

test('any method, header bytes and framing pass unchanged, whenever the server answers', async () => {
  const bytes = (min: number, max: number, options = {}) =>
    fc.string({ unit: fc.integer({ min, max }).map(String.fromCharCode), ...options });
  const token = fc.stringMatching(/^X[\w!#$%&'*+.^`|~-]{0,8}$/);
  const value = fc.array(bytes(0x21, 0xff, { minLength: 1 }), { minLength: 1, maxLength: 3 });
  const lines = fc
    .array(fc.tuple(token, value), { maxLength: 4 })
    .map((all) => all.map(([name, words]) => `${name}: ${words.join(' ')}\r\n`).join(''));
  const piece = bytes(0, 0xff, { minLength: 1, maxLength: 200 });
  const chunk = (text: string) => `${text.length.toString(16)}\r\n${text}\r\n`;
  /** The end of its head, and its body in two halves. */
  const framed = (...framings: string[]) =>
    fc.tuple(fc.constantFrom(...framings), piece, piece, lines).map(
      ([framing, a, b, trailers]) =>
        ({
          none: ['\r\n', ''],
          close: [`\r\n${a}`, b],
          length: [`Content-Length: ${(a + b).length}\r\n\r\n${a}`, b],
          chunked: [
            `Transfer-Encoding: chunked\r\n\r\n${chunk(a)}`,
            `${chunk(b)}0\r\n${trailers}\r\n`,
          ],
        })[framing],
    );
  const exchanges = fc.record({
    method: fc.oneof(fc.constantFrom('GET', 'POST', 'DELETE', 'OPTIONS', 'QUERY'), token),
    path: bytes(0x21, 0xff),
    status: fc.constantFrom(200, 202, 205, 302, 404, 500),
    sent: lines,
    received: lines,
    upload: framed('none', 'length', 'chunked'),
    download: framed('length', 'chunked', 'close'),
    answers: fc.constantFrom('whole, early', 'half, early'),
  });
  await fc.assert(
    fc.asyncProperty(exchanges, async ({ method, path, status, upload, download, ...rest }) => {
      const request = `${method} /${path} HTTP/1.1\r\n${HOST}${rest.sent}${upload[0]}`;
      const response = `HTTP/1.1 ${status} So\r\n${rest.received}${download[0]}`;
      const closes = download[0].startsWith('\r\n');
      // Two chunks that are sent together may arrive as one, so those always take two turns.
      const isWhole = rest.answers === 'whole, early' && !download[0].startsWith('Transfer');
      const turns = isWhole
        ? [request, response + download[1], upload[1]]
        : [request, response, upload[1], download[1]];
      const socket = await tunnel(proxy, server.url);
      socket.allowHalfOpen = true;
      const { said, heard, hangUp } = await talk(socket, turns, closes);
      hangUp();
      expect(heard).toEqual(said);
    }),
    { seed: 20, numRuns: 150 },
  );
});
