/** The side that clients connect to. A tunnel is opened, and what is in it comes back to the same server. */
import {
  createServer,
  type IncomingMessage,
  METHODS,
  type Server,
  ServerResponse,
} from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { MAX_HEAD_BYTES } from '../../core/base/limits';
import { headerLines } from '../../core/network/requests/headers';
import { type Destination, destinationOf, isOwn } from '../addresses';
import { type Client, headersOf, without } from '../relay/messages';
import { http1Client, http2Client } from './client';
import { connectionRow } from './connection-row';
import { closeWhenDead } from './dead-connection';
import { Handshakes } from './handshakes';
import { isListed } from './pass-through';
import { takeRequest } from './requests';
import type { Front, Route } from './route';
import { ESTABLISHED, passThrough } from './tunnel';

const TLS_HANDSHAKE = 0x16;
/** A phone that leaves the network closes nothing. */
const PROBE_AFTER_MS = 60_000;
const BAD_REQUEST = 'HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n';

/** No timeouts: a request may wait at a breakpoint over lunch. */
export const createFront = (): Server =>
  createServer({
    requestTimeout: 0,
    keepAliveTimeout: 0,
    maxHeaderSize: MAX_HEAD_BYTES,
    keepAlive: true,
    keepAliveInitialDelay: PROBE_AFTER_MS,
    requireHostHeader: false,
  });

function tunnelOf({ url = '' }: IncomingMessage): Destination | undefined {
  const isHostAndPort = /^[^/?#@\\]+:\d+$/.test(url) && URL.canParse(`https://${url}`);
  return isHostAndPort ? destinationOf(new URL(`https://${url}`)) : undefined;
}

function beginsHttp1(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, 16);
  return METHODS.some((method) => `${method} `.startsWith(start.slice(0, method.length + 1)));
}

/** Nothing if it ends first. */
function peek(socket: Socket): Promise<Buffer | null> {
  return new Promise((resolve) => {
    socket.once('readable', () => {
      const bytes = socket.read();
      if (bytes) socket.unshift(bytes);
      resolve(bytes);
    });
  });
}

/** Java and curl offer HTTP/2 this way on any plain request. A server may decline, so this one does. */
function headWithoutUpgrade({ method, url, httpVersion, rawHeaders }: IncomingMessage): Buffer {
  const headers = without(headersOf(rawHeaders), /^(upgrade|connection|http2-settings)$/i);
  const lines = headerLines(headers).replaceAll('\n', '\r\n');
  return Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${lines}\r\n\r\n`, 'latin1');
}

export function serveFront(http1: Server, front: Front): void {
  const http2 = createHttp2Server({ maxSessionMemory: 100 });
  const handshakes = new Handshakes(front);
  const routes = new WeakMap<object, Route>();

  function routeOf(socket: Socket): Route {
    const route = routes.get(socket) ?? {
      mayReachLoopback: front.allowLoopback === true || isOwn(socket.remoteAddress ?? ''),
    };
    routes.set(socket, route);
    return route;
  }

  function take(route: Route, request: Parameters<typeof takeRequest>[2], client: Client): void {
    takeRequest(front, route, request, client).catch(() => client.reset());
  }

  function enter(socket: Socket, route: Route): void {
    routes.set(socket, route);
    if ((socket as TLSSocket).alpnProtocol !== 'h2') return void http1.emit('connection', socket);
    closeWhenDead(socket);
    http2.once('session', (session) => routes.set(session, route)).emit('connection', socket);
  }

  async function openTunnel(socket: Socket, tunnel: Destination): Promise<void> {
    const { mayReachLoopback } = routeOf(socket);
    if (isListed(front.inspection.facts.passThrough, tunnel.host)) {
      return passThrough(front, socket, tunnel, { mayReachLoopback, isAnswered: false });
    }
    socket.write(ESTABLISHED);
    const start = await peek(socket);
    if (!start) return void socket.destroy();
    if (start[0] === TLS_HANDSHAKE) {
      return handshakes.begin(socket, tunnel, (secure, serverName) =>
        enter(secure, { mayReachLoopback, tunnel, serverName }),
      );
    }
    if (beginsHttp1(start)) return enter(socket, { mayReachLoopback, tunnel });
    return passThrough(front, socket, tunnel, { mayReachLoopback, isAnswered: true });
  }

  const onRequest = (request: IncomingMessage, response: ServerResponse): void =>
    take(routeOf(request.socket), request, http1Client(request, response));
  // A socket that was reset no longer knows its address.
  http1.on('connection', routeOf);
  http1.on('request', onRequest).on('checkExpectation', onRequest);
  http2.on('request', (request, response) => {
    const route = request.stream.session && routes.get(request.stream.session);
    if (route) take(route, request, http2Client(response));
  });
  http1.on('connect', (request, socket: Socket, head) => {
    const tunnel = tunnelOf(request);
    socket.on('error', () => {}).unshift(head);
    if (tunnel) openTunnel(socket, tunnel).catch(() => socket.destroy());
    else socket.end(BAD_REQUEST, () => socket.destroy());
  });
  http1.on('upgrade', (request, socket: Socket, head) => {
    socket.on('error', () => {}).unshift(head);
    if (request.headers.upgrade === 'h2c') {
      socket.unshift(headWithoutUpgrade(request));
      return void http1.emit('connection', socket);
    }
    const response = new ServerResponse(request);
    response.assignSocket(socket);
    response.shouldKeepAlive = false;
    response.once('finish', () => socket.destroySoon());
    socket.on('drain', () => response.emit('drain'));
    socket.allowHalfOpen = false;
    take(routeOf(socket), request, http1Client(request, response, socket));
  });
  http1.on('clientError', (error: NodeJS.ErrnoException, socket: Socket) => {
    const { tunnel } = routeOf(socket);
    if (tunnel && error.code === 'HPE_INVALID_METHOD') {
      connectionRow(front.inspection, tunnel, 'tunnel').end({
        error: 'The client does not speak HTTP here. Pass this host through to let it work.',
      });
    }
    if (socket.writable && socket.bytesWritten === 0) socket.write(BAD_REQUEST);
    socket.destroy();
  });
}
