/** Changing a request or a response, and logging what it was before. */
import { STATUS_CODES } from 'node:http';
import { MAX_BODY_BYTES, MAX_PATCHED_BODY_BYTES } from '../../core/base/limits';
import { isBodilessStatus } from '../../core/network/requests/bodiless';
import { headerValue, headerValues } from '../../core/network/requests/headers';
import {
  type Edits,
  editsRequest,
  editsResponse,
  keepOriginal,
  WHOLE_BODY_MS,
  withUtf8Charset,
} from '../../core/network/rules/edits';
import { headerList, jointOf } from '../../core/network/rules/headers';
import {
  mayBeJson,
  NOT_JSON,
  patchJsonBytes,
  TOO_LARGE_TO_PATCH,
} from '../../core/network/rules/merge-patch';
import type { Header } from '../../core/protocol/records/request';
import { endpointOf } from '../addresses';
import { without } from '../http/headers';
import { decodeStart } from '../recording/decode';
import type { Recorder } from '../recording/recorder';
import { type Message, type Request, type Response, targetOf } from './messages';
import { FRAMING, textResponse, withBytes } from './own-messages';

export const waitForBody = ({ body }: Message): Promise<unknown> =>
  body.readAhead(MAX_BODY_BYTES, WHOLE_BODY_MS);

/** A rule's headers go over the others. Those from a breakpoint replace them whole. */
function editHeaders(
  recorder: Recorder,
  headers: Header[],
  edits?: Record<string, string>,
): Header[] {
  if (!edits) return headers;
  const named = new Set(Object.keys(edits).map((name) => name.toLowerCase()));
  const replacesAll = recorder.record.rule?.type === 'break';
  const given = without(headerList(edits), FRAMING).flatMap(([name, value]): Header[] => {
    // An editor shows repeats as one line. Unedited, they go on as they came.
    const before = headerValues(headers, name.toLowerCase());
    const isSame = before.length > 1 && before.join(jointOf(name)) === value;
    return (isSame ? before : [value]).map((each) => [name, each]);
  });
  const stays = ([name]: Header): boolean =>
    FRAMING.test(name) || !(replacesAll || named.has(name.toLowerCase()));
  return [...headers.filter(stays), ...given];
}

/** For a body of ours. A type that the edits have changed stays as they gave it. */
function labelledAsUtf8(headers: Header[], real: Message): Header[] {
  const realType = headerValue(real.headers, 'content-type');
  return headers.map(([name, value]) => [
    name,
    /^content-type$/i.test(name) && value === realType ? withUtf8Charset(value) : value,
  ]);
}

function sentTo(request: Request, given: string, hostBefore: string | undefined): Request {
  const url = new URL(given, request.url);
  url.hash = '';
  const moved = { ...request, url: url.href, target: targetOf(request.method, url.href) };
  if (url.origin === new URL(request.url).origin) return moved;
  const keepsHost = headerValue(request.headers, 'host') !== hostBefore;
  const headers = request.headers.map(
    ([name, value]): Header => [name, /^host$/i.test(name) && !keepsHost ? url.host : value],
  );
  return { ...moved, ...endpointOf(url), headers, authority: url.host };
}

export async function editRequest(
  recorder: Recorder,
  asked: Request,
  edits: Edits,
): Promise<Request> {
  if (!editsRequest(edits)) return asked;
  const { method, url, requestHeaders, requestBody } = edits;
  const { record } = recorder;
  keepOriginal(record, {
    method: record.method,
    url: record.url,
    requestHeaders: record.requestHeaders,
  });
  const headers = editHeaders(recorder, asked.headers, requestHeaders);
  let request: Request = { ...asked, method: method?.toUpperCase() || asked.method, headers };
  // Headers from a breakpoint may have left out the Host.
  request.authority ??= new URL(asked.url).host;
  if (url !== undefined) request = sentTo(request, url, headerValue(asked.headers, 'host'));
  if (requestBody !== undefined) {
    asked.body.logTo(recorder.sink('originalRequest', asked.headers));
    await waitForBody(asked);
    asked.body.discard();
    const labelled = labelledAsUtf8(request.headers, asked);
    request = { ...request, ...withBytes(labelled, Buffer.from(requestBody)) };
    request.body.logTo(recorder.sink('request', request.headers));
  }
  recorder.request(request);
  return request;
}

/** Nothing if it cannot be patched, and the row then says why. */
async function patched(
  recorder: Recorder,
  response: Response,
  patch: object,
): Promise<string | undefined> {
  const { headers, body } = response;
  const leaveOut = (withheld: string): undefined => {
    const { rule } = recorder.record;
    recorder.update({ rule: rule && { ...rule, withheld } });
  };
  if (!mayBeJson(headerValue(headers, 'content-type'))) return leaveOut(NOT_JSON);
  const sent = await body.readAhead(MAX_PATCHED_BODY_BYTES);
  const bytes = body.isWhole ? await decodeStart(sent, headers, MAX_PATCHED_BODY_BYTES) : sent;
  if (bytes.length > MAX_PATCHED_BODY_BYTES) return leaveOut(TOO_LARGE_TO_PATCH);
  return patchJsonBytes(bytes, patch) ?? leaveOut(NOT_JSON);
}

export async function editResponse(
  recorder: Recorder,
  real: Response,
  { status, responseHeaders, responseBody, responsePatch }: Edits,
): Promise<Response> {
  const written = responseBody ?? (responsePatch && (await patched(recorder, real, responsePatch)));
  if (!editsResponse({ status, responseHeaders, responseBody: written })) return real;
  // The real head would promise a body that does not come, or that may not.
  const losesBody =
    status !== undefined && isBodilessStatus(status) !== isBodilessStatus(real.status);
  const text = written ?? (losesBody ? '' : undefined);
  keepOriginal(recorder.record, {
    status: real.status,
    responseHeaders: recorder.record.responseHeaders,
  });
  const headers = editHeaders(recorder, real.headers, responseHeaders);
  let response = { ...real, headers };
  if (status !== undefined && status !== real.status) {
    response = { ...response, status, statusText: STATUS_CODES[status] ?? '' };
  }
  if (text !== undefined) {
    real.body.logTo(recorder.sink('originalResponse', real.headers));
    await waitForBody(real);
    real.body.discard();
    const { statusText } = response;
    const labelled = labelledAsUtf8(headers, real);
    response = { ...textResponse(response.status, labelled, text), statusText };
    response.body.logTo(recorder.sink('response', response.headers));
  }
  recorder.respond(response);
  return response;
}
