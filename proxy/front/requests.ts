/** Reading a client's request: where it goes, and whether it is for the proxy itself. */
import type { IncomingMessage } from 'node:http';
import { Http2ServerRequest } from 'node:http2';
import { headerValue } from '../../core/network/requests/headers';
import { authorityOf, destinationOf } from '../addresses';
import { relay } from '../relay';
import { Flow } from '../relay/flow';
import { type Client, headersOf, pathOf, without } from '../relay/messages';
import { textResponse } from '../relay/own-messages';
import { CERTIFICATE_PATH, ownPage } from './own-page';
import type { Front, Route } from './route';

type Incoming = IncomingMessage | Http2ServerRequest;

const FOR_THE_PROXY = /^proxy-(connection|authorization)$/i;

/**
 * Nothing for a request that names no server. Its Host header does not count, or any web page
 * could use the proxy by pointing a name at it.
 */
function originOf(incoming: Incoming, { tunnel, serverName }: Route): URL | undefined {
  const { headers, url = '' } = incoming;
  const named = /^(?:https?|wss?):\/\/[^/?#]+/i.exec(url)?.[0].replace(/^ws/i, 'http');
  const scheme = serverName === undefined ? 'http' : 'https';
  const origins = tunnel
    ? [headers[':authority'] ?? headers.host ?? '', authorityOf(tunnel)].map(
        (host) => `${scheme}://${host}`,
      )
    : [named ?? ''];
  const origin = origins.find((each) => URL.canParse(each));
  return origin === undefined ? undefined : new URL(origin);
}

function isEmpty(incoming: Incoming): boolean {
  if (incoming instanceof Http2ServerRequest) return incoming.stream.endAfterHeaders;
  const { headers } = incoming;
  return !headers['transfer-encoding'] && !Number(headers['content-length']);
}

export async function takeRequest(
  { inspection, guard }: Front,
  route: Route,
  incoming: Incoming,
  client: Client,
): Promise<void> {
  const origin = originOf(incoming, route);
  const path = pathOf(incoming.url ?? '');
  const destination = route.tunnel ?? (origin && destinationOf(origin));
  // An emulator knows this machine by an address of its own, so the port and the path must do.
  const wantsCertificate =
    path === CERTIFICATE_PATH && destination?.port === guard.listeners[0]?.port;
  if (!origin || !destination || wantsCertificate) {
    const page = textResponse(...ownPage(path, inspection.facts), client.signal);
    await page.body.sendTo(client.writeHead(page));
    return client.end([]);
  }
  const headers = without(headersOf(incoming.rawHeaders), FOR_THE_PROXY);
  const isWebSocket = client.upgrading && /websocket/i.test(headerValue(headers, 'upgrade') ?? '');
  const { serverName = destination.host, mayReachLoopback } = route;
  const request = {
    method: incoming.method ?? 'GET',
    url: (isWebSocket ? origin.origin.replace('http', 'ws') : origin.origin) + path,
    headers,
    body: new Flow(incoming, client.signal),
    isEmpty: !!client.upgrading || isEmpty(incoming),
    trailers: () => headersOf(incoming.rawTrailers),
    destination,
    serverName,
    mayReachLoopback,
  };
  await relay(inspection, request, client);
}
