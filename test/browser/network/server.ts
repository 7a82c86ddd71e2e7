/** A loopback server with one route for each way that a response can behave. */
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { WebSocketServer } from 'ws';

export const ALL_BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const EMPTY_WASM = Buffer.from([0, 97, 115, 109, 1, 0, 0, 0]);
/** Chromium keeps a cancelled connection while it drains 16 kB, so a trickle closes late. */
const TICK = 'tick'.repeat(1000);
const BLOCK = Buffer.alloc(65_536, 'x');

export async function serveRequests() {
  /** What happened to each request that has a `key` in its query. */
  const seen = new Map<string, { count: number; closed: boolean; sent: number }>();
  const gates = new Map<string, () => void>();
  const paths = new Set<string>();
  let served = 0;

  async function answer(request: IncomingMessage, response: ServerResponse) {
    const { pathname, searchParams } = new URL(request.url ?? '', 'http://x');
    paths.add(pathname);
    const query = Object.fromEntries(searchParams);
    const state = seen.get(query.key ?? '') ?? { count: 0, closed: false, sent: 0 };
    seen.set(query.key ?? '', state);
    if (pathname !== '/state') {
      state.count++;
      response.on('close', () => {
        state.closed = true;
      });
    }
    response.sendDate = false;
    response.setHeader('cache-control', 'no-store');
    if (!('nocors' in query)) {
      for (const name of ['allow-origin', 'allow-headers', 'allow-methods', 'expose-headers']) {
        response.setHeader(`access-control-${name}`, '*');
      }
    }
    if (request.method === 'OPTIONS') return response.writeHead(204).end();
    const send = (type: string, body: string | Buffer) => {
      response.setHeader('content-type', type);
      if ('chunked' in query) response.write(body);
      response.end('chunked' in query ? undefined : body);
    };
    const body = Buffer.concat(await request.toArray().catch(() => []));
    if (query.wait) await new Promise((resolve) => setTimeout(resolve, Number(query.wait)));
    if (query.status) response.statusCode = Number(query.status);

    switch (pathname) {
      case '/raw':
        return send(query.type, Buffer.from(query.hex, 'hex'));
      case '/twice':
        return request.socket.end(
          'HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 1\r\nConnection: close\r\n\r\na',
        );
      case '/deep/text':
      case '/text':
        return send(query.type ?? 'text/plain', query.body ?? 'héllo');
      case '/json':
        return send('application/json', '{"a":1,"big":12345678901234567890}');
      case '/bytes':
        return send('application/octet-stream', ALL_BYTES);
      case '/latin1':
        return send('text/plain; charset=iso-8859-1', Buffer.from('café', 'latin1'));
      case '/wasm':
        return send('application/wasm', EMPTY_WASM);
      case '/gzip':
        response.setHeader('content-encoding', 'gzip');
        return send('text/plain', gzipSync('squeezed '.repeat(50)));
      case '/cached':
        response.setHeader('cache-control', 'max-age=600');
        return send('text/plain', 'kept');
      case '/numbered':
        // The page sees the number in the body alone, and the wire in the cookie alone.
        response.setHeader('set-cookie', `n=${++served}; HttpOnly`);
        if ('tagged' in query) response.setHeader('x-n', served);
        return setTimeout(send, Number(request.headers['x-wait'] ?? 0), 'text/plain', `${served}`);
      case '/echo': {
        const type = request.headers['content-type'] ?? '';
        const boundary = /boundary=(.*)/.exec(type)?.[1] ?? '\0';
        const { method, headers } = request;
        const echoed = {
          method,
          type: type.replace(boundary, 'B'),
          mark: headers['x-mark'],
          token: request.rawHeaders.find((name) => /^x-token$/i.test(name)),
          names: Object.keys(headers).sort(),
          body: body.toString('latin1').replaceAll(boundary, boundary === '\0' ? '\0' : 'B'),
        };
        return send('application/json', JSON.stringify(echoed));
      }
      case '/redirect':
        return response.writeHead(302, { location: query.to, 'set-cookie': 'hop=1' }).end();
      case '/hang':
        return;
      case '/reset':
        return request.socket.destroy();
      case '/gated':
        response.writeHead(200, { 'content-type': 'application/octet-stream' }).write('first');
        return gates.set(query.key ?? '', () => response.end('last'));
      case '/broken':
        response.writeHead(200, { 'content-type': 'image/x-raw', 'content-length': 100 });
        response.write('part');
        if (query.key) return gates.set(query.key, () => request.socket.destroy());
        return setTimeout(() => request.socket.destroy(), 100);
      case '/finish':
        gates.get(query.key)?.();
        return send('text/plain', '');
      case '/endless': {
        if ('length' in query) response.setHeader('content-length', 4_000_000);
        response.writeHead(200, { 'content-type': 'application/octet-stream' }).write(TICK);
        const timer = setInterval(() => response.write(TICK), 20);
        return response.on('close', () => clearInterval(timer));
      }
      case '/large': {
        const size = Number(query.mb) * 1024 * 1024;
        if (!('chunked' in query)) response.setHeader('content-length', size);
        response.setHeader('content-type', 'application/octet-stream');
        let sent = 0;
        const pour = () => {
          while (sent < size) {
            sent += BLOCK.length;
            state.sent = sent;
            if (!response.write(BLOCK)) return;
          }
          response.end();
        };
        response.on('drain', pour);
        return pour();
      }
      case '/events':
        response.writeHead(200, { 'content-type': 'text/event-stream' });
        response.write('retry: 50\ndata: one\n\nevent: named\nid: 7\ndata: two\n\n');
        return 'end' in query && state.count === 1 && response.end();
      case '/state':
        return send('application/json', JSON.stringify(state));
      case '/favicon.ico':
        return response.writeHead(204).end();
      default:
        if (query.csp) response.setHeader('content-security-policy', query.csp);
        return send('text/html; charset=utf-8', `<!doctype html>${query.html ?? ''}`);
    }
  }

  const server = createServer(answer);
  const sockets = new WebSocketServer({ server });
  sockets.on('connection', (socket) =>
    socket.on('message', (data, binary) => socket.send(data, { binary })),
  );
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}`,
    /** The same server, as another origin. */
    otherUrl: `http://localhost:${port}`,
    /** Each path that was ever asked for. */
    paths,
    seen: (key: string) => seen.get(key),
    finish: (key: string) => gates.get(key)?.(),
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
