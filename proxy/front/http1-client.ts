/** Answering one request on an HTTP/1 connection, after those that came before it. */
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';
import type { Header } from '../../core/protocol/records/request';
import { without } from '../http/headers';
import { bodyWriter, endsWithHead, responseFraming } from '../http/http1-body';
import { staysOpen, writeHead } from '../http/http1-head';
import type { SocketReader } from '../http/socket-reader';
import type { Client, Response, ResponseHead } from '../relay/messages';
import { CLOSED, CONTINUE } from './exchange';

export interface Http1Head {
  method: string;
  target: string;
  protocol: string;
  headers: Header[];
}

export class Http1Client implements Client {
  readonly protocol: string;
  /** Whether the connection may carry another request. */
  staysOpen: boolean;
  isUpgraded = false;
  upgrade: Client['upgrade'];
  halfClose = (): void => {};
  readonly halfClosed = new Promise<void>((resolve) => {
    this.halfClose = resolve;
  });
  private readonly over = new AbortController();
  readonly signal = this.over.signal;
  private responded: Promise<unknown> | undefined;
  private hangsUp = false;
  private isContinued = false;
  private endsByClosing = false;

  /** `turn` resolves when the exchanges before this one are over. */
  constructor(
    readonly connection: Socket,
    private readonly head: Http1Head,
    private readonly turn: Promise<unknown>,
  ) {
    this.protocol = head.protocol;
    this.staysOpen = staysOpen(head.protocol, head.headers);
  }

  /** It has asked for another protocol, which would take the connection from `reader`. */
  allowUpgrade(reader: SocketReader): void {
    this.upgrade = async (head): Promise<Duplex> => {
      await this.turn;
      this.signal.throwIfAborted();
      this.isUpgraded = true;
      reader.release();
      this.connection.allowHalfOpen = false;
      this.writeHead(head);
      return this.connection;
    };
  }

  leave(): void {
    this.over.abort(CLOSED);
  }

  inform(head: ResponseHead): void {
    if (head === CONTINUE && this.protocol === 'HTTP/1.0') return;
    if (head.status === 100 && this.isContinued) return;
    this.isContinued ||= head === CONTINUE;
    void this.turn.then(() => this.writeHead(head));
  }

  respond(response: Response): Promise<void> {
    const responded = this.turn.then(() => this.write(response));
    this.responded = responded;
    return responded;
  }

  hangUp(): void {
    this.hangsUp = true;
    this.responded?.then(
      () => this.connection.end(),
      () => {},
    );
  }

  reset(): void {
    const { connection } = this;
    this.staysOpen = false;
    // An ordinary close would make a body that has no stated end look whole.
    const mustAbort = this.endsByClosing && !(connection instanceof TLSSocket);
    const close = (): unknown => (mustAbort ? connection.resetAndDestroy() : connection.destroy());
    void this.turn.then(() => (connection.writable ? connection.write('', close) : close()));
  }

  private writeHead({ protocol, status, statusText, headers }: ResponseHead): void {
    const startLine = `${protocol ?? 'HTTP/1.1'} ${status} ${statusText}`;
    if (this.connection.writable) writeHead(this.connection, startLine, headers);
  }

  private headersFor({ protocol, status, headers, isEmpty }: Response): Header[] {
    const { method } = this.head;
    // A rule may have turned the request into a HEAD, whose response promises a body.
    if (
      isEmpty &&
      !endsWithHead(method, status) &&
      responseFraming(method, status, headers) !== 0
    ) {
      return [
        ...without(headers, /^(content-length|transfer-encoding)$/i),
        ['Content-Length', '0'],
      ];
    }
    if (protocol || !staysOpen('HTTP/1.1', headers)) return headers;
    if (!this.staysOpen) return [...without(headers, /^connection$/i), ['Connection', 'close']];
    return this.protocol === 'HTTP/1.0' ? [...headers, ['Connection', 'keep-alive']] : headers;
  }

  private async write(response: Response): Promise<void> {
    const { connection, signal } = this;
    const { protocol = 'HTTP/1.1', status, body } = response;
    signal.throwIfAborted();
    const headers = this.headersFor(response);
    const framing = responseFraming(this.head.method, status, headers);
    this.endsByClosing = framing === 'close';
    this.staysOpen &&= !this.endsByClosing && staysOpen(protocol, headers);
    this.writeHead({ ...response, headers });
    const writer = bodyWriter(connection, framing);
    signal.addEventListener('abort', () => body.stop(writer));
    if (!(await body.sendTo(writer))) throw CLOSED;
    writer.end(body.trailers);
    if (this.endsByClosing || this.hangsUp) connection.end();
  }
}
