/** What a row says of an exchange, live and in a file. */
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { fromHar } from '../../core/files/har/import';
import { parseRecording } from '../../core/files/recording/format';
import { recordingPieces } from '../../core/files/recording/save';
import { longStatus } from '../../core/network/requests/status';
import { heldDraftOf } from '../../core/network/rules/verdict';
import { connect } from './panel-socket';
import { line } from './raw';
import {
  curl,
  lastRow,
  newFolder,
  newProxy,
  POLL,
  plainServer,
  runCurl,
  secureServer,
  sharedProxy,
  tunnel,
} from './support';

const proxy = await sharedProxy();
const secure = await secureServer();
const silent = await plainServer(() => {});

async function closeSocket(by: 'server' | 'client') {
  const { server, url } = await plainServer();
  const accepted = once(new WebSocketServer({ server }), 'connection');
  const connection = await tunnel(proxy, url);
  const client = new WebSocket(url, { createConnection: () => connection });
  const [[served]] = await Promise.all([accepted, once(client, 'open')]);
  (by === 'server' ? served : client).close(4401, 'Sign in');
  return lastRow(proxy);
}

test.each(['server', 'client'])('a WebSocket that its %s closes has the code', async (by) => {
  const row = await closeSocket(by);
  expect(row).toMatchObject({ state: 'done', closeCode: 4401, closeReason: 'Sign in' });
  expect(longStatus(row)).toBe('101 Switching Protocols, closed with code 4401 (Sign in)');
});

test.each([
  ['text/event-stream', 'done'],
  ['text/plain', 'failed'],
])('a POST whose client leaves its open %s response is %s', async (type, state) => {
  const { url } = await plainServer((_request, response) => {
    response.writeHead(200, { 'content-type': type }).write('data: 1\n\n');
  });
  const client = line(await tunnel(proxy, url));
  client.say('POST / HTTP/1.1\r\nHost: a.test\r\nContent-Length: 2\r\n\r\n{}');
  await client.heard('data: 1');
  client.socket.resetAndDestroy();
  expect(await lastRow(proxy)).toMatchObject({ method: 'POST', state });
});

test('each kind of row keeps its meaning in a HAR and in a recording', async () => {
  await runCurl('--noproxy', '', '--proxy', proxy.url, secure.url);
  await lastRow(proxy);
  await proxy.setPassThrough(['localhost']);
  await curl(proxy, `https://localhost:${secure.port}`);
  await lastRow(proxy);
  await proxy.setPassThrough([]);
  await closeSocket('server');
  const summing = await plainServer((request, response) => {
    response.addTrailers({ 'X-Sum': '1' });
    request.resume().on('end', () => response.write('a') && response.end());
  });
  const zipped = gzipSync('up').toString('latin1');
  line(await tunnel(proxy, summing.url)).say(
    `PUT / HTTP/1.1\r\nHost: a.test\r\nContent-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n\r\n${zipped.length.toString(16)}\r\n${zipped}\r\n0\r\nX-Up: 2\r\n\r\n`,
  );
  await expect.poll(async () => (await proxy.requests())[3]?.state, POLL).toBe('done');
  line(await tunnel(proxy, silent.url)).say('GET / HTTP/1.1\r\nHost: b.test\r\n\r\n');
  await expect.poll(() => proxy.requests(), POLL).toHaveLength(5);

  const meanings = [
    { state: 'failed', certificateProblem: 'untrusted', wire: { resourceType: 'handshake' } },
    { state: 'done', kind: 'other', wire: { resourceType: 'tunnel' } },
    { closeCode: 4401, closeReason: 'Sign in' },
    {
      requestBody: { decoded: true },
      requestTrailers: [['X-Up', '2']],
      responseTrailers: [['X-Sum', '1']],
      tunnel: { address: `127.0.0.1:${summing.port}` },
    },
    { state: 'pending', status: 0 },
  ];
  const rows = await proxy.requests();
  const imported = fromHar(JSON.parse(JSON.stringify(await proxy.har())));
  expect(rows).toMatchObject(meanings);
  expect(imported.map(({ request }) => request)).toMatchObject(meanings);
  expect(imported[4].request).toMatchObject({ error: undefined, endMs: undefined });

  const saved = (records) => {
    const others = { animations: [], inputs: [], observations: [], navigations: [] };
    const requests = records.map((request) => ({ request, bodies: {} }));
    return JSON.parse(recordingPieces({ ...others, requests }).join(''));
  };
  expect(parseRecording(saved(rows)).requests.map(({ request }) => request)).toMatchObject(
    meanings,
  );
  // A reader of version 2 would drop the newer fields, and is refused only the files that have them.
  expect(rows.map((row) => saved([row]).version)).toEqual([2, 2, 3, 3, 3]);
});

