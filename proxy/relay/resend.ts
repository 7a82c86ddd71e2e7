/** Sending a request from the panel. Its response goes to the log alone. */

import { isBodilessMethod } from '../../core/network/requests/bodiless';
import { checkedUrl } from '../../core/network/requests/outgoing';
import { bodyBytes } from '../../core/protocol/body';
import type { OutgoingRequest } from '../../core/protocol/messages/page';
import { destinationOf, endpointOf } from '../addresses';
import { NOWHERE } from '../http/flow';
import type { Inspection } from '../inspection';
import { relay } from '.';
import { type Client, type Request, targetOf } from './messages';
import { withBytes } from './own-messages';

function requestOf(outgoing: OutgoingRequest): Request {
  const { method, headers, body, connectTo } = outgoing;
  const url = new URL(checkedUrl(outgoing));
  const message = withBytes(headers, bodyBytes(body ?? { text: '' }));
  if (!body && isBodilessMethod(method)) message.headers.pop();
  // The body comes as it is to be sent, so its encoding still holds.
  if (body) message.headers.push(...headers.filter(([name]) => /^content-encoding$/i.test(name)));
  const endpoint = { ...endpointOf(url), mayReachLoopback: true };
  if (connectTo) endpoint.destination = destinationOf(new URL(`${url.protocol}//${connectTo}`));
  const target = targetOf(method, url.href);
  return { ...message, ...endpoint, method, url: url.href, target, authority: url.host };
}

export function resend(inspection: Inspection, outgoing: OutgoingRequest): void {
  const request = requestOf(outgoing);
  const over = new AbortController();
  const stop = (): void => over.abort();
  const { signal } = over;
  inspection.signal.addEventListener('abort', stop, { signal });
  const client: Client = {
    protocol: 'HTTP/1.1',
    signal,
    inform() {},
    respond: async (response) => void (await response.body.sendTo(NOWHERE)),
    reset() {},
  };
  void relay(inspection, request, client, true).then(stop);
}
