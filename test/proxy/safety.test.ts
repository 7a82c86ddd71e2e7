import { readFileSync } from 'node:fs';
import { createServer, Server } from 'node:net';
import { text } from 'node:stream/consumers';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { needLoopback } from '../support/needs';
import {
  certificates,
  curl,
  lastRow,
  listening,
  newProxy,
  plainServer,
  runCurl,
  secureServer,
  secureTunnel,
  sharedProxy,
  tunnel,
} from './support';

const proxy = await sharedProxy();
const [plain, secure] = [await plainServer(), await secureServer()];
const STATUS = ['-o', '/dev/null', '-w', '%{http_code}'];
const direct = (...args: string[]) => runCurl('--noproxy', '*', ...args);

test('the proxy and the panel leave every other address free', async () => {
  const listen = vi.spyOn(Server.prototype, 'listen');
  onTestFinished(() => listen.mockRestore());
  const { url, panelUrl } = await newProxy();
  // What the system says that each server is bound to.
  const bound = listen.mock.contexts.map((server) => server.address());
  expect(bound).toMatchObject([{ address: '127.0.0.1' }, { address: '127.0.0.1' }]);
  expect(bound.map(({ address, port }) => `${address}:${port}`)).toEqual(
    [url, panelUrl].map((each) => new URL(each).host),
  );
});

test.each([
  ['selfSigned', 'untrusted', /not trusted.*--trust/],
  ['unknownAuthority', 'untrusted', /not trusted/],
  ['expired', 'expired', /has expired/],
  ['wrongHost', 'wrong-host', /another host/],
])('a server that is %s gets no request, and is a row', async (name, certificateProblem, words) => {
  let requests = 0;
  const { url } = await secureServer(() => requests++, certificates[name]);
  for (const flag of ['--http1.1', '--http2']) {
    const { out } = await curl(proxy, flag, '-w', '%{http_code}', url);
    expect(out).toMatch(/^Slowscope: The server’s certificate.*502$/s);
    const error = expect.stringMatching(words);
    expect(await lastRow(proxy)).toMatchObject({ state: 'failed', certificateProblem, error });
  }
  expect(requests).toBe(0);
});

test.each([
  ['', /The server closed the connection/],
  ['no HTTP', /Parse Error/],
  ['HTTP/1.1 101 Unasked\r\nUpgrade: x\r\nConnection: upgrade\r\n\r\n', /gave no response/],
])('a server that answers %j is a row with its cause', async (answer, words) => {
  const { url } = await listening(
    createServer((socket) => socket.once('data', () => socket.end(answer))),
  );
  expect((await curl(proxy, ...STATUS, url)).out).toBe('502');
  expect((await lastRow(proxy)).error).toMatch(words);
});

test('a client that refuses the CA is a row, and one that only hangs up is a maybe', async () => {
  const row = { method: 'CONNECT', url: `${secure.url}/`, wire: { resourceType: 'handshake' } };
  expect((await runCurl('--noproxy', '', '--proxy', proxy.url, secure.url)).code).toBe(60);
  expect(await lastRow(proxy)).toMatchObject({ ...row, certificateProblem: 'untrusted' });
  await proxy.clear();
  await expect(secureTunnel(proxy, secure.url, { ca: undefined })).rejects.toThrow(/verify/);
  const maybe = await lastRow(proxy);
  expect(maybe).toMatchObject({ ...row, error: expect.stringMatching(/may not trust/) });
  expect(maybe.certificateProblem).toBeUndefined();
});

test('a host that is passed through shows its own certificate, and nothing is read', async () => {
  const pinning = await newProxy({ passThrough: ['loc*host.'] });
  const url = `https://localhost:${secure.port}`;
  const socket = await secureTunnel(pinning, url, { ca: certificates.authority.pem });
  socket.write('GET /secret HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n');
  expect(await text(socket)).toContain('/secret');
  const row = await lastRow(pinning);
  expect(row).toMatchObject({ url: `${url}/`, state: 'done', wire: { resourceType: 'tunnel' } });
  expect(row.bodies).toEqual({});
  await pinning.setPassThrough([]);
  expect((await curl(pinning, url)).code).toBe(0);
  await expect(pinning.setPassThrough(['https://a.test/'])).rejects.toThrow(/give a host alone/);
});

