/** Which addresses are this machine's. */
import { BlockList, isIP, isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';

/** Where to connect. An IPv6 host has no brackets. */
export interface Destination {
  host: string;
  port: number;
}

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');

/** A `BlockList` knows every spelling of an address, IPv4 inside IPv6 too. */
const isIn = (list: BlockList, address: string): boolean =>
  isIP(address) > 0 && list.check(address.replace(/%.*/, ''), familyOf(address));

function listOf(addresses: string[]): BlockList {
  const list = new BlockList();
  for (const address of addresses) list.addAddress(address, familyOf(address));
  return list;
}

const UNSPECIFIED = listOf(['0.0.0.0', '::']);
const USUAL_LOOPBACK = listOf(['127.0.0.1', '::1']);
const LOOPBACK = listOf(['::1']);
LOOPBACK.addSubnet('127.0.0.0', 8);

const interfaces = (): { address: string; family: string; internal: boolean }[] =>
  Object.values(networkInterfaces()).flatMap((each) => each ?? []);

export const isUnspecified = (address: string): boolean => isIn(UNSPECIFIED, address);

/** A connection to the unspecified address goes to loopback too. */
export const leadsToLoopback = (address: string): boolean =>
  isIn(LOOPBACK, address) || isUnspecified(address);

export const isUsualLoopback = (address: string): boolean => isIn(USUAL_LOOPBACK, address);

/** Programs here connect from an interface's address. Any other, even 127.0.0.2, counts as a stranger. */
export const isOwn = (address: string): boolean =>
  isUsualLoopback(address) || isIn(listOf(interfaces().map((each) => each.address)), address);

export const networkHosts = (): string[] =>
  interfaces()
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);

export const authorityOf = ({ host, port }: Destination): string =>
  `${isIPv6(host) ? `[${host}]` : host}:${port}`;

const isSecure = (url: string): boolean => /^(https|wss):/.test(url);

export const withoutBrackets = (host: string): string => host.replace(/^\[|\]$/g, '');

export const destinationOf = ({ hostname, port, protocol }: URL): Destination => ({
  host: withoutBrackets(hostname),
  port: Number(port || (isSecure(protocol) ? 443 : 80)),
});

/** Where a URL leads, and for TLS the name that its server's certificate must have. */
export function endpointOf(url: URL): { destination: Destination; serverName: string | undefined } {
  const destination = destinationOf(url);
  return { destination, serverName: isSecure(url.protocol) ? destination.host : undefined };
}
