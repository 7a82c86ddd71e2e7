/** Answering one stream of an HTTP/2 connection. */
import { constants, type ServerHttp2Stream } from 'node:http2';
import { isBodilessStatus } from '../../core/network/requests/bodiless';
import { headerValue } from '../../core/network/requests/headers';
import type { Header } from '../../core/protocol/records/request';
import { type Flow, NOWHERE } from '../http/flow';
import { without } from '../http/headers';
import { Reset, resetStream, writeStream } from '../http/http2-body';
import { fieldsOf } from '../http/http2-fields';
import { type Client, HTTP_2, type Response } from '../relay/messages';
import { CLOSED, CONTINUE } from './exchange';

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

export function http2Client(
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
      // At an error's head, curl 7 ends its upload short, and that resets the stream.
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
