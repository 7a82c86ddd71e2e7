import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import { codeOf, messageOf } from '../core/base/errors';
import { authorityOf, type Destination } from './addresses';

export interface Listener extends Destination {
  /** Also ends every connection. */
  close(): Promise<void>;
}

const NOT_OURS = 'that is no address of this machine';
const REASONS: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port',
  EACCES: 'this user may not use that port. Choose one from 1024 up',
  EADDRNOTAVAIL: NOT_OURS,
  ENOTFOUND: NOT_OURS,
  EAI_AGAIN: NOT_OURS,
};

export async function listen(server: Server, wanted: Destination): Promise<Listener> {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    if (sockets.has(socket)) return;
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  try {
    await once(server.listen(wanted), 'listening');
  } catch (error) {
    const reason = REASONS[codeOf(error)] ?? messageOf(error);
    throw new Error(`The proxy cannot listen on ${authorityOf(wanted)}: ${reason}.`);
  }
  // Running out of descriptors fails one connection, and must not end the process.
  server.on('error', () => {});
  const { address, port } = server.address() as AddressInfo;
  return {
    host: address,
    port,
    close() {
      const closed = new Promise<void>((resolve) => server.close(() => resolve()));
      for (const socket of sockets) socket.destroy();
      return closed;
    },
  };
}
