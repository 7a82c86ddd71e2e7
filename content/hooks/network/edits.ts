import {
  type Edits,
  editsRequest,
  editsResponse,
  keepOriginal,
  withUtf8Charset,
} from '../../../core/network/rules/edits';
import { clipHeaders } from '../../../core/network/wire/clip-headers';
import { clipUrl, type Entry } from './entry';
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
import { drain } from './streams';

/** A rule's headers go over the others. Those from a breakpoint replace them whole. */
export function editHeaders(
  entry: Entry,
  headers: HeadersInit,
  edits?: Record<string, string>,
): Headers {
  const edited = new NativeHeaders(edits && entry.record.rule?.type === 'break' ? [] : headers);
  for (const [name, value] of Object.entries(edits ?? {})) edited.set(name, value);
  return edited;
}

/** Call it before the entry is given the edited request. */
export function keepOriginalRequest(entry: Entry): void {
  const { method, url, requestHeaders } = entry.record;
  keepOriginal(entry.record, { method, url, requestHeaders });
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

export async function editRequest(entry: Entry, request: Request, edits: Edits): Promise<Request> {
  const { url, requestHeaders, requestBody, method = request.method } = edits;
  if (!editsRequest(edits)) return request;
  const { record } = entry;
  const headers = editHeaders(entry, request.headers, requestHeaders);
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
  keepOriginalRequest(entry);
  record.url = clipUrl(edited.url);
  entry.request(method, edited.headers);
  if (mayHaveBody ? requestBody !== undefined : before.size) {
    drain(before.stream(), entry.sink('originalRequest'));
    entry.sink('request', headers.get('content-type'))((mayHaveBody && requestBody) || '');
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
  entry: Entry,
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
    headers: editHeaders(entry, response.headers, responseHeaders),
  };
  if (isEdited) {
    keepOriginal(entry.record, {
      status: response.status,
      responseHeaders: clipHeaders(response.headers),
    });
  }
  if (responseBody === undefined) return imitate(bodyOf(response), init, from, request.signal);
  drain(bodyOf(response), entry.sink('originalResponse'));
  labelAsUtf8(init.headers, response.headers.get('content-type'));
  return withText(responseBody, init, request, from);
}
