/** Messages whose body is the proxy's own: a mock, an edit, a request sent again or a notice. */
import { STATUS_CODES } from 'node:http';
import { isBodilessStatus } from '../../core/network/requests/bodiless';
import type { Header } from '../../core/protocol/records/request';
import { Flow } from './flow';
import { type Message, type Response, without } from './messages';

/** These describe the bytes on the wire, so they follow the body and no edit. */
export const FRAMING = /^(content-length|content-encoding|transfer-encoding)$/i;

export function withBytes(headers: Header[], bytes: Uint8Array, signal: AbortSignal): Message {
  return {
    headers: [...without(headers, FRAMING), ['Content-Length', String(bytes.length)]],
    body: Flow.of(bytes, signal),
    isEmpty: bytes.length === 0,
    trailers: undefined,
  };
}

export function textResponse(
  status: number,
  headers: Header[],
  text: string,
  signal: AbortSignal,
): Response {
  const statusText = STATUS_CODES[status] ?? '';

  const message = withBytes(headers, Buffer.from(isBodilessStatus(status) ? '' : text), signal);
  // Of the three, only a 205 states its length.
  if (status === 204 || status === 304) message.headers.pop();
  return { ...message, status, statusText };
}
