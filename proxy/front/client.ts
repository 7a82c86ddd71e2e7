/** Writing a response to a client, in its version of HTTP. */
import {
  type IncomingMessage,
  type ServerResponse,
  validateHeaderName,
  validateHeaderValue,
} from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import type { Socket } from 'node:net';
import { h1HeadersToH2 } from 'mockttp/dist/util/header-utils';
import { isBodilessStatus } from '../../core/network/requests/bodiless';
import type { Header } from '../../core/protocol/records/request';
import { nowhere } from '../relay/flow';
import { type Client, HTTP_2, type Response, without } from '../relay/messages';

/** Node throws on a header that HTTP does not allow, and one such must not cost the whole response. */
function isSendable([name, value]: Header): boolean {
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    return true;
  } catch {
    return false;
  }
}

/** It fires at every close. That ends what is left upstream, such as a body that a rule replaced. */
function closeSignal(response: ServerResponse | Http2ServerResponse): AbortSignal {
  const closing = new AbortController();
  response.once('close', () => closing.abort(CLOSED));
  return closing.signal;
}

/** One for all, because making an error for each request costs a stack trace. */
const CLOSED = new Error('The client’s side has closed.');

export function http1Client(
  request: IncomingMessage,
  response: ServerResponse,
  upgrading?: Socket,
): Client {
  const { socket, httpVersion } = request;
  response.sendDate = false;
  // A response that waits behind another has no socket yet, and is not told when that closes.
  if (!response.socket) {
    const tell = (): unknown => response.emit('close');
    socket.setMaxListeners(0).once('close', tell);
    response.once('socket', () => socket.off('close', tell));
  }
  return {
    connection: socket,
    protocol: `HTTP/${httpVersion}`,
    signal: closeSignal(response),
    upgrading,
    writeHead({ status, statusText, headers, body }) {
      const known = httpVersion === '1.0' ? without(headers, /^transfer-encoding$/i) : headers;
      response.writeHead(status, statusText, known.filter(isSendable).flat());
      if (!body.isReady) response.flushHeaders();
      return response;
    },
    end(trailers) {
      if (trailers.length > 0) response.addTrailers(trailers.filter(isSendable));
      response.end();
    },
    reset: () => void socket.destroy(),
  };
}

/** Node refuses most repeats in HTTP/2, so they are joined. Cookies cannot be. */
function fieldsOf(headers: Header[]): Map<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const [anyCase, value] of h1HeadersToH2(headers).filter(isSendable)) {
    const name = anyCase.toLowerCase();
    const values = [...(fields.get(name) ?? []), value];
    fields.set(name, name === 'set-cookie' ? values : [[...new Set(values)].join(', ')]);
  }
  return fields;
}

/** Node ends these with their head. */
const hasNoBody = ({ status, isEmpty }: Response): boolean => isEmpty || isBodilessStatus(status);

export function http2Client(response: Http2ServerResponse): Client {
  const { stream } = response;
  // After a reset without an error code, Node keeps the stream open until its request has been read.
  stream.once('aborted', () => {
    response.emit('close');
    stream.destroy();
  });
  response.sendDate = false;
  return {
    connection: stream.session,
    protocol: HTTP_2,
    signal: closeSignal(response),
    writeHead(head) {
      response.statusCode = head.status;
      for (const [name, values] of fieldsOf(head.headers)) response.setHeader(name, values);
      if (hasNoBody(head) || response.req.method === 'HEAD') return nowhere();
      response.writeHead(head.status);
      return response;
    },
    end(trailers) {
      response.addTrailers(Object.fromEntries(fieldsOf(trailers)));
      response.end();
    },
    // `close` would first end the stream, which makes a part look like the whole.
    reset: () => void stream.destroy(CLOSED),
  };
}
