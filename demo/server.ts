/** Serves the demo on loopback: the built page, which lies beside this file, and its API. */
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { API } from './api';

const PAGE_FOLDER = join(dirname(fileURLToPath(import.meta.url)), 'page');
/** Plain names only, so that no path leads out of the folder. */
const FILE_PATH = /^(\/[\w-][\w.-]*)+$/;
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.map': 'application/json',
};

async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [path = '/'] = (request.url ?? '/').split('?');
  const file = path === '/' ? '/index.html' : path;
  const type = TYPES[extname(file)];
  const route = path.startsWith('/api/') && API[path];
  response.setHeader('cache-control', 'no-store');
  if (route) return route(response);
  const content =
    type && FILE_PATH.test(file) && (await readFile(join(PAGE_FOLDER, file)).catch(() => null));
  if (content) response.writeHead(200, { 'content-type': type }).end(content);
  else response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
}

export async function startDemo(port = 0): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(answer).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
