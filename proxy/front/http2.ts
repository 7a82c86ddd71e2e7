/** Taking the streams of an HTTP/2 connection, and answering each. */
import {
  constants,
  createServer,
  type IncomingHttpHeaders,
  type ServerHttp2Session,
  type ServerHttp2Stream,
} from 'node:http2';
import type { Socket } from 'node:net';
import { messageOf } from '../../core/base/errors';
import { isBodilessStatus } from '../../core/network/requests/bodiless';
import { headerValue } from '../../core/network/requests/headers';
import type { Header } from '../../core/protocol/records/request';
import type { Destination } from '../addresses';
import { Flow, NOWHERE } from '../http/flow';
import { without } from '../http/headers';
import { Reset, readStream, resetStream, writeStream } from '../http/http2-body';
import { fieldsOf, headersOf, SESSION_LIMITS } from '../http/http2-fields';
import { type Client, HTTP_2, type Response } from '../relay/messages';
import { connectionRow } from './connection-row';
import { closeWhenDead } from './dead-connection';
import { CLOSED, CONTINUE, continueForRules } from './exchange';
import { takeRequest } from './requests';
import type { Front, Route } from './route';

const BAD_STREAM =
  'The proxy refused a request on this connection: its headers are too large, or break the rules of HTTP/2.';

/** How much of an error's body may be gathered, and for how long, to send it along with its head. */
const ERROR_BYTES = 16_384;
const ERROR_WAIT_MS = 200;

/** HTTP/1 lets a Content-Length be wrong in some places. An HTTP/2 client fails the stream for it. */
function headersFor(method: string, response: Response, endsWithHead: boolean): Header[] {
  const { status, headers } = response;
  const isOfAnotherBody = status !== 204 && (method === 'HEAD' || status === 304);
  const length = headerValue(headers, 'content-length') ?? '';
  const isTrue = endsWithHead
    ? isOfAnotherBody || length === '0'
    : headerValue(headers, 'transfer-encoding') === undefined;
  return isTrue && /^\d+$/.test(length) ? headers : without(headers, /^content-length$/i);
}

function clientOf(
  stream: ServerHttp2Stream,
  method: string,
  upload: Flow,
  signal: AbortSignal,
): Client {
  let isContinued = false;
  return {
    connection: stream.session,
    protocol: HTTP_2,
    signal,
    inform(head) {
      if (stream.closed || stream.destroyed || (head.status === 100 && isContinued)) return;
      isContinued ||= head === CONTINUE;
      const headers = without(head.headers, /^content-length$/i);
      stream.additionalHeaders(fieldsOf(headers, { ':status': head.status }));
    },
    async respond(response) {
      const { status, body, isEmpty } = response;
      // At an error's head, curl before 8 ends its upload short, and that resets the stream.
      if (status >= 300 && !upload.isWhole) await body.readAhead(ERROR_BYTES, ERROR_WAIT_MS);
      signal.throwIfAborted();
      const endStream = isEmpty || isBodilessStatus(status) || method === 'HEAD';
      const waitForTrailers = !endStream && (!body.isWhole || body.trailers.length > 0);
      const fields = fieldsOf(headersFor(method, response, endStream), { ':status': status });
      const options = { endStream, waitForTrailers, sendDate: false };
      stream.respond(fields, options);
      if (waitForTrailers) {
        if (!(await writeStream(stream, body))) throw CLOSED;
        return;
      }
      await body.sendTo(endStream ? NOWHERE : stream);
      stream.end();
    },
    reset(cause) {
      const code = cause instanceof Reset && cause.rstCode;
      resetStream(stream, code || constants.NGHTTP2_INTERNAL_ERROR);
    },
  };
}

async function takeStream(
  front: Front,
  route: Route,
  stream: ServerHttp2Stream,
  fields: IncomingHttpHeaders,
  headers: Header[],
): Promise<void> {
  const { ':method': method = 'GET', ':path': target = '/', ':authority': authority } = fields;
  const over = new AbortController();
  const leave = (): void => over.abort(CLOSED);
  stream.on('error', () => {}).once('close', leave);
  // After a reset without an error code, Node keeps the stream open until its request has been read.
  stream.once('aborted', () => {
    leave();
    // Our own reset fires this too, just before it is sent.
    process.nextTick(() => stream.destroy());
  });
  const isEmpty = stream.endAfterHeaders;
  const body = isEmpty ? Flow.of() : readStream(stream, () => CLOSED);
  const client = clientOf(stream, method, body, over.signal);
  continueForRules(headers, body, client);
  const incoming = { method, target, authority, headers, body, isEmpty };
  await takeRequest(front, route, incoming, client).catch(() => client.reset());
  leave();
  // This asks for no more of an upload. Node sends the response's last frame in its next turn.
  if (!body.isWhole && stream.writableEnded) setImmediate(() => stream.close());
}

export function serveHttp2(
  front: Front,
  route: Route & { tunnel: Destination },
  socket: Socket,
): void {
  const server = createServer(SESSION_LIMITS);
  const logRefusal = (error: string): void =>
    connectionRow(front.inspection, route.tunnel, 'tunnel').end({ error });
  let session: ServerHttp2Session | undefined;
  let lastStreamId = 0;
  // Node resets a stream whose headers break HTTP/2's rules, and does not say so. Only its count shows it.
  const noteUnseenStream = (): void => {
    const begun = session?.state.lastProcStreamID ?? 0;
    if (begun > lastStreamId) logRefusal(BAD_STREAM);
    lastStreamId = Math.max(lastStreamId, begun);
  };
  server.on('session', (made) => {
    session = made.on('goaway', noteUnseenStream);
  });
  server.on('stream', (stream, fields, _flags, raw?: string[]) => {
    lastStreamId = stream.id ?? lastStreamId;
    void takeStream(front, route, stream, fields, headersOf(raw));
  });
  server.on('sessionError', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_HTTP2_ERROR') return;
    logRefusal(
      `The proxy could not read the client’s HTTP/2, and closed the connection: ${messageOf(error)}.`,
    );
  });
  socket.once('end', noteUnseenStream);
  let begunBefore: number | undefined;
  closeWhenDead(socket, () => {
    // At the first look, its headers may still be arriving.
    const begun = session?.state.lastProcStreamID;
    if (begun === begunBefore) noteUnseenStream();
    begunBefore = begun;
  });
  server.emit('connection', socket);
}
