/**
 * Firefox holds `webRequest` events back until its main process is idle, for up to 250 ms. A worker's
 * request can be over by then, and a read of the log would miss it. The events keep their order, so
 * once we have heard of a request of our own, we have heard all that came before it.
 *
 * That request, the marker, is never sent. Our listener cancels it, and it may use only the cache.
 */
import browser from 'webextension-polyfill';
import { originOf } from '../../core/base/origin';

const MARKER_PATH = '/slowscope-marker';

export interface HeldEvents {
  /** Resolves when every event from before this call has been heard. */
  release(pageUrl: string): Promise<void>;
  stop(): void;
}

export function reachHeldEvents(): HeldEvents {
  const { onBeforeRequest } = browser.webRequest;
  const cancel = (): object => ({ cancel: true });
  const filter = { tabId: browser.tabs.TAB_ID_NONE, urls: [`*://*${MARKER_PATH}`] };
  onBeforeRequest.addListener(cancel, filter, ['blocking']);
  return {
    async release(pageUrl) {
      const origin = originOf(pageUrl);
      if (!origin) return;
      await fetch(origin + MARKER_PATH, {
        cache: 'only-if-cached',
        mode: 'same-origin',
        credentials: 'omit',
      }).catch(() => {});
    },
    stop: () => onBeforeRequest.removeListener(cancel),
  };
}
