export interface ProxyOptions {
  /** 8080 by default. 0 picks a free one. */
  port?: number;
  /** 127.0.0.1 by default. Any other address opens the proxy to whoever can reach it. */
  host?: string;
  /** Keeps the CA and the saved rules. By default it is in the user's configuration folder. */
  dir?: string;
  /** More PEM certificates to accept from servers. */
  trust?: (string | Uint8Array)[];
  /** Hosts whose TLS is not opened, besides the saved ones. `*` is any run of characters. */
  passThrough?: string[];
  /** Lets other machines reach this one's loopback through the proxy. */
  allowLoopback?: boolean;
}