test('a host that is passed through from the start is not saved with one that is added', async () => {
  const dir = newFolder();
  const first = await newProxy({ dir, passThrough: ['a.test'] });
  await first.setPassThrough(['a.test', 'b.test']);
  await first.setPassThrough(['a.test', 'b.test', 'c.test']);
  const hostsOf = async ({ panelUrl }) => {
    const { call, heard } = await connect(panelUrl);
    await call({ type: 'sync' });
    return heard.findLast(({ type }) => type === 'state').state.proxy.passThrough;
  };
  expect(await hostsOf(first)).toEqual(['a.test', 'b.test', 'c.test']);
  expect(await hostsOf(await newProxy({ dir }))).toEqual(['b.test', 'c.test']);
});

test('a held response says that it is cut until its end has come', async () => {
  let finish = () => {};
  const { url } = await plainServer((_request, response) => {
    response.write('slow');
    finish = () => response.end('ly');
  });
  await proxy.setRules([{ match: { url: '*' }, action: { type: 'break', at: 'response' } }]);
  const got = curl(proxy, url);
  const draft = async () => {
    const request = await proxy.waitForHeld();
    return heldDraftOf({ request, bodies: await proxy.bodies(request.id) });
  };
  expect((await draft()).unusableBody).toMatch(/is cut short/);
  finish();
  await expect.poll(async () => (await draft()).held.responseBody, POLL).toBe('slowly');
  await proxy.forward((await proxy.waitForHeld()).id);
  expect((await got).out).toBe('slowly');
});

test('a rule that must read an upload asks for it once', async () => {
  await proxy.setRules([{ match: { url: '*', bodyIncludes: 'other' }, action: { type: 'block' } }]);
  const waiting = ['-H', 'Expect: 100-continue', '--expect100-timeout', '60'];
  for (const flag of ['--http1.1', '--http2']) {
    const { out } = await curl(
      proxy,
      flag,
      '-i',
      '--suppress-connect-headers',
      ...waiting,
      '-d',
      'mine',
      secure.url,
    );
    expect(out.match(/^HTTP\S+ \d+/gm).map((each) => each.slice(-3))).toEqual(['100', '200']);
    expect(out).toContain('"body":"mine"');
  }
});

test('when the proxy stops, a panel hears that each open row has ended, and then the goodbye', async () => {
  const stopping = await newProxy();
  await stopping.setRules([{ match: { url: '*/held' }, action: { type: 'break', at: 'request' } }]);
  const streaming = await plainServer((_request, response) => response.write('on and on'));
  const { heard, socket } = await connect(stopping.panelUrl);
  const clients = [`${silent.url}/held`, silent.url, streaming.url].map((url) =>
    curl(stopping, url),
  );
  const states = async () => (await stopping.requests()).map((row) => row.held ?? row.state).sort();
  await expect.poll(states, POLL).toEqual(['pending', 'request', 'streaming']);
  await Promise.all([once(socket, 'close'), stopping.close(), ...clients]);
  const rows = new Map(
    heard.flatMap(({ changes = [] }) => changes).map(({ record }) => [record.id, record]),
  );
  expect([...rows.values()].map(({ state, held, error }) => [state, held, error])).toEqual(
    Array(3).fill(['failed', undefined, 'The proxy stopped before it had ended.']),
  );
  expect(heard.at(-1).type).toBe('ended');
});
