/** Writes HAR 1.2. What the format has no place for goes in Chrome's `_` fields, or our own. */
import type * as Har from 'har-format';
import * as v from 'valibot';
import { version } from '../../../package.json';
import {
  requestHeadersOf,
  requestMimeType,
  responseHeadersOf,
  responseMimeType,
} from '../../network/requests/headers';
import { connectionTypeOf, isOpen, typeOf } from '../../network/requests/kinds';
import { messagesOf } from '../../network/requests/messages';
import { stackFrames } from '../../network/requests/stack';
import { errorOf, phasesOf, sizeOf } from '../../network/requests/summary';
import type { Body, SocketMessage } from '../../protocol/records/body';
import type { RedirectHop, RequestRecord } from '../../protocol/records/request';
import type { Exchange } from '../../protocol/records/tables';
import { jsonLines } from '../recording/json-lines';
import { type FileToSave, type SaveOptions, sanitizerFor } from '../secrets/sanitize';
import {
  bodyNotes,
  harDate,
  harHeaders,
  harPostData,
  harRequest,
  harResponse,
  harText,
} from './export-fields';

const ipAddress = v.pipe(v.string(), v.ip());

function serverAddress(remoteAddress = ''): string | undefined {
  const withoutPort = remoteAddress.replace(/:\d+$/, '').replace(/^\[|\]$/g, '');
  return [remoteAddress, withoutPort].find((address) => v.is(ipAddress, address));
}

function contentOf(record: RequestRecord, body: Body | undefined): Har.Content {
  const mimeType = responseMimeType(record);
  return {
    size: Math.round(sizeOf(record) ?? 0),
    mimeType: mimeType || 'x-unknown',
    ...harText(body, mimeType, record.responseBody),
    ...bodyNotes(record.responseBody, record.bodiesDropped),
  };
}

function initiatorOf(stack: string | undefined): object {
  const callFrames = stackFrames(stack).map(({ functionName, url, line, column }) => ({
    functionName,
    url,
    lineNumber: line - 1,
    columnNumber: column - 1,
  }));
  return callFrames.length > 0 ? { _initiator: { type: 'script', stack: { callFrames } } } : {};
}

function messageFields({ kind }: RequestRecord, messages: SocketMessage[]): object {
  if (kind === 'websocket') {
    return {
      _webSocketMessages: messages.map(({ direction, epochMs, binary, data }) => ({
        type: direction === 'sent' ? 'send' : 'receive',
        time: epochMs / 1000,
        opcode: binary ? 2 : 1,
        data,
      })),
    };
  }
  if (kind !== 'eventsource') return {};
  return {
    _eventSourceMessages: messages.map(({ epochMs, event = 'message', eventId = '', data }) => ({
      time: epochMs / 1000,
      eventName: event,
      eventId,
      data,
    })),
  };
}

/** The format wants `time` to be the sum of the phases, where `ssl` is a part of `connect`. */
function timed({ send = 0, wait = 0, receive = 0, ...early }: Partial<Har.Timings>): {
  time: number;
  timings: Har.Timings;
} {
  const { blocked = 0, dns = 0, connect = 0 } = early;
  return {
    time: blocked + dns + connect + send + wait + receive,
    timings: { blocked: -1, dns: -1, connect: -1, ssl: -1, ...early, send, wait, receive },
  };
}

