/** Opening connections to servers, past the guard and with their certificates verified. */
import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls, type SecureContext } from 'node:tls';
import type { Guard } from '../guard';
import type { Endpoint } from '../messages';

export class Dialer {
  private readonly sockets = new Set<Socket>();
  private isClosed = false;

  constructor(
    private readonly guard: Guard,
    private readonly secureContext: SecureContext,
  ) {}

  /** `protocols` are offered in the TLS handshake. `signal` counts only until it is connected. */
  async dial(endpoint: Endpoint, signal: AbortSignal, protocols?: string[]): Promise<Socket> {
    const { destination, serverName, mayReachLoopback } = endpoint;
    if (this.isClosed) throw new Error('The proxy has stopped');
    signal.throwIfAborted();
    const lookup = this.guard.lookupFor(destination, mayReachLoopback);
    const options = { ...destination, lookup, allowHalfOpen: true };
    const socket =
      serverName === undefined
        ? connect(options)
        : connectTls({
            ...options,
            secureContext: this.secureContext,
            servername: isIP(serverName) ? '' : serverName,
            ALPNProtocols: protocols,
            // Or NODE_TLS_REJECT_UNAUTHORIZED would decide.
            rejectUnauthorized: true,
          });
    this.sockets.add(socket);
    socket.setNoDelay().on('error', () => {});
    socket.once('close', () => this.sockets.delete(socket));
    try {
      await once(socket, serverName === undefined ? 'connect' : 'secureConnect', { signal });
      return socket;
    } catch (error) {
      socket.destroy();
      throw error;
    }
  }

  /** Ends every connection. */
  close(): void {
    this.isClosed = true;
    for (const socket of this.sockets) socket.destroy(new Error('The proxy has stopped'));
  }
}
