/** Keeps out of the log what we fetch through the page ourselves. */
import type { WireEvent } from '../../core/network/wire/transfer';

/** The wire's word can come after the answer. */
const LAG_MS = 1000;

export interface OwnRequests {
  overlook<T>(url: string, fetching: () => Promise<T>): Promise<T>;
  isOwn(event: WireEvent): boolean;
}

export function trackOwnRequests(): OwnRequests {
  /** Each with its requests' ids, which stay the same through redirects. */
  const fetches = new Set<{ url: string; requestIds: Set<string> }>();
  return {
    overlook(url, fetching) {
      const entry = { url, requestIds: new Set<string>() };
      fetches.add(entry);
      return fetching().finally(() => setTimeout(() => fetches.delete(entry), LAG_MS));
    },
    isOwn({ url, requestId, resourceType }) {
      for (const entry of fetches) {
        if (entry.url === url && resourceType === 'xmlhttprequest') entry.requestIds.add(requestId);
        if (entry.requestIds.has(requestId)) return true;
      }
      return false;
    },
  };
}
