import type { WireEvent } from './transfer';

const CORS_REFUSAL = 'NS_ERROR_DOM_BAD_URI';
const MAX_LAG_MS = 1000;
const MAX_REMEMBERED = 100;

/**
 * When a preflight cannot connect, Firefox fails its request as if CORS had refused it. The
 * function returned hears every event, and gives such a failure the preflight's cause.
 */
export function preflightCauses(): (event: WireEvent) => WireEvent {
  let failures: (WireEvent & { type: 'failed' })[] = [];
  return (event) => {
    if (event.type !== 'failed') return event;
    if (event.error !== CORS_REFUSAL) {
      if (event.method === 'OPTIONS') failures = [event, ...failures].slice(0, MAX_REMEMBERED);
      return event;
    }
    const cause = failures.find(
      ({ url, at }) => url === event.url && event.at.epochMs - at.epochMs < MAX_LAG_MS,
    );
    return cause ? { ...event, error: cause.error } : event;
  };
}
