import { effect } from '@preact/signals';
import { asSent, checkedUrl, forPage } from '../../../core/network/requests/outgoing';
import { errorOf } from '../../../core/network/requests/summary';
import type { OutgoingRequest } from '../../../core/protocol/messages/page';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { Exchange } from '../../../core/protocol/records/tables';
import type { Store } from '../../state/store';

/** The proxy has no cookies of its own to add, and no page to keep the wire's headers from. */
export const toResend = (store: Store, exchange: Exchange): OutgoingRequest =>
  store.profile.can.anyHeader ? asSent(exchange) : forPage(exchange);

const DOUBLE_CLICK_MS = 1000;

/** The form closes at the first click, so the second would press whatever then lies under it. */
function ignoreRestOfDoubleClick(): void {
  function ignore(event: MouseEvent): void {
    if (event.detail < 2) return;
    event.preventDefault();
    event.stopPropagation();
  }
  addEventListener('click', ignore, {
    capture: true,
    signal: AbortSignal.timeout(DOUBLE_CLICK_MS),
  });
}

/** Nothing while it is not known whether the request reached a server. */
function fateOf(row: RequestRecord): string | undefined {
  if (row.held === 'request') return 'It is held at a breakpoint, and has not been sent yet.';
  if (row.rule?.type === 'mock' || row.rule?.type === 'block')
    return `It was not sent, because a rule ${row.rule.type}ed it.`;
  if (row.status > 0 || row.state === 'done') return 'Sent.';
  return row.state === 'failed' ? `It failed: ${errorOf(row)?.replace(/\.?$/, '.')}` : undefined;
}

/** Tells what became of the first resent request that is not among `earlier`. */
function reportFate(store: Store, earlier: Set<string>): void {
  store.showNotice('Sending…');
  const stop = effect(() => {
    const row = store.requests.all.value.findLast(({ id, resent }) => resent && !earlier.has(id));
    const fate = row && fateOf(row);
    if (!fate) return;
    store.showNotice(`${fate} Its row in the log is marked “resent”.`);
    queueMicrotask(() => stop());
  });
}

/** Sends from the proxy, or the frame of the request `id`. Resolves to whether it began; a fault is shown. */
export async function resend(
  store: Store,
  id: string,
  build: () => OutgoingRequest,
): Promise<boolean> {
  const isBusy = store.remember('network.isResending', false);
  if (isBusy.value) return false;
  isBusy.value = true;
  ignoreRestOfDoubleClick();
  try {
    const built = build();
    const request = { ...built, url: checkedUrl(built) };
    const earlier = new Set(store.requests.all.value.flatMap((row) => (row.resent ? row.id : [])));
    await store.call({ type: 'page', command: { type: 'resend', ids: [id], request } });
    reportFate(store, earlier);
    return true;
  } catch (error) {
    store.showError(error);
    return false;
  } finally {
    isBusy.value = false;
  }
}
