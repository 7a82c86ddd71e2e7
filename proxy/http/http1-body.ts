/** Where an HTTP/1 body ends, and reading and writing one. */
import type { Writable } from 'node:stream';
import { excerpt } from '../../core/base/excerpt';
import { MAX_HEAD_BYTES } from '../../core/base/limits';
import { headerValues, membersOf } from '../../core/network/requests/headers';
import type { Header } from '../../core/protocol/records/request';
import type { Flow, Outlet } from './flow';
import { gatherWrites, readFields, writeHead } from './http1-head';
import { closedError, Malformed, type SocketReader } from './socket-reader';

/** A length in bytes, chunks, or all that comes until the connection closes. */
export type Framing = number | 'chunked' | 'close';

/** Nothing if the headers do not say. */
function statedFraming(headers: Header[]): Framing | undefined {
  const coding = membersOf(headers, 'transfer-encoding').findLast((each) => each !== 'identity');
  if (coding) return coding === 'chunked' ? coding : 'close';
  const stated = headerValues(headers, 'content-length');
  if (stated.length === 0) return undefined;
  const [length = '', other] = new Set(membersOf(headers, 'content-length'));
  if (other === undefined && /^\d{1,15}$/.test(length)) return Number(length);
  throw new Malformed(`its Content-Length, “${excerpt(stated.join(', '))}”, is not one number`);
}

export function requestFraming(headers: Header[]): Framing {
  const unsure = headers.find(([name]) => /^(content-length|transfer-encoding)\s/i.test(name));
  if (unsure) throw new Malformed(`a space follows the name ${unsure[0].trim()}`);
  const framing = statedFraming(headers) ?? 0;
  if (framing === 'close') throw new Malformed('its Transfer-Encoding does not end in “chunked”');
  return framing;
}

/** Such a response ends with its head, whatever its headers promise. */
export const endsWithHead = (method: string, status: number): boolean =>
  method === 'HEAD' || status < 200 || status === 204 || status === 304;

export const responseFraming = (method: string, status: number, headers: Header[]): Framing =>
  endsWithHead(method, status) ? 0 : (statedFraming(headers) ?? 'close');

async function readBytes(reader: SocketReader, count: number, flow: Flow): Promise<void> {
  for (let left = count; left > 0; ) {
    if (flow.isFull) await flow.room();
    const bytes = await reader.read(left);
    if (bytes.length === 0 && count === Infinity) return;
    if (bytes.length === 0) throw closedError();
    left -= bytes.length;
    flow.push(bytes);
  }
}

/** Gives the trailers. */
async function readChunks(reader: SocketReader, flow: Flow): Promise<Header[]> {
  for (;;) {
    const size = /^0*([\da-f]{1,12})[ \t]*(;|$)/i.exec((await reader.line(MAX_HEAD_BYTES)) ?? '');
    if (!size) throw new Malformed('a chunk of its body does not begin with a size');
    const count = Number.parseInt(size[1] ?? '', 16);
    if (count === 0) return readFields(reader, 'response');
    await readBytes(reader, count, flow);
    if ((await reader.line(1)) !== '') {
      throw new Malformed('a chunk of its body is longer than its size');
    }
  }
}

/** It never rejects: `flow` ends or fails. */
export async function readBody(reader: SocketReader, framing: Framing, flow: Flow): Promise<void> {
  try {
    if (framing === 'chunked') return flow.end(await readChunks(reader, flow));
    if (framing !== 0) await readBytes(reader, framing === 'close' ? Infinity : framing, flow);
    flow.end();
  } catch (error) {
    flow.fail(error);
  }
}

export interface BodyWriter extends Outlet {
  end(trailers: Header[]): void;
}

export const bodyWriter = (socket: Writable, framing: Framing): BodyWriter => ({
  once: (event, listener) => socket.once(event, listener),
  write(bytes) {
    if (framing !== 'chunked') return framing === 0 || socket.write(bytes);
    gatherWrites(socket);
    socket.write(`${bytes.length.toString(16)}\r\n`);
    socket.write(bytes);
    return socket.write('\r\n');
  },
  end(trailers) {
    if (framing === 'chunked') writeHead(socket, '0', trailers);
  },
});
