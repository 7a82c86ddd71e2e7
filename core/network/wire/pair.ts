/**
 * Which transfer is which of the page's requests. No id is common to both, and adding one would show
 * to the server. So among requests of one method and URL, each takes the earliest transfer that
 * nothing contradicts, in the order that they were sent.
 */
import type { Header, RequestRecord } from '../../protocol/records/request';
import { firstRequestHeaders, hasOutcome, type Transfer } from './transfer';

/** The page and the wire read one system clock, but the page's reading is rounded. */
const CLOCK_SLACK_MS = 10;
/** Firefox may round to 100 ms, and a request that the page gave up on can still go out. */
const LOOSE_EARLY_MS = 150;
const LOOSE_LATE_MS = 2000;

export interface Pairing {
  /** Both sides have an outcome, and they agree. */
  pairs: [RequestRecord, Transfer][];
  /** Transfers that no request of the page's may yet turn out to be. */
  unclaimed: Transfer[];
}

/** The same for a request and its transfer. The wire never carries a fragment. */
export const keyOf = ({ method, url }: { method: string; url: string }): string =>
  `${method.toUpperCase()} ${url
    .replace(/#.*/s, '')
    .replace(/^ws/, 'http')
    .replace(/\/\/[^/@]*@/, '//')}`;

const sentEpochMs = (request: RequestRecord): number => request.sentEpochMs ?? request.startEpochMs;
const isAnswered = (request: RequestRecord): boolean => request.state !== 'pending';
const statusOf = (request: RequestRecord): number =>
  request.rule?.original?.status ?? request.status;

function fitsInTime(
  request: RequestRecord,
  transfer: Transfer,
  earlyMs: number,
  lateMs: number,
): boolean {
  if (transfer.first.epochMs < sentEpochMs(request) - earlyMs) return false;
  // A beacon is over for the page before it leaves.
  if (request.kind === 'beacon') return true;
  const byMs = transfer.isWhole ? (request.waitMs ?? request.durationMs) : request.durationMs;
  const slackMs = transfer.isWhole && request.waitMs !== undefined ? lateMs : LOOSE_LATE_MS;
  return byMs === undefined || transfer.first.epochMs <= request.startEpochMs + byMs + slackMs;
}

function statusAgrees(request: RequestRecord, transfer: Transfer): boolean {
  const status = statusOf(request);
  const onWire = transfer.wire.status;
  if (!status) return true;
  // With no status on the wire, only a body that broke off before we listened fits.
  if (onWire === undefined)
    return !transfer.ended || (!transfer.isWhole && request.state === 'failed');
  return onWire === status || onWire === 304;
}

/** The page sees repeated headers joined and other text decoded, so those say nothing. */
function headersAgree(seen: Header[], onWire: Header[] | undefined): boolean {
  return seen.every(([name, value]) => {
    const same = onWire?.filter(([other]) => other.toLowerCase() === name) ?? [];
    return same.length !== 1 || same[0]?.[1] === value || /[^ -~]|boundary=/.test(value);
  });
}

function fitsLoosely(request: RequestRecord, transfer: Transfer): boolean {
  return (
    fitsInTime(request, transfer, LOOSE_EARLY_MS, LOOSE_LATE_MS) && statusAgrees(request, transfer)
  );
}

function fitsStrictly(request: RequestRecord, transfer: Transfer): boolean {
  const { wire } = transfer;
  const seen = request.rule?.original?.responseHeaders ?? request.responseHeaders;
  return (
    request.frameId === transfer.frameId &&
    fitsInTime(request, transfer, CLOCK_SLACK_MS, CLOCK_SLACK_MS) &&
    (request.state !== 'failed' || request.status > 0 || wire.error !== undefined) &&
    statusAgrees(request, transfer) &&
    headersAgree(request.requestHeaders, firstRequestHeaders(transfer)) &&
    // An EventSource's headers are our guess, and a 304's are not those that the page gets.
    (request.kind === 'eventsource' ||
      wire.status === 304 ||
      headersAgree(seen, wire.responseHeaders))
  );
}

function take(
  transfers: Set<Transfer>,
  fits: (transfer: Transfer) => boolean,
): Transfer | undefined {
  for (const transfer of transfers) {
    if (!fits(transfer)) continue;
    transfers.delete(transfer);
    return transfer;
  }
  return undefined;
}

/** `isOverdue`: the request has waited long enough for a strict fit, and takes a loose one. */
export function pair(
  requests: Iterable<RequestRecord>,
  transfers: Iterable<Transfer>,
  isOverdue: (request: RequestRecord) => boolean,
): Pairing {
  const free = new Set([...transfers].sort((a, b) => a.first.epochMs - b.first.epochMs));
  const reserved = new Set<Transfer>();
  const pairs: Pairing['pairs'] = [];
  const left: RequestRecord[] = [];
  for (const request of [...requests].sort((a, b) => sentEpochMs(a) - sentEpochMs(b))) {
    // The wire's word of an answer may be a little late, but not overdue.
    const mayWait = !isAnswered(request) || !isOverdue(request);
    const transfer = take(
      free,
      (one) => (mayWait || hasOutcome(one)) && fitsStrictly(request, one),
    );
    if (!transfer) left.push(request);
    else if (isAnswered(request) && hasOutcome(transfer)) pairs.push([request, transfer]);
    else reserved.add(transfer);
  }
  // A request with a status was surely answered, so it chooses before those that may never have left.
  const withStatus = left.filter(({ status }) => status > 0);
  const withoutStatus = left.filter(({ status }) => !status);
  for (const request of [...withStatus, ...withoutStatus]) {
    const fits = (transfer: Transfer): boolean => fitsLoosely(request, transfer);
    const settles = (transfer: Transfer): boolean => hasOutcome(transfer) && fits(transfer);
    let transfer: Transfer | undefined;
    if (isAnswered(request) && isOverdue(request)) {
      transfer = take(free, settles);
      if (request.status > 0) transfer ??= take(reserved, settles);
    }
    if (transfer) pairs.push([request, transfer]);
    else take(free, fits);
  }
  return { pairs, unclaimed: [...free] };
}
