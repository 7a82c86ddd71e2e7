/** An HTTP/1 connection to a server. It sends a request and reads its response independently. */
import type { Socket } from 'node:net';
import { headerValue, headerValues } from '../../../core/network/requests/headers';
import type { Header } from '../../../core/protocol/records/request';
import { Flow } from '../../http/flow';
import { without } from '../../http/headers';
import {
  type BodyWriter,
  bodyWriter,
  readBody,
  requestFraming,
  responseFraming,
} from '../../http/http1-body';
import { readFields, readStartLine, staysOpen, writeHead } from '../../http/http1-head';
import { closedError, Malformed, SocketReader } from '../../http/socket-reader';
import { type Answer, type Client, HTTP_2, type Request, type ResponseHead } from '../messages';
import { Unanswered } from './unanswered';

const STATUS_LINE = /^(HTTP\/1\.\d) +([1-9]\d\d)(?: (.*))?$/s;
const WELL_KNOWN = /^(accept|authorization|cache-|content-|expect|if-|origin|range|referer|user-)/;
const NO_STATUS_LINE = 'it does not begin with an HTTP status line';

/** HTTP/2 has its names in lower case, and some old servers know them only as HTTP/1 clients write them. */
const capitalized = (name: string): string =>
  name.replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase());

function headersFor({ headers, authority, isEmpty }: Request, from: Client): Header[] {
  const needsHost = authority !== undefined && headerValue(headers, 'host') === undefined;
  const host: Header[] = needsHost ? [['Host', authority]] : [];
  if (from.protocol !== HTTP_2) return [...host, ...headers];
  const own = without(headers, /^cookie$/i).map(([name, value]): Header => {
    return [WELL_KNOWN.test(name) ? capitalized(name) : name, value];
  });
  const cookies = headerValues(headers, 'cookie');
  if (cookies.length > 0) own.push(['Cookie', cookies.join('; ')]);
  if (!isEmpty && headerValue(headers, 'content-length') === undefined) {
    own.push(['Transfer-Encoding', 'chunked']);
  }
  return [...host, ...own];
}

export class Http1Connection {
  private readonly reader: SocketReader;
  private wasUsed = false;
  private isBroken = false;
  private stopUpload: (() => void) | undefined;

  /** `onIdle` is called whenever it could carry another request. */
  constructor(
    readonly socket: Socket,
    private readonly onIdle: (connection: Http1Connection) => void,
  ) {
    this.reader = new SocketReader(socket);
    this.reader.onEnd = () => socket.destroy();
    socket.once('close', () => this.stopUpload?.());
    this.outliveFailedWrites();
  }

  get isUsable(): boolean {
    return !this.isBroken && !this.reader.isEnded && !this.reader.hasUnread;
  }

  async send(request: Request, client: Client): Promise<Answer> {
    const { socket, reader } = this;
    const { method, target } = request;
    const protocol = client.protocol === HTTP_2 ? 'HTTP/1.1' : client.protocol;
    const headers = headersFor(request, client);
    const writer = bodyWriter(socket, requestFraming(headers));
    const body = new Flow();
    const cancel = (): void => {
      if (body.isWhole) return;
      body.fail(client.signal.reason);
      socket.destroy();
    };
    if (client.signal.aborted) this.onIdle(this);
    client.signal.throwIfAborted();
    client.signal.addEventListener('abort', cancel);
    reader.onEnd = undefined;
    writeHead(socket, `${method} ${target} ${protocol}`, headers);
    const uploaded = this.upload(request.body, writer);
    let isOver = false;
    void client.halfClosed?.then(() => uploaded).then(() => isOver || socket.end());
    try {
      const head = await this.readFinalHead(client);
      const framing = responseFraming(method, head.status, head.headers);
      const { remoteAddress } = socket;
      const answer = { ...head, body, isEmpty: framing === 0, remoteAddress, uploaded };
      if (head.status === 101) {
        await uploaded;
        isOver = true;
        reader.release();
        return { ...answer, upgraded: socket };
      }
      const mayStay =
        framing !== 'close' &&
        staysOpen(protocol, headers) &&
        staysOpen(head.protocol, head.headers);
      void readBody(reader, framing, body).then(async () => {
        if (!body.isWhole) return socket.destroy();
        // A server may answer first and read on. If it closes, the client decides whether to go on.
        reader.onEnd = () => request.body.isWhole || client.hangUp?.();
        if (reader.isEnded) reader.onEnd();
        const isSent = await uploaded;
        isOver = true;
        reader.onEnd = () => socket.destroy();
        if (!isSent) socket.destroy();
        else if (mayStay && this.isUsable && socket.writable) this.onIdle(this);
        else socket.destroySoon();
      });
      return answer;
    } catch (error) {
      client.signal.removeEventListener('abort', cancel);
      this.stopUpload?.();
      socket.destroy();
      throw error;
    }
  }

  /** Resolves to whether all of it was sent. */
  private async upload(body: Flow, writer: BodyWriter): Promise<boolean> {
    this.stopUpload = () => body.stop(writer);
    const isSent = await body.sendTo(writer).catch(() => void this.socket.destroySoon());
    if (isSent) writer.end(body.trailers);
    return isSent === true;
  }

  private async readFinalHead(client: Client): Promise<Required<ResponseHead>> {
    const { reader, wasUsed } = this;
    this.wasUsed = true;
    try {
      if ((await reader.peek()).length === 0) throw closedError();
    } catch (error) {
      // A server that was told that the client has finished closes on purpose.
      throw wasUsed && !this.socket.writableEnded ? new Unanswered('stale', error) : error;
    }
    for (;;) {
      // What is not HTTP may never end a line.
      const start = (await reader.peek()).toString('latin1', 0, 7).trimStart();
      if (!'HTTP/1.'.startsWith(start)) throw new Malformed(NO_STATUS_LINE);
      const [, protocol, code, statusText = ''] =
        STATUS_LINE.exec(await readStartLine(reader)) ?? [];
      if (!protocol) throw new Malformed(NO_STATUS_LINE);
      const headers = await readFields(reader, 'response');
      const head = { protocol, status: Number(code), statusText, headers };
      if (head.status >= 200 || (head.status === 101 && client.upgrade)) return head;
      if (head.status === 101) throw new Error('The server gave no response that can be passed on');
      client.inform(head);
    }
  }

  /**
   * A server that refuses an upload answers and closes, and the next write fails. Node would destroy
   * the socket then, with the answer still unread in it.
   */
  private outliveFailedWrites(): void {
    const { socket } = this;
    const [write, writev] = [socket._write.bind(socket), socket._writev?.bind(socket)];
    const noting = (done: () => void) => (error?: Error | null) => {
      if (error) {
        this.isBroken = true;
        this.stopUpload?.();
      }
      done();
    };
    socket._write = (bytes, encoding, done) =>
      this.isBroken ? done() : write(bytes, encoding, noting(done));
    socket._writev = (pieces, done) => (this.isBroken ? done() : writev?.(pieces, noting(done)));
  }
}