test('it forwards neither to its panel nor to itself, under any spelling', async () => {
  for (const { port } of [new URL(proxy.panelUrl), new URL(proxy.url)]) {
    for (const host of ['127.0.0.1', 'localhost', '[::ffff:127.0.0.1]']) {
      const url = `http://${host}:${port}/panel/index.html`;
      expect((await curl(proxy, ...STATUS, url)).out, url).toBe('403');
    }
    expect(await text((await tunnel(proxy, `http://localhost:${port}`)).end('\x01'))).toBe('');
    expect((await lastRow(proxy)).error).toMatch(/does not forward to itself/);
  }
});

test('asked as a server, it gives its certificate and nothing else', async () => {
  const url = `${proxy.url}/slowscope-ca.crt`;
  const pem = readFileSync(proxy.caPath, 'utf8');
  expect([(await direct(url)).out, (await curl(proxy, url)).out]).toEqual([pem, pem]);
  expect((await direct(...STATUS, `${proxy.url}/ca-key.pem`)).out).toBe('400');
  const host = `Host: 127.0.0.1:${plain.port}`;
  expect((await direct(...STATUS, '-H', host, proxy.url)).out).toBe('400');
  expect(await proxy.requests()).toEqual([]);
});

describe('with another host', () => {
  // To the proxy, an address that no interface has is another machine.
  const STRANGER = ['--interface', '127.0.0.3'];
  let open: Awaited<ReturnType<typeof newProxy>>;
  beforeEach(async () => {
    await needLoopback('127.0.0.2', '127.0.0.3');
    open = await newProxy({ host: '127.0.0.2' });
  });

  test('the panel stays on 127.0.0.1, and programs here still reach loopback', async () => {
    expect(open.url).toMatch(/^http:\/\/127\.0\.0\.2:/);
    expect(open.panelUrl).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect((await curl(open, ...STATUS, plain.url)).out).toBe('200');
  });

  test('another machine cannot reach loopback, by any way', async () => {
    const { server, port } = await plainServer();
    let connections = 0;
    server.on('connection', () => connections++);
    const WEBSOCKET = ['-H', 'Upgrade: websocket', '-H', 'Connection: Upgrade'];
    for (const args of [
      [`http://127.0.0.1:${port}`],
      [`http://localhost:${port}`],
      [`http://[::ffff:7f00:1]:${port}`],
      ['--proxytunnel', `http://localhost:${port}`],
      ['--http2', `https://localhost:${port}`],
      [...WEBSOCKET, `http://localhost:${port}`],
    ]) {
      expect((await curl(open, ...STRANGER, ...STATUS, ...args)).out, String(args)).toBe('403');
    }
    await open.setPassThrough(['*']);
    expect((await curl(open, ...STRANGER, `https://localhost:${port}`)).err).toMatch(/403/);
    await open.setPassThrough([]);
    expect((await lastRow(open)).error).toMatch(/--allow-loopback/);
    expect(connections).toBe(0);
  });

  test('unless a rule names the host, which opens nothing else', async () => {
    const origin = `http://localhost:${plain.port}`;
    await open.setRules([
      { match: { url: '*/api/*' }, action: { type: 'rewrite', mapTo: `${origin}/{2}` } },
      { match: { url: '*/port/*' }, action: { type: 'rewrite', mapTo: 'http://localhost:{2}' } },
    ]);
    const urls = [`${origin}/api/a`, `${origin}/b`, `${origin}/port/${plain.port}`];
    const { out } = await curl(open, ...STRANGER, '-w', '<%{http_code}>', ...urls);
    expect(out.match(/<\d+>/g)).toEqual(['<200>', '<403>', '<403>']);
  });

  test('or unless it is allowed, which still leaves out the panel', async () => {
    const allowing = await newProxy({ host: '127.0.0.2', allowLoopback: true });
    expect((await curl(allowing, ...STRANGER, ...STATUS, secure.url)).out).toBe('200');
    expect((await curl(allowing, ...STRANGER, ...STATUS, allowing.panelUrl)).out).toBe('403');
  });
});
