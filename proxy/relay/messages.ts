/** A request and a response as the relay handles them, whichever HTTP they came in. */
import type { Duplex } from 'node:stream';
import type { Header } from '../../core/protocol/records/request';
import type { Destination } from '../addresses';
import type { Flow } from '../http/flow';

export interface Message {
  /** Without HTTP/2's pseudo-headers. */
  headers: Header[];
  body: Flow;
  /** Its head says that no body follows. */
  isEmpty: boolean;
}

/** A server, and how it is reached. */
export interface Endpoint {
  /** A tunnel's end, which need not be the host that the URL names. */
  destination: Destination;
  /** For TLS, the name that the server's certificate must have. */
  serverName?: string;
  mayReachLoopback: boolean;
}

export interface Request extends Message, Endpoint {
  method: string;
  /** For the log and for rules. */
  url: string;
  /** What the server is asked for, with a character for each byte: a path and its query, or `*`. */
  target: string;
  /** The host to name, where the headers do not. */
  authority?: string;
}

export interface ResponseHead {
  status: number;
  statusText: string;
  headers: Header[];
  /** The server's version of HTTP. The proxy's own responses have none. */
  protocol?: string;
}

export interface Response extends Message, ResponseHead {}

/** A server's response, and what its connection tells. */
export interface Answer extends Response {
  remoteAddress?: string;
  /** The server's connection, if it has switched to another protocol. */
  upgraded?: Duplex;
  /** Resolves when no more of the request's body will be sent, which may be after the response. */
  uploaded: Promise<unknown>;
}

/** Whoever made a request, and waits for its response. */
export interface Client {
  /** Upstream connections last as long as this does. */
  connection?: { destroyed: boolean; once(event: 'close', listener: () => void): unknown };
  protocol: string;
  /** Fires when it leaves, and when the exchange is over. */
  signal: AbortSignal;
  /** Resolves if it closes its sending side after the request. It may still be reading. */
  halfClosed?: Promise<void>;
  /** Takes it as having left. */
  leave?(): void;
  /** Gives up its connection. It is there if the client has asked for another protocol. */
  upgrade?(head: ResponseHead): Promise<Duplex>;
  /** Passes on a 1xx. */
  inform(head: ResponseHead): void;
  /** Resolves when all of the response is written. */
  respond(response: Response): Promise<void>;
  /** The server has closed its sending side, so the client's connection does so after the response. */
  hangUp?(): void;
  /** Fails the request as a network does, or as the server did. */
  reset(cause?: unknown): void;
}

export const HTTP_2 = 'HTTP/2';

/** Some servers read a path otherwise once it is normalized, so `URL` is kept away from it. */
export function targetOf(method: string, url: string): string {
  const path = url.replace(/^\w+:\/\/[^/?#]*/, '');
  if (path === '' && method === 'OPTIONS') return '*';
  return path[0] === '/' ? path : `/${path}`;
}
