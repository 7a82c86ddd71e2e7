/** An HTTP/2 connection to a server. */
import {
  type ClientHttp2Session,
  type ClientHttp2Stream,
  connect,
  constants,
  type IncomingHttpHeaders,
} from 'node:http2';
import type { Socket } from 'node:net';
import { headerValue } from '../../../core/network/requests/headers';
import { without } from '../../http/headers';
import { failureOfStream, readStream, writeStream } from '../../http/http2-body';
import { fieldsOf, headersOf, SESSION_LIMITS } from '../../http/http2-fields';
import { type Answer, type Client, HTTP_2, type Request, type ResponseHead } from '../messages';
import { Unanswered } from './unanswered';

const {
  NGHTTP2_CANCEL,
  NGHTTP2_FLAG_END_STREAM,
  NGHTTP2_HTTP_1_1_REQUIRED,
  NGHTTP2_REFUSED_STREAM,
} = constants;

/** The standard 64 kB would let a download go no faster than that for each round trip. */
const WINDOW_BYTES = 2 ** 20;

const headOf = (fields: IncomingHttpHeaders, raw?: string[]): ResponseHead => ({
  protocol: HTTP_2,
  status: Number(fields[':status']),
  statusText: '',
  headers: headersOf(raw),
});

export class Http2Connection {
  private readonly session: ClientHttp2Session;
  private readonly remoteAddress: string | undefined;
  private goaway: { code: number; lastStreamId: number } | undefined;
  private failure: Error | undefined;
  private wasUsed = false;

  constructor(private readonly socket: Socket) {
    const settings = {
      ...SESSION_LIMITS.settings,
      enablePush: false,
      initialWindowSize: WINDOW_BYTES,
    };
    this.remoteAddress = socket.remoteAddress;
    socket.allowHalfOpen = false;
    // Each request names its own authority.
    this.session = connect('https://server.invalid', {
      ...SESSION_LIMITS,
      settings,
      createConnection: () => socket,
    });
    this.session.setLocalWindowSize(8 * WINDOW_BYTES);
    this.session.on('error', (error) => {
      this.failure = error;
    });
    this.session.on('goaway', (code, lastStreamId) => {
      this.goaway = { code, lastStreamId };
    });
  }

  get isUsable(): boolean {
    return !this.session.closed && !this.session.destroyed;
  }

  /** Its open streams may finish. */
  close(): void {
    this.session.close();
  }

  send(request: Request, client: Client): Promise<Answer> {
    const { remoteAddress, wasUsed } = this;
    client.signal.throwIfAborted();
    const stream = this.open(request);
    const cancel = (): void => stream.close(NGHTTP2_CANCEL);
    const body = readStream(stream, () => this.failureOf(stream));
    const uploaded = request.isEmpty
      ? Promise.resolve()
      : writeStream(stream, request.body).catch(cancel);
    const leave = (): void => {
      if (body.isWhole) return;
      body.fail(client.signal.reason);
      cancel();
    };
    client.signal.addEventListener('abort', leave);
    return new Promise((resolve, reject) => {
      const fail = (): void => {
        client.signal.removeEventListener('abort', leave);
        reject(this.unanswered(stream, wasUsed));
      };
      stream.on('error', () => {}).on('close', fail);
      stream.on('headers', (fields, _flags, raw?: string[]) => client.inform(headOf(fields, raw)));
      stream.on('response', (fields, flags, raw?: string[]) => {
        this.wasUsed = true;
        stream.off('close', fail);
        const isEmpty = (flags & NGHTTP2_FLAG_END_STREAM) !== 0;
        resolve({ ...headOf(fields, raw), body, isEmpty, remoteAddress, uploaded });
      });
    });
  }

  private open({ method, target, headers, authority, url, isEmpty }: Request): ClientHttp2Stream {
    const host = headerValue(headers, 'host');
    // A Host that differs from the authority is a rule's, and takes its place.
    const fields = fieldsOf(host === authority ? headers : without(headers, /^host$/i), {
      ':method': method,
      ':scheme': 'https',
      ':authority': host ?? authority ?? new URL(url).host,
      ':path': target,
    });
    return this.session.request(fields, { endStream: isEmpty, waitForTrailers: !isEmpty });
  }

  private failureOf(stream: ClientHttp2Stream): Error {
    return this.failure ?? failureOfStream(stream, this.socket);
  }

  private unanswered(stream: ClientHttp2Stream, wasUsed: boolean): Error {
    const { goaway } = this;
    const cause = this.failureOf(stream);
    const isPastLast = goaway && (stream.id ?? Infinity) > goaway.lastStreamId;
    if ((isPastLast ? goaway.code : stream.rstCode) === NGHTTP2_HTTP_1_1_REQUIRED) {
      return new Unanswered('needs-http1', cause);
    }
    if (isPastLast) return new Unanswered(goaway.lastStreamId > 0 ? 'left-over' : 'refused', cause);
    if (stream.rstCode === NGHTTP2_REFUSED_STREAM) return new Unanswered('refused', cause);
    return wasUsed && this.socket.destroyed ? new Unanswered('stale', cause) : cause;
  }
}
