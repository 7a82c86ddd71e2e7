/** Sending a request from the panel. Its response goes to the log alone. */

import { isBodilessMethod } from '../../core/network/requests/bodiless';
import { checkedUrl } from '../../core/network/requests/outgoing';
import { bodyBytes } from '../../core/protocol/body';
import type { OutgoingRequest } from '../../core/protocol/messages/page';
import { destinationOf } from '../addresses';
import type { Inspection } from '../inspection';
import { relay } from '.';
import { nowhere } from './flow';
import { withBytes } from './own-messages';

export function resend(inspection: Inspection, outgoing: OutgoingRequest): void {
  const url = checkedUrl(outgoing);
  const destination = destinationOf(new URL(url));
  const over = new AbortController();
  const stop = (): void => over.abort();
  const { signal } = over;
  inspection.signal.addEventListener('abort', stop, { signal });
  const { method, headers, body } = outgoing;
  const message = withBytes(headers, bodyBytes(body ?? { text: '' }), signal);
  if (!body && isBodilessMethod(method)) message.headers.pop();
  const request = { ...message, method, url, destination, serverName: destination.host };
  const client = {
    protocol: 'HTTP/1.1',
    signal,
    writeHead: nowhere,
    end() {},
    reset() {},
  };
  void relay(inspection, { ...request, mayReachLoopback: true }, client, true).then(stop);
}
