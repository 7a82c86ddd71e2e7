/** A transfer is one request as the wire shows it, built up from the browser's events. */
import type { ChainCertificate, Header, WireDetails } from '../../protocol/records/request';
import { headerValue } from '../requests/headers';

/** One moment, as a real date and on the inspection's timeline. */
interface Moment {
  epochMs: number;
  timelineMs: number;
}

export interface Answer {
  status: number;
  statusLine: string;
  headers: Header[];
  fromCache?: boolean;
  remoteAddress?: string;
}

export type WireNews =
  | { type: 'sent'; headers: Header[] }
  | ({ type: 'redirected'; location: string } & Answer)
  | { type: 'secured'; chain: ChainCertificate[] }
  | ({ type: 'answered' } & Answer)
  | { type: 'completed' }
  | { type: 'failed'; error: string };

export type WireEvent = WireNews & {
  requestId: string;
  frameId: number;
  resourceType: string;
  initiator?: string;
  method: string;
  url: string;
  at: Moment;
};

export interface Transfer {
  requestId: string;
  frameId: number;
  /** Of the first hop that we saw. */
  method: string;
  url: string;
  lastUrl: string;
  first: Moment;
  /** False if it began before we listened, so that `first` is not its start. */
  isWhole: boolean;
  hopEpochMs: number;
  answered?: Moment;
  ended?: Moment;
  /** Its outcome may have come while the background was stopped. A later event says otherwise. */
  mayHaveEnded?: boolean;
  statusText?: string;
  wire: WireDetails;
}

export const startTransfer = (event: WireEvent): Transfer => ({
  requestId: event.requestId,
  frameId: event.frameId,
  method: event.method,
  url: event.url,
  lastUrl: event.url,
  first: event.at,
  // A redirect that the browser makes up itself, as for HSTS, comes before anything is sent.
  isWhole: event.type === 'sent' || event.type === 'redirected',
  hopEpochMs: event.at.epochMs,
  wire: { resourceType: event.resourceType, initiator: event.initiator },
});

/** Gives the transfer a new `wire` object, since the log may hold the one from before. */
export function extendTransfer(transfer: Transfer, event: WireEvent): void {
  const wire = { ...transfer.wire, method: event.method };
  transfer.wire = wire;
  transfer.lastUrl = event.url;
  transfer.mayHaveEnded = false;
  switch (event.type) {
    case 'sent':
      wire.requestHeaders = event.headers;
      break;
    case 'redirected':
      wire.redirects = [
        ...(wire.redirects ?? []),
        {
          method: event.method,
          url: event.url,
          status: event.status,
          location: event.location,
          startEpochMs: transfer.hopEpochMs,
          durationMs: Math.max(event.at.epochMs - transfer.hopEpochMs, 0),
          requestHeaders: wire.requestHeaders ?? [],
          responseHeaders: event.headers,
        },
      ];
      delete wire.requestHeaders;
      delete wire.chain;
      transfer.hopEpochMs = event.at.epochMs;
      break;
    case 'secured':
      wire.chain = event.chain;
      break;
    case 'answered': {
      const [, protocol, statusText] = /^(\S+) \d+ ?(.*)/.exec(event.statusLine) ?? [];
      const { status, headers: responseHeaders, fromCache, remoteAddress } = event;
      Object.assign(wire, { status, responseHeaders, protocol, fromCache, remoteAddress });
      transfer.statusText = statusText;
      transfer.answered = event.at;
      break;
    }
    case 'failed':
      wire.error = event.error;
      transfer.ended = event.at;
      break;
    case 'completed':
      transfer.ended = event.at;
  }
}

export const hasOutcome = (transfer: Transfer): boolean =>
  transfer.answered !== undefined || transfer.ended !== undefined || !!transfer.mayHaveEnded;

export const firstRequestHeaders = ({ wire }: Transfer): Header[] | undefined =>
  wire.redirects?.[0]?.requestHeaders ?? wire.requestHeaders;

export const isPreflight = (transfer: Transfer): boolean =>
  transfer.method === 'OPTIONS' &&
  headerValue(firstRequestHeaders(transfer), 'access-control-request-method') !== undefined;
