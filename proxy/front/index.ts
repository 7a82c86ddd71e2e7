/** The side that clients connect to. A tunnel is opened, and what is in it is served in the same way. */
import { createServer, type Server, type Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { type Destination, isOwn } from '../addresses';
import { firstWords } from './first-words';
import { Handshakes } from './handshakes';
import { Http1Server } from './http1';
import { serveHttp2 } from './http2';
import { isListed } from './pass-through';
import type { Front, Route } from './route';
import { ESTABLISHED, passThrough } from './tunnel';

/** A phone that leaves the network closes nothing. */
const PROBE_AFTER_MS = 60_000;

/** No timeouts: a request may wait at a breakpoint over lunch. */
export const createFront = (): Server =>
  createServer({
    allowHalfOpen: true,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: PROBE_AFTER_MS,
  });

export function serveFront(server: Server, front: Front): void {
  const handshakes = new Handshakes(front);

  async function serveHttp1(socket: Socket, route: Route): Promise<void> {
    const tunnel = await new Http1Server(front, route, socket).serve();
    if (!tunnel) return;
    const { mayReachLoopback } = route;
    if (isListed(front.inspection.facts.passThrough, tunnel.host)) {
      const endpoint = { destination: tunnel, mayReachLoopback };
      return passThrough(front, socket, endpoint, { isAnswered: false });
    }
    socket.write(ESTABLISHED);
    return serveTunnel(socket, { mayReachLoopback, tunnel });
  }

  async function serveTunnel(
    socket: Socket,
    route: Route & { tunnel: Destination },
  ): Promise<void> {
    const { tunnel, serverName, mayReachLoopback } = route;
    const { alpnProtocol } = socket as TLSSocket;
    if (alpnProtocol === 'h2') return serveHttp2(front, route, socket);
    if (alpnProtocol) return serveHttp1(socket, route);
    const endpoint = { destination: tunnel, serverName, mayReachLoopback };
    const { language, server } = await firstWords(front.dialer, socket, endpoint);
    if (language === 'none') return void socket.destroy();
    if (language === 'other')
      return passThrough(front, socket, endpoint, { isAnswered: true, server });
    if (language === 'http1') return serveHttp1(socket, route);
    return handshakes.begin(socket, tunnel, (secure, name) => {
      secure.on('error', () => {});
      serveTunnel(secure, { ...route, serverName: name }).catch(() => secure.destroy());
    });
  }

  server.on('connection', (socket) => {
    const mayReachLoopback = front.allowLoopback === true || isOwn(socket.remoteAddress ?? '');
    socket.on('error', () => {});
    serveHttp1(socket, { mayReachLoopback }).catch(() => socket.destroy());
  });
}
