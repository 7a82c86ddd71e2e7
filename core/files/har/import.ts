/** Turns a HAR file's entries into records: one for each entry, so a redirect is one too. */
import { MAX_TEXT_CHARS, MAX_URL_CHARS } from '../../base/limits';
import { essenceOf, headerValue } from '../../network/requests/headers';
import { operationsIn } from '../../network/requests/operations';
import { printStack } from '../../network/requests/stack';
import type { Phases, RequestRecord } from '../../protocol/records/request';
import type { Exchange } from '../../protocol/records/tables';
import { checkShape } from '../recording/check-shape';
import { capRequest } from '../recording/request-cap';
import { readMessages, readPayload, readResponse } from './import-bodies';
import { readRequestHeaders, readResponseHeaders } from './import-headers';
import { type CallFrame, datesSchema, type HarEntry, harSchema } from './schema';

type KindAndType = [kind: RequestRecord['kind'], resourceType?: string];

/** Tried on Chrome's `_resourceType`, then on `Sec-Fetch-Dest`, then on the response's type. */
const KINDS: [RegExp, KindAndType][] = [
  [/^websocket$/, ['websocket']],
  [/^eventsource$|event-stream/, ['eventsource']],
  [/^xhr$|^xmlhttprequest$/, ['xhr']],
  [/^ping$|^beacon$/, ['beacon']],
  [/^document$|^i?frame$|html/, ['other', 'main_frame']],
  [/^style|css$/, ['other', 'stylesheet']],
  [/script$|worker$/, ['other', 'script']],
  [/^image/, ['other', 'image']],
  [/font/, ['other', 'font']],
  [/^(media|audio|video)/, ['other', 'media']],
  [/^fetch$|^empty$|json|xml$|protobuf|grpc/, ['fetch']],
  [/^other$|^preflight$|^manifest$/, ['other']],
];

function kindOf(entry: HarEntry, mimeType = ''): KindAndType {
  const { request, response } = entry;
  if (entry._connectionType) return ['other', entry._connectionType];
  const upgraded = response.status === 101 || /^wss?:/i.test(request.url);
  if (upgraded || entry._webSocketMessages?.length) return ['websocket'];
  if (entry._eventSourceMessages?.length) return ['eventsource'];
  const clues = [entry._resourceType, headerValue(request.headers, 'sec-fetch-dest'), mimeType];
  for (const clue of clues) {
    const essence = essenceOf(clue ?? '');
    const known = KINDS.find(([pattern]) => pattern.test(essence));
    if (known) return known[1];
  }
  return ['other'];
}

const short = (text: string | undefined): string | undefined =>
  text?.slice(0, MAX_TEXT_CHARS) || undefined;

function stackOf({ _initiator: initiator }: HarEntry): string | undefined {
  const { url, lineNumber, stack } = initiator ?? {};
  const callFrames: CallFrame[] = stack?.callFrames ?? (url ? [{ url, lineNumber }] : []);
  const frames = callFrames.map((frame) => ({
    functionName: frame.functionName ?? '',
    url: frame.url,
    line: (frame.lineNumber ?? 0) + 1,
    column: (frame.columnNumber ?? 0) + 1,
  }));
  return short(printStack(frames));
}

function timesOf({ time, timings = {} }: HarEntry): {
  durationMs: number;
  waitMs: number;
  phases?: Phases;
} {
  const phases: Phases = {};
  for (const name of Object.keys(timings) as (keyof Phases)[]) {
    if (timings[name] !== undefined) phases[name] = timings[name];
  }
  const { blocked = 0, dns = 0, connect = 0, send = 0, wait = 0, receive = 0 } = phases;
  const sumMs = blocked + dns + connect + send + wait + receive;
  const durationMs = time ?? sumMs;
  const waitMs = Math.max(durationMs - receive, 0);
  return { durationMs, waitMs, phases: sumMs > 0 ? phases : undefined };
}

function exchangeOf(entry: HarEntry, id: string, startEpochMs: number, startMs: number): Exchange {
  const { request, response } = entry;
  const payload = readPayload(request);
  const answer = readResponse(response);
  const [kind, resourceType] = kindOf(entry, answer.info?.mimeType);
  const listed = kind === 'websocket' ? entry._webSocketMessages : entry._eventSourceMessages;
  const messages = listed?.length ? readMessages(listed, startEpochMs) : undefined;
  const status = Math.max(response.status, 0);
  const stated = short(response._error || response._errorMessage || response._failureText);
  const openState = stated ? undefined : entry._state;
  const error =
    stated ?? (status === 0 && !openState ? 'The HAR file holds no response.' : undefined);
  const times = timesOf(entry);
  const payloadText = payload.body && 'text' in payload.body ? payload.body.text : '';
  return {
    bodies: { request: payload.body, response: answer.body, messages: messages?.body },
    request: capRequest({
      id,
      kind,
      method: short(request.method?.trim()) ?? 'GET',
      url: request.url,
      status,
      statusText: short(response.statusText),
      state: openState ?? (error ? 'failed' : 'done'),
      error,
      startEpochMs,
      startMs,
      responseMs: status > 0 ? startMs + times.waitMs : undefined,
      endMs: startMs + times.durationMs,
      ...times,
      ...(openState && { endMs: undefined, durationMs: undefined, phases: undefined }),
      ...(openState === 'pending' && { waitMs: undefined }),
      responseUrl: entry._responseUrl?.slice(0, MAX_URL_CHARS),
      requestHeaders: readRequestHeaders(request),
      responseHeaders: readResponseHeaders(response),
      requestTrailers: request._trailers?.length ? request._trailers : undefined,
      responseTrailers: response._trailers?.length ? response._trailers : undefined,
      closeCode: entry._closeCode,
      closeReason: short(entry._closeReason),
      tunnel: entry._tunnel,
      requestBody: payload.info,
      responseBody: messages?.info ?? answer.info,
      messageCount: listed?.length,
      operationName: short(entry._operationName || operationsIn(request.url, payloadText)),
      omitted: short(entry._omitted),
      stack: stackOf(entry),
      rule: entry._rule,
      certificateProblem: entry._certificateProblem,
      wire: {
        resourceType,
        protocol: short(response.httpVersion || request.httpVersion),
        remoteAddress: short(entry.serverIPAddress),
        fromCache: Boolean(entry._fromCache) || /cache/i.test(entry._fetchType ?? '') || undefined,
      },
    }),
  };
}

/** The earliest entry is put at the start of the timeline. */
export function fromHar(json: unknown): Exchange[] {
  const { entries } = checkShape(datesSchema, json, 'HAR file').log;
  const dates = entries.flatMap((entry) => entry?.startedDateTime ?? []);
  const firstEpochMs = dates.reduce((a, b) => Math.min(a, b), dates[0] ?? 0);
  let epochMs = firstEpochMs;
  let count = 0;
  const schema = harSchema((entry) => {
    // An entry with no date keeps its place after the one before it.
    epochMs = entry.startedDateTime ?? epochMs;
    return exchangeOf(entry, String(++count), epochMs, epochMs - firstEpochMs);
  });
  return checkShape(schema, json, 'HAR file').log.entries;
}
