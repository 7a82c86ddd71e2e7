import { asSent, checkedUrl, forPage } from '../../../core/network/requests/outgoing';
import type { OutgoingRequest } from '../../../core/protocol/messages/page';
import type { Exchange } from '../../../core/protocol/records/tables';
import type { Store } from '../../state/store';

/** The proxy has no cookies of its own to add, and no page to keep the wire's headers from. */
export const toResend = (store: Store, exchange: Exchange): OutgoingRequest =>
  store.profile.can.anyHeader ? asSent(exchange) : forPage(exchange);

/** Sends from the proxy, or the frame of the request `id`. Resolves to whether it went; a fault is shown. */
export async function resend(
  store: Store,
  id: string,
  build: () => OutgoingRequest,
): Promise<boolean> {
  try {
    const built = build();
    const request = { ...built, url: checkedUrl(built) };
    await store.call({ type: 'page', command: { type: 'resend', ids: [id], request } });
    store.showNotice('Sent. It is in the log, marked “resent”.');
    return true;
  } catch (error) {
    store.showError(error);
    return false;
  }
}
