/** The connections that one client's connection has to one server. */
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Endpoint } from '../messages';
import type { Dialer } from './dial';
import { Http1Connection } from './http1';
import { Http2Connection } from './http2';

function unlessAborted(work: Promise<void>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(signal.reason);
    signal.addEventListener('abort', giveUp);
    work.then(resolve, reject).then(() => signal.removeEventListener('abort', giveUp));
  });
}

export class Pool {
  private readonly idle: Http1Connection[] = [];
  private readonly closing = new AbortController();
  private shared: Http2Connection | undefined;
  private negotiation: Promise<void> | undefined;
  private lacksHttp2 = false;

  constructor(
    private readonly dialer: Dialer,
    private readonly endpoint: Endpoint,
  ) {}

  async http1(signal: AbortSignal): Promise<Http1Connection> {
    for (let kept = this.idle.pop(); kept; kept = this.idle.pop()) {
      if (kept.isUsable) return kept;
      kept.socket.destroy();
    }
    return this.http1Over(await this.dialer.dial(this.endpoint, signal));
  }

  /** Nothing if the server does not speak it. Requests that come together share one handshake. */
  async http2(signal: AbortSignal): Promise<Http2Connection | undefined> {
    if (!this.lacksHttp2 && !this.shared?.isUsable) {
      this.negotiation ??= this.negotiate().finally(() => {
        this.negotiation = undefined;
      });
      await unlessAborted(this.negotiation, signal);
    }
    return this.lacksHttp2 ? undefined : this.shared;
  }

  /** A connection that is in use closes when its request is over. */
  close(): void {
    this.closing.abort();
    this.shared?.close();
    for (const { socket } of this.idle.splice(0)) socket.destroySoon();
  }

  private async negotiate(): Promise<void> {
    const socket = await this.dialer.dial(this.endpoint, this.closing.signal, ['h2', 'http/1.1']);
    this.lacksHttp2 = (socket as TLSSocket).alpnProtocol !== 'h2';
    if (this.lacksHttp2) this.idle.push(this.http1Over(socket));
    else this.shared = new Http2Connection(socket);
  }

  private http1Over(socket: Socket): Http1Connection {
    return new Http1Connection(socket, (connection) => {
      if (this.closing.signal.aborted) socket.destroySoon();
      else this.idle.push(connection);
    });
  }
}
