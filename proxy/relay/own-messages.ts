/** Messages whose body is the proxy's own: a mock, an edit, a request sent again or a notice. */
import { STATUS_CODES } from 'node:http';
import { isBodilessStatus } from '../../core/network/requests/bodiless';
import type { Header } from '../../core/protocol/records/request';
import { Flow } from '../http/flow';
import { without } from '../http/headers';
import type { Client, Message, Response } from './messages';

/** These describe the bytes on the wire, so they follow the body and no edit. */
export const FRAMING = /^(content-length|content-encoding|transfer-encoding)$/i;

export function withBytes(headers: Header[], bytes: Uint8Array): Message {
  return {
    headers: [...without(headers, FRAMING), ['Content-Length', String(bytes.length)]],
    body: Flow.of(bytes),
    isEmpty: bytes.length === 0,
  };
}

export function textResponse(status: number, headers: Header[], text: string): Response {
  const statusText = STATUS_CODES[status] ?? '';
  const message = withBytes(headers, Buffer.from(isBodilessStatus(status) ? '' : text));
  // Of the three, only a 205 states its length.
  if (status === 204 || status === 304) message.headers.pop();
  return { ...message, status, statusText };
}

/** Tells a client why its request went no further. */
export async function tell(client: Client, status: number, sentence: string): Promise<void> {
  const headers: Header[] = [['Content-Type', 'text/plain; charset=utf-8']];
  const notice = textResponse(status, headers, `Slowscope: ${sentence}\n`);
  await client.respond(notice).catch(() => client.reset());
}