function entriesOf({ request: record, bodies }: Exchange): Har.Entry[] {
  const { wire, method, startEpochMs } = record;
  const hops = wire?.redirects ?? [];
  const payload = harPostData(record, bodies.request, requestMimeType(record));
  // A redirect that changes the method also leaves the body behind.
  const payloadFor = (hopMethod: string): object => (hopMethod === method ? payload : {});
  const shared = { cache: {}, _resourceType: typeOf(record), ...initiatorOf(record.stack) };

  const hopEntry = (hop: RedirectHop): object => ({
    startedDateTime: harDate(hop.startEpochMs),
    ...timed({ wait: hop.durationMs }),
    request: { ...harRequest(hop, wire?.protocol), ...payloadFor(hop.method) },
    response: { ...harResponse(hop, wire?.protocol), redirectURL: hop.location },
    ...shared,
  });

  const lastHop = hops.at(-1);
  const redirectedMs = lastHop
    ? Math.max(lastHop.startEpochMs + lastHop.durationMs - startEpochMs, 0)
    : 0;
  const phases = phasesOf(record);
  const last = {
    method: (lastHop && wire?.method) || method,
    url: lastHop?.location ?? record.url,
    status: record.status,
    statusText: record.statusText,
    requestHeaders: requestHeadersOf(record),
    responseHeaders: responseHeadersOf(record),
  };
  const entry = {
    startedDateTime: harDate(startEpochMs + redirectedMs),
    ...timed({ ...phases, wait: Math.max((phases.wait ?? 0) - redirectedMs, 0) }),
    request: {
      ...harRequest(last, wire?.protocol),
      ...payloadFor(last.method),
      _trailers: record.requestTrailers && harHeaders(record.requestTrailers),
    },
    response: {
      ...harResponse(last, wire?.protocol),
      content: contentOf(record, bodies.response),
      _error: errorOf(record),
      _trailers: record.responseTrailers && harHeaders(record.responseTrailers),
    },
    ...shared,
    serverIPAddress: serverAddress(wire?.remoteAddress),
    _fromCache: wire?.fromCache ? 'disk' : undefined,
    _responseUrl: lastHop ? undefined : record.responseUrl,
    _certificateProblem: record.certificateProblem,
    _connectionType: connectionTypeOf(record),
    _state: isOpen(record) ? record.state : undefined,
    _closeCode: record.closeCode,
    _closeReason: record.closeReason,
    _tunnel: record.tunnel,
    _operationName: record.operationName,
    _rule: record.rule,
    _omitted: record.omitted,
    ...messageFields(record, messagesOf(bodies.messages)),
  };
  return [...hops.map(hopEntry), entry] as Har.Entry[];
}

const withoutFragment = (url: string): string => url.split('#', 1)[0] ?? '';

/** Without what a HAR file has no place for, so that a secret there is not counted as blanked. */
function exportedPart({ request, bodies }: Exchange): Exchange {
  const { originalRequest: _request, originalResponse: _response, ...kept } = bodies;
  return {
    request: {
      ...request,
      url: withoutFragment(request.url),
      frameUrl: undefined,
      requestBody: request.requestBody && {
        ...request.requestBody,
        mimeType: requestMimeType(request),
      },
      requestHeaders: requestHeadersOf(request),
      responseHeaders: responseHeadersOf(request),
      wire: request.wire && { ...request.wire, requestHeaders: [], responseHeaders: [] },
    },
    bodies: kept,
  };
}

/** `log` is where to look for secrets, when `exchanges` is only a part of it. */
function writeHar(
  exchanges: Exchange[],
  { sanitize = true }: SaveOptions = {},
  log: Exchange[] = exchanges,
): { har: Har.Har; blankedCount: number } {
  const sanitizer = sanitize ? sanitizerFor(log) : undefined;
  const kept = sanitizer ? exchanges.map(exportedPart).map(sanitizer.exchange) : exchanges;
  const entries = kept.flatMap(entriesOf);
  return {
    har: { log: { version: '1.2', creator: { name: 'Slowscope', version }, entries } },
    blankedCount: sanitizer?.blankedCount() ?? 0,
  };
}

export const toHar = (exchanges: Exchange[], options?: SaveOptions, log?: Exchange[]): Har.Har =>
  writeHar(exchanges, options, log).har;

/** The file in pieces, an entry a line. */
export function harPieces({ log: { entries, ...head } }: Har.Har): string[] {
  return [
    `{"log":${JSON.stringify(head).slice(0, -1)},"entries":[`,
    ...jsonLines(entries),
    '\n]}}\n',
  ];
}

export function harFile(
  exchanges: Exchange[],
  options?: SaveOptions,
  log?: Exchange[],
): FileToSave {
  const { har, blankedCount } = writeHar(exchanges, options, log);
  return { pieces: harPieces(har), blankedCount };
}
