/** Changing a request or a response, and logging what it was before. */
import { STATUS_CODES } from 'node:http';
import { MAX_BODY_BYTES, MAX_PATCHED_BODY_BYTES } from '../../core/limits';
import type { Header } from '../../core/records/request';
import { headerValue, headerValues } from '../../core/requests/headers';
import { headerList } from '../../core/rules/headers';
import {
  mayBeJson,
  NOT_JSON,
  patchJsonBytes,
  TOO_LARGE_TO_PATCH,
} from '../../core/rules/merge-patch';
import type { RequestEdits, ResponseEdits } from '../../core/rules/rule';
import { destinationOf } from '../addresses';
import { decodeStart } from '../recording/decode';
import type { Entry } from '../recording/entry';
import { Flow } from './flow';
import { type Message, type Request, type Response, without } from './messages';

export type Edits = RequestEdits & ResponseEdits & { method?: string; responsePatch?: object };

/** A breakpoint shows the whole body, but does not wait longer than this for a stream's end. */
const WHOLE_BODY_MS = 1000;
/** These describe the bytes on the wire, so they follow the body and no edit. */
const FRAMING = /^(content-length|content-encoding|transfer-encoding)$/i;

export const waitForBody = ({ body }: Message): Promise<unknown> =>
  body.readAhead(MAX_BODY_BYTES, WHOLE_BODY_MS);

/** A rule's headers go over the others. Those from a breakpoint replace them whole. */
function editHeaders(entry: Entry, headers: Header[], edits?: Record<string, string>): Header[] {
  if (!edits) return headers;
  const named = new Set(Object.keys(edits).map((name) => name.toLowerCase()));
  const replacesAll = entry.record.rule?.type === 'break';
  const given = without(headerList(edits), FRAMING).flatMap(([name, value]): Header[] => {
    // An editor shows repeats as one line. Unedited, they go on as they came.
    const before = headerValues(headers, name.toLowerCase());
    const isSame = before.length > 1 && before.join(', ') === value;
    return (isSame ? before : [value]).map((each) => [name, each]);
  });
  const stays = ([name]: Header): boolean =>
    FRAMING.test(name) || !(replacesAll || named.has(name.toLowerCase()));
  return [...headers.filter(stays), ...given];
}

export function withBytes(headers: Header[], bytes: Uint8Array, signal: AbortSignal): Message {
  return {
    headers: [...without(headers, FRAMING), ['Content-Length', String(bytes.length)]],
    body: Flow.of(bytes, signal),
    isEmpty: bytes.length === 0,
    trailers: undefined,
  };
}

export function textResponse(
  status: number,
  headers: Header[],
  text: string,
  signal: AbortSignal,
): Response {
  const statusText = STATUS_CODES[status] ?? '';
  const mayHaveBody = status !== 204 && status !== 304;
  const message = withBytes(headers, Buffer.from(mayHaveBody ? text : ''), signal);
  if (!mayHaveBody) message.headers.pop();
  return { ...message, status, statusText };
}

function sentTo(request: Request, given: string, hostBefore: string | undefined): Request {
  const url = new URL(given, request.url);
  url.hash = '';
  if (url.origin === new URL(request.url).origin) return { ...request, url: url.href };
  const destination = destinationOf(url);
  const keepsHost = headerValue(request.headers, 'host') !== hostBefore;
  const headers = request.headers.map(
    ([name, value]): Header => [name, /^host$/i.test(name) && !keepsHost ? url.host : value],
  );
  return { ...request, url: url.href, headers, destination, serverName: destination.host };
}

export async function editRequest(
  entry: Entry,
  asked: Request,
  { method, url, requestHeaders, requestBody }: Edits,
  signal: AbortSignal,
): Promise<Request> {
  if ((method ?? url ?? requestHeaders ?? requestBody) === undefined) return asked;
  const { record } = entry;
  entry.keepOriginal({
    method: record.method,
    url: record.url,
    requestHeaders: record.requestHeaders,
  });
  const headers = editHeaders(entry, asked.headers, requestHeaders);
  let request = { ...asked, method: method?.toUpperCase() || asked.method, headers };
  if (url !== undefined) request = sentTo(request, url, headerValue(asked.headers, 'host'));
  if (requestBody !== undefined) {
    asked.body.logTo(entry.sink('originalRequest', asked.headers));
    await waitForBody(asked);
    asked.body.discard();
    request = { ...request, ...withBytes(request.headers, Buffer.from(requestBody), signal) };
    request.body.logTo(entry.sink('request', request.headers));
  }
  entry.request(request);
  return request;
}

/** Nothing if it cannot be patched, and the row then says why. */
async function patched(
  entry: Entry,
  response: Response,
  patch: object,
): Promise<string | undefined> {
  const { headers, body } = response;
  const leaveOut = (withheld: string): undefined => {
    const { rule } = entry.record;
    entry.update({ rule: rule && { ...rule, withheld } });
  };
  if (!mayBeJson(headerValue(headers, 'content-type'))) return leaveOut(NOT_JSON);
  const sent = await body.readAhead(MAX_PATCHED_BODY_BYTES);
  const bytes = body.isWhole ? await decodeStart(sent, headers, MAX_PATCHED_BODY_BYTES) : sent;
  if (bytes.length > MAX_PATCHED_BODY_BYTES) return leaveOut(TOO_LARGE_TO_PATCH);
  return patchJsonBytes(bytes, patch) ?? leaveOut(NOT_JSON);
}

export async function editResponse(
  entry: Entry,
  real: Response,
  { status, responseHeaders, responseBody, responsePatch }: Edits,
  signal: AbortSignal,
): Promise<Response> {
  const text = responseBody ?? (responsePatch && (await patched(entry, real, responsePatch)));
  if ((status ?? responseHeaders ?? text) === undefined) return real;
  entry.keepOriginal({ status: real.status, responseHeaders: entry.record.responseHeaders });
  const headers = editHeaders(entry, real.headers, responseHeaders);
  let response = { ...real, headers };
  if (status !== undefined && status !== real.status) {
    response = { ...response, status, statusText: STATUS_CODES[status] ?? '' };
  }
  if (text !== undefined) {
    real.body.logTo(entry.sink('originalResponse', real.headers));
    await waitForBody(real);
    const { statusText } = response;
    response = { ...textResponse(response.status, headers, text, signal), statusText };
    response.body.logTo(entry.sink('response', response.headers));
  }
  entry.respond(response);
  return response;
}
