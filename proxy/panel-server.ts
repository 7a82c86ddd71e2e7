/** Serves the built panel on loopback. Its files are no secret; the log is behind the socket's token. */

import { randomBytes, timingSafeEqual } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { type WebSocket, WebSocketServer } from 'ws';
import { PANEL_PATH, SOCKET_PATH, TOKEN_NAME } from '../core/protocol/messages/proxy';
import { serveClient } from '../host/server';
import { SERVICE } from './calls';
import type { Inspection } from './inspection';

const ASSET = /^\/(assets|icons)\/\w[\w.-]*$/;
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};
const POLICY = "script-src 'self'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";
const WRONG_TOKEN =
  'This address has no token, or that of an earlier start. Open the address that the proxy printed.';
/** A page that has stopped reading is cut off. If it wakes, it connects again and gets the whole log. */
const MAX_UNSENT_BYTES = 128 * 2 ** 20;

function serveSocket(host: Inspection, socket: WebSocket): void {
  function postMessage(message: unknown): void {
    if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
    else socket.send(JSON.stringify(message));
  }
  const client = serveClient(SERVICE, { postMessage }, async () => ({ host }));
  socket.on('message', (text) => {
    try {
      client.receive(JSON.parse(String(text)));
    } catch {
      socket.close(1007, 'Each message must be a JSON object.');
    }
  });
  socket.on('close', client.disconnect);
}

/** `server` listens on loopback already. Gives the panel's address. */
export function servePanel(server: Server, inspection: Inspection, folder: string): string {
  const { address, port } = server.address() as AddressInfo;
  const token = randomBytes(24).toString('base64url');
  const sockets = new WebSocketServer({ noServer: true, clientTracking: false });
  /** A site can point a name of its own at this address. */
  const isOurHost = ({ headers }: IncomingMessage): boolean =>
    headers.host === `${address}:${port}` || headers.host === `localhost:${port}`;

  function hasToken(query: string | undefined): boolean {
    const given = Buffer.from(new URLSearchParams(query).get(TOKEN_NAME) ?? '');
    return given.length === token.length && timingSafeEqual(given, Buffer.from(token));
  }

  server.on('request', async (request: IncomingMessage, response: ServerResponse) => {
    const [path = ''] = request.url?.split('?') ?? [];
    if (!isOurHost(request)) return void response.writeHead(403).end();
    if (path === '/') return void response.writeHead(302, { location: PANEL_PATH }).end();
    const isOurs = path === PANEL_PATH || ASSET.test(path);
    const content = isOurs && (await readFile(join(folder, path)).catch(() => undefined));
    if (!content) return void response.writeHead(404).end();
    response.writeHead(200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      'content-security-policy': POLICY,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
    });
    response.end(content);
  });
  server.on('upgrade', (request, connection, head) => {
    const [path, query] = request.url?.split('?') ?? [];
    const { origin, host } = request.headers;
    connection.on('error', () => {});
    if (path !== SOCKET_PATH || !isOurHost(request) || origin !== `http://${host}`) {
      return void connection.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    }
    sockets.handleUpgrade(request, connection, head, (socket) => {
      socket.on('error', () => {});
      if (hasToken(query)) return serveSocket(inspection, socket);
      // A page cannot read why a handshake was refused.
      socket.send(JSON.stringify({ type: 'ended', reason: WRONG_TOKEN }));
      socket.close(1008);
    });
  });
  return `http://${address}:${port}${PANEL_PATH}#${TOKEN_NAME}=${token}`;
}
