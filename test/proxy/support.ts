/** A proxy, servers behind it and clients for it, all on loopback. */
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect as connectHttp2, createSecureServer } from 'node:http2';
import { isIP } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { connect as connectTls } from 'node:tls';
import { type RunningProxy, startProxy } from 'slowscope/proxy';
import { afterAll, beforeEach, expect } from 'vitest';
import { makeCertificates } from '../browser/certificates/authority';
import { needPrograms } from '../support/needs';

export const certificates = await makeCertificates();

/** Newest first, when the file's tests are over. */
const endings: (() => unknown)[] = [];
export function tidyAfterAll() {
  afterAll(async () => {
    for (const end of endings.splice(0).reverse()) await end();
  });
}

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'slowscope-proxy-'));
  endings.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function newProxy(options = {}) {
  const trust = [certificates.authority.pem];
  const proxy = await startProxy({ port: 0, dir: newFolder(), trust, ...options });
  endings.push(() => proxy.close());
  return proxy;
}

/** One for a whole file, with no rows and no rules at the start of each test. */
export async function sharedProxy() {
  tidyAfterAll();
  const proxy = await newProxy();
  beforeEach(async () => {
    await proxy.setRules([]);
    await proxy.clear();
  });
  return proxy;
}

export async function listening(server, scheme = 'http') {
  const sockets = new Set<{ destroy(): void }>();
  server.on('connection', (socket) =>
    sockets.add(socket.on('close', () => sockets.delete(socket))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  endings.push(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const { port } = server.address();
  return { server, sockets, port, url: `${scheme}://127.0.0.1:${port}` };
}

/** Tells what it was asked, as JSON. */
async function echo(incoming, response) {
  const { method, url, headers, httpVersion } = incoming;
  const body = String(await buffer(incoming).catch(() => ''));
  response.setHeader('content-type', 'application/json');
  response.end(JSON.stringify({ method, url, headers, httpVersion, body }));
}

export const plainServer = (listener = echo) => listening(createServer(listener));

/** It speaks HTTP/2 and HTTP/1.1. */
export const secureServer = (listener = echo, { pem, keyPem } = certificates.good) =>
  listening(createSecureServer({ cert: pem, key: keyPem, allowHTTP1: true }, listener), 'https');

export const run = (program: string, args: string[], env = {}) =>
  new Promise<{ code: unknown; bytes: Buffer; out: string; err: string }>((resolve) => {
    const options = { encoding: 'buffer', maxBuffer: 2 ** 27, env: { ...process.env, ...env } };
    execFile(program, args, options, (error, out, err) =>
      resolve({ code: error?.code ?? 0, bytes: out, out: String(out), err: String(err) }),
    );
  });

/** Skips the test if there is no curl. `-q` keeps the user's own `.curlrc` out of it. */
export function runCurl(...args: string[]) {
  needPrograms('curl');
  return run('curl', ['-q', '-sS', ...args]);
}

export const curl = (proxy: RunningProxy, ...args: string[]) =>
  runCurl('--noproxy', '', '--proxy', proxy.url, '--cacert', proxy.caPath, ...args);

/** curl's own `--json` is newer than the curl of some supported systems. */
export const jsonFlags = (text: string) => ['-H', 'Content-Type: application/json', '-d', text];

export async function tunnel(proxy: RunningProxy, url: string) {
  const asked = request(proxy.url, { method: 'CONNECT', path: new URL(url).host, agent: false });
  const [, socket, head] = await once(asked.end(), 'connect');
  socket.unshift(head);
  return socket;
}

export async function secureTunnel(proxy: RunningProxy, url: string, options = {}) {
  const { hostname: host } = new URL(url);
  const socket = connectTls({
    socket: await tunnel(proxy, url),
    host,
    servername: isIP(host) ? undefined : host,
    ca: readFileSync(proxy.caPath),
    ...options,
  });
  await once(socket, 'secureConnect');
  return socket;
}

/** Over HTTP/1.1 and TLS. Resolves at the response's head. */
export async function get(proxy: RunningProxy, url: string) {
  const socket = await secureTunnel(proxy, url);
  const asked = request(url.replace('https', 'http'), { createConnection: () => socket });
  return (await once(asked.end(), 'response'))[0];
}

export async function http2Session(proxy: RunningProxy, url: string) {
  const socket = await secureTunnel(proxy, url, { ALPNProtocols: ['h2'] });
  const session = connectHttp2(url, { createConnection: () => socket });
  endings.push(() => session.destroy());
  return session.on('error', () => {});
}

/** The last row, once it has ended, with its bodies. */
export async function lastRow(proxy: RunningProxy) {
  await expect.poll(async () => (await proxy.requests()).at(-1)?.endMs, POLL).toBeDefined();
  const row = (await proxy.requests()).at(-1);
  return { ...row, bodies: await proxy.bodies(row.id) };
}

export const POLL = { timeout: 10_000, interval: 10 };
