/**
 * The head of an HTTP/1 message. Node's own parser and writer cannot serve a proxy that changes
 * nothing: they refuse methods, targets and headers that servers accept, and add headers of their own.
 */
import type { Writable } from 'node:stream';
import { excerpt } from '../../core/base/excerpt';
import { MAX_HEAD_BYTES } from '../../core/base/limits';
import { membersOf } from '../../core/network/requests/headers';
import type { Header } from '../../core/protocol/records/request';
import { sendable } from './headers';
import { Malformed, type SocketReader } from './socket-reader';

const isBlank = (character: string | undefined): boolean => character === ' ' || character === '\t';

/** `trim` would also take the byte 0xA0, with which "à" ends in UTF-8. */
export function withoutBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (isBlank(text[start])) start++;
  while (end > start && isBlank(text[end - 1])) end--;
  return text.slice(start, end);
}

async function lineWithin(reader: SocketReader, roomBytes: number): Promise<string> {
  const line = await reader.line(roomBytes);
  if (line !== undefined) return line;
  throw new Malformed(`its headers are larger than ${MAX_HEAD_BYTES / 1024} kB`);
}

/** Some clients and servers leave an empty line after a body. */
export async function readStartLine(reader: SocketReader): Promise<string> {
  return (await lineWithin(reader, MAX_HEAD_BYTES)) || lineWithin(reader, MAX_HEAD_BYTES);
}

/**
 * Headers or trailers. A response's are read as leniently as a browser does. A request's names stay
 * as they were written, for its server to judge.
 */
export async function readFields(
  reader: SocketReader,
  side: 'request' | 'response',
): Promise<Header[]> {
  const fields: Header[] = [];
  for (let roomBytes = MAX_HEAD_BYTES; ; ) {
    const line = await lineWithin(reader, roomBytes);
    if (line === '') return fields;
    roomBytes -= line.length + 2;
    const colon = line.indexOf(':');
    const continued = isBlank(line[0]) && fields.at(-1);
    if (continued) continued[1] = withoutBlanks(`${continued[1]} ${withoutBlanks(line)}`);
    else if (colon > 0) {
      const name = line.slice(0, colon);
      const value = withoutBlanks(line.slice(colon + 1));
      fields.push([side === 'request' ? name : withoutBlanks(name), value]);
    } else if (side === 'request') throw new Malformed(`“${excerpt(line)}” is not a header`);
  }
}

/** Whether the sender of this message lets its connection carry another. */
export function staysOpen(protocol: string, headers: Header[]): boolean {
  const options = membersOf(headers, 'connection');
  return !options.includes('close') && (protocol !== 'HTTP/1.0' || options.includes('keep-alive'));
}

/** What is written in the same turn of the event loop leaves in the same packet. */
export function gatherWrites(socket: Writable): void {
  socket.cork();
  process.nextTick(() => socket.uncork());
}

export function writeHead(socket: Writable, startLine: string, fields: Header[]): void {
  const lines = fields.map(([name, value]) => `${name}: ${value}`);
  gatherWrites(socket);
  socket.write(`${[startLine, ...lines].map(sendable).join('\r\n')}\r\n\r\n`, 'latin1');
}
