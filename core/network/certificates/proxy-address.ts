export interface ProxyAddress {
  /** A name, an IPv4 address, or an IPv6 address in brackets. It needs no quoting in a snippet. */
  host: string;
  port: number;
}

const ADDRESS = /^(?:https?:\/\/)?([a-z0-9](?:[\w.-]{0,252})|\[[0-9a-f:.]{2,45}\]):(\d{1,5})\/?$/i;

export function parseProxyAddress(text: string): ProxyAddress | undefined {
  const [, host, digits] = ADDRESS.exec(text.trim()) ?? [];
  const port = Number(digits);
  return host && port >= 1 && port <= 65_535 ? { host, port } : undefined;
}
