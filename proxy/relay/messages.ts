/** A request and a response as the relay handles them, whichever HTTP they came in. */
import type { Duplex, Writable } from 'node:stream';
import type { Header } from '../../core/protocol/records/request';
import type { Destination } from '../addresses';
import type { Flow } from './flow';

export interface Message {
  /** Without HTTP/2's pseudo-headers. */
  headers: Header[];
  body: Flow;
  /** Its head says that no body follows. */
  isEmpty: boolean;
  trailers?(): Header[];
}

export interface Request extends Message {
  method: string;
  /** Its path is as the client wrote it. */
  url: string;
  /** A tunnel's end, which need not be the host that the URL names. */
  destination: Destination;
  /** The name that the server's certificate must have. */
  serverName: string;
  mayReachLoopback: boolean;
}

export interface Response extends Message {
  status: number;
  statusText: string;
  /** The server's connection, if it has switched to another protocol. */
  upgraded?: Duplex;
}

/** Whoever made a request, and waits for its response. */
export interface Client {
  /** Upstream connections last as long as this does. */
  connection?: { once(event: 'close', listener: () => void): unknown };
  protocol: string;
  /** Fires when it leaves before the exchange is over. */
  signal: AbortSignal;
  /** Its connection, if it has asked for another protocol. */
  upgrading?: Duplex;
  /** Gives where the body goes. */
  writeHead(response: Response): Writable;
  end(trailers: Header[]): void;
  /** Fails the request as a network does. */
  reset(): void;
}

export const HTTP_2 = 'HTTP/2';

/** From Node's flat list of names and values. */
export function headersOf(raw: string[]): Header[] {
  const headers: Header[] = [];
  for (let at = 0; at < raw.length; at += 2) {
    const [name = '', value = ''] = [raw[at], raw[at + 1]];
    if (name[0] !== ':') headers.push([name, value]);
  }
  return headers;
}

export const without = (headers: Header[], names: RegExp): Header[] =>
  headers.filter(([name]) => !names.test(name));

/** Some servers read a path otherwise once it is normalized, so `URL` is kept away from it. */
export function pathOf(url: string): string {
  const path = url.replace(/^\w+:\/\/[^/?#]*/, '');
  return path[0] === '/' ? path : `/${path}`;
}
