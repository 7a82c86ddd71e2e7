/**
 * What the companion proxy adds to a client's messages, and how the panel's page reaches it.
 *
 * The panel's address is `http://127.0.0.1:PORT/panel/index.html#token=TOKEN`. The page opens a
 * WebSocket at `socketUrlOf(location)`, which is its `Port`: each message is one JSON text. The
 * `tabId` and `options` of its `open` are ignored. A page with no token, or a wrong one, is told
 * `ended` with the reason, and so is every page when the proxy stops.
 */

export const PANEL_PATH = '/panel/index.html';
export const SOCKET_PATH = '/socket';
/** The token's name, in the page's fragment and in the socket's query. */
export const TOKEN_NAME = 'token';

export function socketUrlOf({ host, hash }: { host: string; hash: string }): string {
  const token = new URLSearchParams(hash.slice(1)).get(TOKEN_NAME) ?? '';
  return `ws://${host}${SOCKET_PATH}?${new URLSearchParams({ [TOKEN_NAME]: token })}`;
}

/** The state's `url`, and so the one site under which the proxy's rules are saved. */
export const PROXY_SITE = 'proxy:';

export interface ProxyFacts {
  /** Where a program on this machine finds the proxy, such as `127.0.0.1:8080`. */
  address: string;
  /** Where another device finds it, each with the port. Empty while it listens on loopback alone. */
  networkAddresses: string[];
  /** The CA's certificate, and its file. The key is never sent. */
  caPem: string;
  caPath: string;
  /** Where a device downloads the certificate: at the first network address, or else at `address`. */
  certificateUrl: string;
  /** Hosts whose TLS is not opened. Each is a name or an address, and `*` is any run of characters. */
  passThrough: string[];
}

/**
 * `wire.resourceType` of a row that is a connection and no request. Its method is `CONNECT`, and
 * its URL `https://host[:port]/`.
 *
 * - `handshake`: TLS with the client failed. `certificateProblem` is `untrusted` if the client said
 *   that it refuses the CA. If it only hung up, that is unset and `error` says that it may have.
 * - `tunnel`: it was passed through unread.
 *
 * On any other row, a `certificateProblem` is the server's.
 */
export type ConnectionRowType = 'handshake' | 'tunnel';
