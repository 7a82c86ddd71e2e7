/** Taking the streams of an HTTP/2 connection. */
import {
  createServer,
  type IncomingHttpHeaders,
  type ServerHttp2Session,
  type ServerHttp2Stream,
} from 'node:http2';
import type { Socket } from 'node:net';
import { messageOf } from '../../core/base/errors';
import type { Header } from '../../core/protocol/records/request';
import type { Destination } from '../addresses';
import { Flow } from '../http/flow';
import { readStream } from '../http/http2-body';
import { headersOf, SESSION_LIMITS } from '../http/http2-fields';
import { connectionRow } from './connection-row';
import { closeWhenDead } from './dead-connection';
import { CLOSED, continueForRules } from './exchange';
import { http2Client } from './http2-client';
import { takeRequest } from './requests';
import type { Front, Route } from './route';

const BAD_STREAM =
  'The proxy refused a request on this connection: its headers are too large, or break the rules of HTTP/2.';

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
  const client = http2Client(stream, method, body, over.signal);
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
    // A stream that came in the same packet is announced a little later.
    setImmediate(() => {
      if (begun > lastStreamId) logRefusal(BAD_STREAM);
      lastStreamId = Math.max(lastStreamId, begun);
    });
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
  socket.once('end', noteUnseenStream).once('close', noteUnseenStream);
  let begunBefore: number | undefined;
  closeWhenDead(socket, () => {
    // At the first look, its headers may still be arriving.
    const begun = session?.state.lastProcStreamID;
    if (begun === begunBefore) noteUnseenStream();
    begunBefore = begun;
  });
  server.emit('connection', socket);
}
