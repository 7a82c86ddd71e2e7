/** Sending a request from the panel. Its response goes to the log alone. */

import { isBodilessMethod } from '../../core/network/requests/bodiless';
import { checkedUrl } from '../../core/network/requests/outgoing';
import { bodyBytes } from '../../core/protocol/body';
import type { OutgoingRequest } from '../../core/protocol/messages/page';
import { endpointOf } from '../addresses';
import { NOWHERE } from '../http/flow';
import type { Inspection } from '../inspection';
import { relay } from '.';
import { type Client, targetOf } from './messages';
import { withBytes } from './own-messages';

export function resend(inspection: Inspection, outgoing: OutgoingRequest): void {
  const url = new URL(checkedUrl(outgoing));
  const over = new AbortController();
  const stop = (): void => over.abort();
  const { signal } = over;
  inspection.signal.addEventListener('abort', stop, { signal });
  const { method, headers, body } = outgoing;
  const message = withBytes(headers, bodyBytes(body ?? { text: '' }));
  if (!body && isBodilessMethod(method)) message.headers.pop();
  const request = {
    ...message,
    ...endpointOf(url),
    method,
    url: url.href,
    target: targetOf(method, url.href),
    authority: url.host,
  };
  const client: Client = {
    protocol: 'HTTP/1.1',
    signal,
    inform() {},
    respond: async (response) => void (await response.body.sendTo({ ...NOWHERE })),
    reset() {},
  };
  void relay(inspection, { ...request, mayReachLoopback: true }, client, true).then(stop);
}
