/** Replay and a copy as curl send the request that was logged, to the server that it went to. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import {
  brotliCompressSync,
  brotliDecompressSync,
  deflateSync,
  gunzipSync,
  gzipSync,
  inflateSync,
} from 'node:zlib';
import { decompress as unzstd } from 'fzstd';
import { expect, test } from 'vitest';
import { encodeBody } from '../../core/network/requests/content-encoding';
import { asCurl } from '../../core/network/requests/curl';
import { asSent } from '../../core/network/requests/outgoing';
import { bodyBytes } from '../../core/protocol/body';
import { needPrograms } from '../support/needs';
import { connect } from './panel-socket';
import { certificates, curl, lastRow, newFolder, run, secureServer, sharedProxy } from './support';

const proxy = await sharedProxy();
const folder = newFolder();
const caPath = join(folder, 'ca.pem');
writeFileSync(caPath, certificates.authority.pem);
const seen = [];
const { url, port } = await secureServer(async (request, response) => {
  const { headers, socket } = request;
  const [host, encoding] = [headers.host ?? headers[':authority'], headers['content-encoding']];
  seen.push({ host, encoding, serverName: socket.servername, body: await buffer(request) });
  response.end();
});

/** What the server saw of the request, of its replay, and of its copy. */
async function thrice(...args: string[]) {
  needPrograms('sh');
  await curl(proxy, ...args);
  const { bodies, ...logged } = await lastRow(proxy);
  const request = asSent({ request: logged, bodies });
  const { call } = await connect(proxy.panelUrl);
  await call({ type: 'page', command: { type: 'resend', ids: [logged.id], request } });
  const replayed = await lastRow(proxy);
  expect([replayed.status, replayed.bodies.request]).toEqual([200, bodies.request]);
  await run('sh', ['-c', asCurl(request)], { CURL_CA_BUNDLE: caPath, no_proxy: '*' });
  expect(seen).toHaveLength(3);
  return seen.splice(0);
}

const TEXT = '{"name":"Zoë"}';

test.each([
  ['gzip', gzipSync(TEXT), gunzipSync],
  ['deflate', deflateSync(TEXT), inflateSync],
  ['gzip, br', brotliCompressSync(gzipSync(TEXT)), (all) => gunzipSync(brotliDecompressSync(all))],
  ['gzip', Buffer.from(TEXT), (lying) => lying],
])('a body that says it is %s is sent again as it was', async (name, bytes, decode) => {
  writeFileSync(join(folder, 'body'), bytes);
  const sending = ['-H', `Content-Encoding: ${name}`, '--data-binary', `@${join(folder, 'body')}`];
  for (const { encoding, body } of await thrice(...sending, url)) {
    expect([encoding, String(decode(body))]).toEqual([name, TEXT]);
  }
});

test.each([0, 1, 2 ** 16, 2 ** 17 + 1])('%i bytes are valid as Brotli and zstd', (size) => {
  const text = 'x'.repeat(size);
  const as = (name: string) => bodyBytes(encodeBody({ text }, [['Content-Encoding', name]]));
  expect(String(brotliDecompressSync(as('br'))) === text).toBe(true);
  expect(String(Buffer.from(unzstd(as('zstd')))) === text).toBe(true);
});

const other = `Host: 127.0.0.1:${(await secureServer()).port}`;

test.each([
  ['--http1.1', ['-H', other, url]],
  ['--http2', ['-H', other, `https://localhost:${port}`]],
  ['--http2', ['--connect-to', `::127.0.0.1:${port}`, `https://localhost:${port}`]],
])('over %s, request %# goes again to the same server under the same names', async (flag, args) => {
  const [first, ...again] = await thrice(flag, ...args);
  expect(again).toEqual([first, first]);
});
