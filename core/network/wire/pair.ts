/**
 * Which trace is which of the page's requests. No id is common to both, and adding one would show
 * to the server. So among requests of one method and URL, each takes the earliest trace that
 * nothing contradicts, in the order that they were sent.
 */
import type { Header, RequestRecord } from '../../protocol/records/request';
import { firstRequestHeaders, hasOutcome, type Trace } from './trace';

/** The page and the wire read one system clock, but the page's reading is rounded. */
const CLOCK_SLACK_MS = 10;
/** Firefox may round to 100 ms, and a request that the page gave up on can still go out. */
const LOOSE_EARLY_MS = 150;
const LOOSE_LATE_MS = 2000;

export interface Pairing {
  /** Both sides have an outcome, and they agree. */
  pairs: [RequestRecord, Trace][];
  /** Traces that no request of the page's may yet turn out to be. */
  unclaimed: Trace[];
}

/** The same for a request and its trace. The wire never carries a fragment. */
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
  trace: Trace,
  earlyMs: number,
  lateMs: number,
): boolean {
  if (trace.first.epochMs < sentEpochMs(request) - earlyMs) return false;
  // A beacon is over for the page before it leaves.
  if (request.kind === 'beacon') return true;
  const byMs = trace.isWhole ? (request.waitMs ?? request.durationMs) : request.durationMs;
  const slackMs = trace.isWhole && request.waitMs !== undefined ? lateMs : LOOSE_LATE_MS;
  return byMs === undefined || trace.first.epochMs <= request.startEpochMs + byMs + slackMs;
}

function statusAgrees(request: RequestRecord, trace: Trace): boolean {
  const status = statusOf(request);
  const onWire = trace.wire.status;
  if (!status) return true;
  // With no status on the wire, only a body that broke off before we listened fits.
  if (onWire === undefined) return !trace.ended || (!trace.isWhole && request.state === 'failed');
  return onWire === status || onWire === 304;
}

/** The page sees repeated headers joined and other text decoded, so those say nothing. */
function headersAgree(seen: Header[], onWire: Header[] | undefined): boolean {
  return seen.every(([name, value]) => {
    const same = onWire?.filter(([other]) => other.toLowerCase() === name) ?? [];
    return same.length !== 1 || same[0]?.[1] === value || /[^ -~]|boundary=/.test(value);
  });
}

function fitsLoosely(request: RequestRecord, trace: Trace): boolean {
  return fitsInTime(request, trace, LOOSE_EARLY_MS, LOOSE_LATE_MS) && statusAgrees(request, trace);
}

function fitsStrictly(request: RequestRecord, trace: Trace): boolean {
  const { wire } = trace;
  const seen = request.rule?.original?.responseHeaders ?? request.responseHeaders;
  return (
    request.frameId === trace.frameId &&
    fitsInTime(request, trace, CLOCK_SLACK_MS, CLOCK_SLACK_MS) &&
    (request.state !== 'failed' || request.status > 0 || wire.error !== undefined) &&
    statusAgrees(request, trace) &&
    headersAgree(request.requestHeaders, firstRequestHeaders(trace)) &&
    // An EventSource's headers are our guess, and a 304's are not those that the page gets.
    (request.kind === 'eventsource' ||
      wire.status === 304 ||
      headersAgree(seen, wire.responseHeaders))
  );
}

function take(traces: Set<Trace>, fits: (trace: Trace) => boolean): Trace | undefined {
  for (const trace of traces) {
    if (!fits(trace)) continue;
    traces.delete(trace);
    return trace;
  }
  return undefined;
}

/** `isOverdue`: the request has waited long enough for a strict fit, and takes a loose one. */
export function pair(
  requests: Iterable<RequestRecord>,
  traces: Iterable<Trace>,
  isOverdue: (request: RequestRecord) => boolean,
): Pairing {
  const free = new Set([...traces].sort((a, b) => a.first.epochMs - b.first.epochMs));
  const reserved = new Set<Trace>();
  const pairs: Pairing['pairs'] = [];
  const left: RequestRecord[] = [];
  for (const request of [...requests].sort((a, b) => sentEpochMs(a) - sentEpochMs(b))) {
    // The wire's word of an answer may be a little late, but not overdue.
    const mayWait = !isAnswered(request) || !isOverdue(request);
    const trace = take(free, (one) => (mayWait || hasOutcome(one)) && fitsStrictly(request, one));
    if (!trace) left.push(request);
    else if (isAnswered(request) && hasOutcome(trace)) pairs.push([request, trace]);
    else reserved.add(trace);
  }
  // A request with a status was surely answered, so it chooses before those that may never have left.
  const withStatus = left.filter(({ status }) => status > 0);
  const withoutStatus = left.filter(({ status }) => !status);
  for (const request of [...withStatus, ...withoutStatus]) {
    const fits = (trace: Trace): boolean => fitsLoosely(request, trace);
    const settles = (trace: Trace): boolean => hasOutcome(trace) && fits(trace);
    let trace: Trace | undefined;
    if (isAnswered(request) && isOverdue(request)) {
      trace = take(free, settles);
      if (request.status > 0) trace ??= take(reserved, settles);
    }
    if (trace) pairs.push([request, trace]);
    else take(free, fits);
  }
  return { pairs, unclaimed: [...free] };
}
