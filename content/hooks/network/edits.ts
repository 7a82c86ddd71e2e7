import {
  type Edits,
  editsRequest,
  editsResponse,
  keepOriginal,
  withUtf8Charset,
} from '../../../core/network/rules/edits';
import { clipHeaders } from '../../../core/network/wire/clip-headers';
import { imitate, type Provenance } from './fetch/imitate';
import {
  bodyOf,
  encode,
  hasNoBody,
  NativeHeaders,
  NativeRequest,
  NativeResponse,
  NativeUrl,
} from './platform';
import { clipUrl, type Recorder } from './recorder';
import { drain } from './streams';

/** A rule's headers go over the others. Those from a breakpoint replace them whole. */
export function editHeaders(
  recorder: Recorder,
  headers: HeadersInit,
  edits?: Record<string, string>,
): Headers {
  const edited = new NativeHeaders(edits && recorder.record.rule?.type === 'break' ? [] : headers);
  for (const [name, value] of Object.entries(edits ?? {})) edited.set(name, value);
  return edited;
}

/** Call it before the recorder is given the edited request. */
export function keepOriginalRequest(recorder: Recorder): void {
  const { method, url, requestHeaders } = recorder.record;
  keepOriginal(recorder.record, { method, url, requestHeaders });
}

/** Leaves no header that describes some other body. */
export function describeBody(headers: Headers, byteLength: number): void {
  headers.delete('content-encoding');
  if (headers.has('content-length')) headers.set('content-length', `${byteLength}`);
}

/** For a body of ours. A type that the edits have changed stays as they gave it. */
export function labelAsUtf8(headers: Headers, realType: string | null): void {
  if (realType && headers.get('content-type') === realType)
    headers.set('content-type', withUtf8Charset(realType));
}

export async function editRequest(
  recorder: Recorder,
  request: Request,
  edits: Edits,
): Promise<Request> {
  const { url, requestHeaders, requestBody, method = request.method } = edits;
  if (!editsRequest(edits)) return request;
  const { record } = recorder;
  const headers = editHeaders(recorder, request.headers, requestHeaders);
  if (requestBody !== undefined) labelAsUtf8(headers, request.headers.get('content-type'));
  const mayHaveBody = !hasNoBody(method);
  const before = await request.blob();
  const body = requestBody ?? (before.size ? before : null);
  // A `Request` has a member for each of its options.
  const init: Record<string, unknown> = {};
  for (const key in request) init[key] = request[key as keyof Request];
  const edited = new NativeRequest(new NativeUrl(url ?? request.url, request.url), {
    ...init,
    method,
    headers,
    body: mayHaveBody ? body : null,
  });
  keepOriginalRequest(recorder);
  record.url = clipUrl(edited.url);
  recorder.request(method, edited.headers);
  if (mayHaveBody ? requestBody !== undefined : before.size) {
    drain(before.stream(), recorder.sink('originalRequest'));
    recorder.sink('request', headers.get('content-type'))((mayHaveBody && requestBody) || '');
  }
  return edited;
}

/** A response with a body of our own. */
export function withText(
  text: string,
  { status, statusText, headers }: { status: number; statusText: string; headers: Headers },
  request: Request,
  from: Provenance,
): Response {
  const bytes = encode(text);
  describeBody(headers, bytes.length);
  const body = bodyOf(new NativeResponse(request.method === 'HEAD' ? '' : bytes));
  return imitate(body, { status, statusText, headers }, from, request.signal);
}

export const statusTextOf = (status: number): string => (status === 200 ? 'OK' : '');

/** `askedUrl`: as behind a proxy, the page never learns that its request went elsewhere. */
export function editResponse(
  recorder: Recorder,
  request: Request,
  response: Response,
  edits: Edits,
  askedUrl = response.url,
): Response {
  const { status = response.status, responseHeaders, responseBody } = edits;
  const { type, redirected } = response;
  const from = { type, redirected, url: redirected ? response.url : askedUrl };
  const isEdited = editsResponse(edits);
  // Status 0 is an opaque response, which has nothing to edit.
  if (!response.status || (!isEdited && from.url === response.url)) return response;
  const init = {
    status,
    statusText: status === response.status ? response.statusText : statusTextOf(status),
    headers: editHeaders(recorder, response.headers, responseHeaders),
  };
  if (isEdited) {
    keepOriginal(recorder.record, {
      status: response.status,
      responseHeaders: clipHeaders(response.headers),
    });
  }
  if (responseBody === undefined) return imitate(bodyOf(response), init, from, request.signal);
  drain(bodyOf(response), recorder.sink('originalResponse'));
  labelAsUtf8(init.headers, response.headers.get('content-type'));
  return withText(responseBody, init, request, from);
}
