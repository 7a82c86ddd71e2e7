/** Reading the requests of an HTTP/1 connection. One may be sent before the last has its response. */
import type { Socket } from 'node:net';
import { excerpt } from '../../core/base/excerpt';
import { headerValue, isToken, membersOf } from '../../core/network/requests/headers';
import { type Destination, destinationOf } from '../addresses';
import { Flow } from '../http/flow';
import { without } from '../http/headers';
import { readBody, requestFraming } from '../http/http1-body';
import { readFields, readStartLine } from '../http/http1-head';
import { Malformed, SocketReader } from '../http/socket-reader';
import { Recorder } from '../recording/recorder';
import { refusalOf } from '../relay/failures';
import { tell } from '../relay/own-messages';
import { continueForRules } from './exchange';
import { Http1Client, type Http1Head } from './http1-client';
import { takeRequest, urlOf } from './requests';
import type { Front, Route } from './route';

const REQUEST_LINE = /^(\S+) (.+) (HTTP\/1\.\d)$/s;
const MAX_OPEN_REQUESTS = 32;
/** A client that closes only its sending side does so at once. One that closes later has given up. */
const HALF_CLOSE_MS = 250;
/** Closing with an upload unread would reset the connection, and could cost the client its response. */
const LINGER_MS = 30_000;

function tunnelOf({ target }: Http1Head): Destination {
  if (/^[^/?#@\\]+:\d+$/.test(target) && URL.canParse(`https://${target}`)) {
    return destinationOf(new URL(`https://${target}`));
  }
  throw new Malformed(`CONNECT needs a host and a port, not “${excerpt(target)}”`);
}

export class Http1Server {
  private readonly reader: SocketReader;
  private readonly clients = new Set<Http1Client>();
  /** Resolves when every exchange so far is over. */
  private turn: Promise<unknown> = Promise.resolve();
  private lastRequestAtMs = 0;

  constructor(
    private readonly front: Front,
    private readonly route: Route,
    private readonly socket: Socket,
  ) {
    socket.allowHalfOpen = true;
    this.reader = new SocketReader(socket);
    socket.once('close', () => this.leave());
  }

  /** If the client asks for a tunnel, it gives where to, and the connection is the caller's again. */
  async serve(): Promise<Destination | undefined> {
    const { reader, socket } = this;
    let head: Http1Head | undefined;
    try {
      while ((await reader.peek()).length > 0 && socket.writable) {
        head = { method: '', target: '', protocol: 'HTTP/1.1', headers: [] };
        await this.readHead(head);
        if (head.method === 'CONNECT') {
          const tunnel = tunnelOf(head);
          await this.turn;
          reader.release();
          return tunnel;
        }
        const next = await this.exchange(head);
        if (next === 'upgraded') return undefined;
        if (next === 'last') break;
      }
    } catch (error) {
      if (head && error instanceof Malformed) await this.refuse(head, error);
    }
    await this.wrapUp();
    return undefined;
  }

  /** Fills `head` as far as it can be read, so that a refusal's row has that much. */
  private async readHead(head: Http1Head): Promise<void> {
    const start = (await this.reader.peek()).toString('latin1', 0, 1);
    // What is not HTTP may never end a line.
    if (!/[\r\n!-~]/.test(start)) throw new Malformed('it is not plain HTTP');
    const line = await readStartLine(this.reader);
    const [, method = '', target = '', protocol = ''] = REQUEST_LINE.exec(line) ?? [];
    if (!isToken(method)) throw new Malformed(`“${excerpt(line)}” is not an HTTP/1 request line`);
    Object.assign(head, { method, target, protocol });
    head.headers = await readFields(this.reader, 'request');
    // Java and curl offer HTTP/2 this way on any plain request. A server may decline, so this one does.
    if (headerValue(head.headers, 'upgrade') === 'h2c') {
      head.headers = without(head.headers, /^(upgrade|connection|http2-settings)$/i);
    }
  }

  /** Resolves when the next request may be read, or to why there is none. */
  private async exchange(head: Http1Head): Promise<'upgraded' | 'last' | undefined> {
    const { reader, socket } = this;
    const { method, target, headers } = head;
    const framing = requestFraming(headers);
    const client = new Http1Client(socket, head, this.turn);
    const body = new Flow();
    if (membersOf(headers, 'connection').includes('upgrade')) client.allowUpgrade(reader);
    continueForRules(headers, body, client);
    this.clients.add(client);
    const reading = readBody(reader, framing, body);
    const incoming = { method, target, headers, body, isEmpty: framing === 0 };
    const before = this.turn;
    this.turn = takeRequest(this.front, this.route, incoming, client)
      .catch(() => client.reset())
      .then(() => before)
      .then(() => {
        this.clients.delete(client);
        client.leave();
        body.discard();
        if (!client.staysOpen || !body.isWhole) this.close();
      });
    await reading;
    this.lastRequestAtMs = body.isWhole ? performance.now() : -Infinity;
    if (body.failure instanceof Malformed) await this.turn;
    if (!body.isWhole || (!client.staysOpen && !client.upgrade)) return 'last';
    if (client.upgrade || this.clients.size >= MAX_OPEN_REQUESTS) {
      await new Promise((resolve) => {
        reader.onEnd = () => resolve(undefined);
        if (reader.isEnded) reader.onEnd();
        void this.turn.then(resolve);
      });
    }
    return client.isUpgraded ? 'upgraded' : undefined;
  }

  private async refuse(head: Http1Head, malformed: Malformed): Promise<void> {
    const { front, route } = this;
    const failure = refusalOf(malformed);
    const logged = { ...head, method: head.method || '?', url: urlOf(front, route, head) };
    new Recorder(front.inspection, 'other', logged).end(failure);
    const closing: Http1Head = { ...head, headers: [['Connection', 'close']] };
    await tell(new Http1Client(this.socket, closing, this.turn), 400, failure.error);
    this.close();
  }

  /** No more requests will be taken. It reads on only to learn when the client has closed. */
  private async wrapUp(): Promise<void> {
    const { reader, socket } = this;
    try {
      while ((await reader.read(Infinity)).length > 0);
    } catch {
      return this.leave();
    }
    if (performance.now() - this.lastRequestAtMs > HALF_CLOSE_MS) this.leave();
    for (const client of this.clients) client.halfClose();
    await this.turn;
    socket.destroySoon();
  }

  private leave(): void {
    for (const client of this.clients) client.leave();
  }

  private close(): void {
    const { socket } = this;
    if (socket.destroyed) return;
    socket.end(() => {
      const timer = setTimeout(() => socket.destroy(), LINGER_MS).unref();
      socket.once('close', () => clearTimeout(timer));
    });
  }
}
