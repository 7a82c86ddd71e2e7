import type { Socket } from 'node:net';

const LOOK_EVERY_MS = 500;

/**
 * When a client resets its connection during a write, Node's HTTP/2 may never hear of it, and the
 * streams stay open upstream. Only the socket's handle can then tell that it has no peer.
 */
export function closeWhenDead(socket: Socket, onLook: () => void): void {
  const timer = setInterval(() => {
    onLook();
    if (Reflect.get(socket, '_handle')?.getpeername?.({}) < 0) socket.destroy();
  }, LOOK_EVERY_MS).unref();
  socket.once('close', () => clearInterval(timer));
}
