/** Reading a client's request: where it goes, and whether it is for the proxy itself. */
import { isUtf8 } from 'node:buffer';
import { headerValue } from '../../core/network/requests/headers';
import { authorityOf, endpointOf } from '../addresses';
import { without } from '../http/headers';
import { relay } from '../relay';
import { type Client, type Request, targetOf } from '../relay/messages';
import { textResponse } from '../relay/own-messages';
import { CERTIFICATE_PATH, ownPage } from './own-page';
import type { Front, Route } from './route';

export type RequestHead = Pick<Request, 'method' | 'target' | 'headers' | 'authority'>;
type Incoming = RequestHead & Pick<Request, 'body' | 'isEmpty'>;

const FOR_THE_PROXY = /^proxy-(connection|authorization)$/i;

/**
 * Nothing for a request that names no server. Its Host header does not count, or any web page
 * could use the proxy by pointing a name at it. No page can ask for `*`.
 */
function originOf(head: RequestHead, { tunnel, serverName }: Route): URL | undefined {
  const host = head.authority ?? headerValue(head.headers, 'host') ?? '';
  const scheme = serverName === undefined ? 'http' : 'https';
  const named = /^(?:https?|wss?):\/\/[^/?#]+/i.exec(head.target)?.[0].replace(/^ws/i, 'http');
  const origins = tunnel
    ? [`${scheme}://${host}`, `${scheme}://${authorityOf(tunnel)}`]
    : [head.target === '*' ? `http://${host}` : (named ?? '')];
  const origin = origins.find((each) => URL.canParse(each));
  return origin === undefined ? undefined : new URL(origin);
}

/** Bytes above 0x7F are shown as the UTF-8 that they are, or else escaped. */
function readablePath({ method, target }: RequestHead): string {
  const path = target === '*' ? '' : targetOf(method, target).replace(/^\*$/, '');
  if (!/[\x80-\xff]/.test(path)) return path;
  const bytes = Buffer.from(path, 'latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return path.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** For the row of a request that cannot be passed on. One that names no server was for the proxy. */
export const urlOf = ({ inspection }: Front, route: Route, head: RequestHead): string =>
  (originOf(head, route)?.origin ?? `http://${inspection.facts.address}`) + readablePath(head);

export async function takeRequest(
  { inspection, guard }: Front,
  route: Route,
  incoming: Incoming,
  client: Client,
): Promise<void> {
  const { tunnel, serverName, mayReachLoopback } = route;
  const { method, target, headers } = incoming;
  const origin = originOf(incoming, route);
  const path = readablePath(incoming);
  const endpoint = tunnel ? { destination: tunnel, serverName } : origin && endpointOf(origin);
  // An emulator knows this machine by an address of its own, so the port and the path must do.
  const wantsCertificate =
    path === CERTIFICATE_PATH && endpoint?.destination.port === guard.listeners[0]?.port;
  if (!origin || !endpoint || wantsCertificate) {
    return client.respond(textResponse(...ownPage(path, inspection.facts)));
  }
  const isWebSocket = client.upgrade && /websocket/i.test(headerValue(headers, 'upgrade') ?? '');
  const url = (isWebSocket ? origin.origin.replace('http', 'ws') : origin.origin) + path;
  // Inside a tunnel the client speaks to its server. Outside one, it speaks to the proxy.
  const forServer = !tunnel && {
    target: target === '*' ? target : targetOf(method, target),
    headers: without(headers, FOR_THE_PROXY),
    authority: origin.host,
  };
  await relay(
    inspection,
    { ...incoming, ...endpoint, ...forServer, url, mayReachLoopback },
    client,
  );
}
