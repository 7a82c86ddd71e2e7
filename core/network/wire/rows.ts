/** What the log shows of a transfer: details on the page's own record, or a row of its own. */
import type { RequestRecord, WireDetails } from '../../protocol/records/request';
import { headerValue } from '../requests/headers';
import { certificateProblemOf } from './certificate-problem';
import { isPreflight, type Transfer } from './transfer';

const ROW_PREFIX = 'wire:';
/** Browsers report these for a body that nobody read, and for a 204, as well as for an abort. */
const ABORTED = /^(net::ERR_ABORTED|NS_BINDING_ABORTED|NS_ERROR_ABORT|NS_BASE_STREAM_CLOSED)$/;

const KINDS = new Map<string | undefined, RequestRecord['kind']>([
  ['xmlhttprequest', 'fetch'],
  ['websocket', 'websocket'],
  ['ping', 'beacon'],
  ['beacon', 'beacon'],
]);

export const rowIdOf = (requestId: string): string => ROW_PREFIX + requestId;
export const isOwnRow = ({ id }: RequestRecord): boolean => id.startsWith(ROW_PREFIX);

/** The page's hooks may have seen it too. */
export const mayBePages = (transfer: Transfer): boolean =>
  KINDS.has(transfer.wire.resourceType) && !isPreflight(transfer);

/** A preflight is part of its request, and gets a row only when it is why that one failed. */
export function deservesRow(transfer: Transfer): boolean {
  const { status, responseHeaders } = transfer.wire;
  if (!isPreflight(transfer)) return transfer.isWhole || !KINDS.has(transfer.wire.resourceType);
  if (status === undefined) return false;
  return status >= 300 || !headerValue(responseHeaders, 'access-control-allow-origin');
}

/** Applying it twice changes nothing more, so it follows each of the page's later reports. */
export function withWire(request: RequestRecord, details: WireDetails): RequestRecord {
  const { error, ...sound } = details;
  const isUnanswered = request.kind === 'beacon' && !details.status;
  const hasFailed = request.state === 'failed' || (error !== undefined && isUnanswered);
  // The page cannot see the status of a beacon, an opaque response or a refused connection.
  const isHidden = !hasFailed || request.kind === 'eventsource' || request.kind === 'websocket';
  const status = request.status || (isHidden && details.status) || 0;
  if (!hasFailed || error === undefined) {
    return { ...request, status, wire: request.state === 'done' ? sound : details };
  }
  // The page knows better why it aborted, and Chromium's ERR_FAILED says nothing.
  const isVague = ABORTED.test(error) || error === 'net::ERR_FAILED';
  return {
    ...request,
    status,
    state: 'failed',
    error: (isVague && request.error) || error,
    certificateProblem: certificateProblemOf(error),
    wire: details,
  };
}

export function ownRow(transfer: Transfer): RequestRecord {
  const { first, answered, wire } = transfer;
  const isXhr = wire.resourceType === 'xmlhttprequest';
  // Hearing each fetch complete would cost the page a third event, so one ends at its headers.
  const ended = transfer.ended ?? (isXhr ? answered : undefined);
  const hasFailed = wire.error !== undefined && !(answered && ABORTED.test(wire.error));
  const mimeType = headerValue(wire.responseHeaders, 'content-type');
  const isEvents = isXhr && mimeType?.startsWith('text/event-stream');
  const kind = isEvents ? 'eventsource' : (KINDS.get(wire.resourceType) ?? 'other');
  const openState = answered ? 'streaming' : 'pending';
  const row: RequestRecord = {
    id: rowIdOf(transfer.requestId),
    frameId: transfer.frameId,
    kind: isPreflight(transfer) ? 'other' : kind,
    method: transfer.method,
    url: transfer.url,
    status: wire.status ?? 0,
    statusText: transfer.statusText,
    state: hasFailed ? 'failed' : ended || transfer.mayHaveEnded ? 'done' : openState,
    startMs: first.timelineMs,
    responseMs: answered?.timelineMs,
    endMs: ended?.timelineMs,
    startEpochMs: first.epochMs,
    waitMs: answered && Math.max(answered.epochMs - first.epochMs, 0),
    durationMs: ended && Math.max(ended.epochMs - first.epochMs, 0),
    responseUrl: transfer.lastUrl === transfer.url ? undefined : transfer.lastUrl,
    // These two are what a page may see, and sending it again hands them to one.
    requestHeaders: [],
    responseHeaders: [],
    responseBody: answered && {
      size: Math.max(Number(headerValue(wire.responseHeaders, 'content-length')) || 0, 0),
      mimeType,
      unavailable: 'No script in a frame asked for this, so only its headers were seen.',
    },
  };
  return withWire(row, isPreflight(transfer) ? { ...wire, resourceType: 'preflight' } : wire);
}

/** The transfer behind a row that an earlier run of the background stored. */
export function transferOf(row: RequestRecord): Transfer {
  const { startEpochMs, waitMs, durationMs, responseMs, endMs } = row;
  const after = (realMs?: number, timelineMs?: number): Transfer['ended'] =>
    realMs === undefined || timelineMs === undefined
      ? undefined
      : { epochMs: startEpochMs + realMs, timelineMs };
  return {
    requestId: row.id.slice(ROW_PREFIX.length),
    frameId: row.frameId ?? 0,
    method: row.method,
    url: row.url,
    lastUrl: row.responseUrl ?? row.url,
    first: { epochMs: startEpochMs, timelineMs: row.startMs },
    isWhole: true,
    hopEpochMs: startEpochMs,
    answered: after(waitMs, responseMs),
    ended: after(durationMs, endMs),
    statusText: row.statusText,
    wire: row.wire ?? {},
  };
}
