/** The parts of a HAR entry. A page may report any value, so each is brought within the format. */
import type * as Har from 'har-format';
import type { Cookie } from 'set-cookie-parser';
import { asText } from '../../network/requests/body-format';
import { receivedCookies, sentCookies } from '../../network/requests/cookies';
import { queryFields } from '../../network/requests/forms';
import { headerValue } from '../../network/requests/headers';
import type { Body } from '../../protocol/records/body';
import type { BodyInfo, Header, RequestRecord } from '../../protocol/records/request';

/** One request and its answer: a redirect, or the last of a chain. */
interface Hop {
  method: string;
  url: string;
  status: number;
  statusText?: string;
  requestHeaders: Header[];
  responseHeaders: Header[];
}

const LAST_FOUR_DIGIT_YEAR_MS = Date.UTC(9999, 11, 31);

export const harDate = (epochMs: number): string =>
  new Date(Math.min(Math.max(epochMs, 0), LAST_FOUR_DIGIT_YEAR_MS)).toISOString();

function harUrl(url: string): string {
  const unspaced = url.replace(/\s/g, encodeURIComponent);
  if (!/^[a-z][a-z\d+.-]*:/i.test(unspaced)) return `about:invalid?${unspaced}`;
  return unspaced.split('#', 1)[0] ?? '';
}

export const harHeaders = (headers: Header[]): Har.Header[] =>
  headers.map(([name, value]) => ({ name, value }));

function harCookie({ name, value, path, domain, expires, httpOnly, secure }: Cookie): Har.Cookie {
  const expiresMs = expires?.getTime() ?? Number.NaN;
  const date = Number.isNaN(expiresMs) ? undefined : harDate(expiresMs);
  return { name, value, path, domain, expires: date, httpOnly, secure };
}

export const harRequest = ({ method, url, requestHeaders }: Hop, protocol = ''): Har.Request => ({
  method,
  url: harUrl(url),
  httpVersion: protocol,
  cookies: sentCookies(requestHeaders).map(harCookie),
  headers: harHeaders(requestHeaders),
  queryString: queryFields(url),
  headersSize: -1,
  bodySize: 0,
});

export const harResponse = (hop: Hop, protocol = ''): Har.Response => ({
  status: Math.round(hop.status),
  statusText: hop.statusText ?? '',
  httpVersion: protocol,
  cookies: receivedCookies(hop.responseHeaders).map(harCookie),
  headers: harHeaders(hop.responseHeaders),
  content: { size: 0, mimeType: headerValue(hop.responseHeaders, 'content-type') ?? 'x-unknown' },
  redirectURL: headerValue(hop.responseHeaders, 'location') ?? '',
  headersSize: -1,
  bodySize: -1,
});

export function harText(body: Body | undefined, mimeType: string, info?: BodyInfo): object {
  if (!body) return {};
  const readable = asText(body, mimeType, info?.cut);
  return 'text' in readable ? readable : { text: readable.base64, encoding: 'base64' };
}

/** Says why a body is not there, or not whole. */
export function bodyNotes(info: BodyInfo | undefined, dropped = false): object {
  if (info && dropped) return { comment: 'The body was dropped to make room in the log.' };
  if (info?.cut) return { comment: 'Only the start of the body was kept.', _cut: true };
  return { comment: info?.unavailable };
}

export function harPostData(
  { requestBody, bodiesDropped }: RequestRecord,
  body: Body | undefined,
  mimeType: string,
): object {
  if (!body && !requestBody) return {};
  return {
    bodySize: Math.round(requestBody?.size ?? -1),
    postData: {
      mimeType,
      // HAR 1.2 allows a form's `params` or its `text`, and only the text keeps every byte. It has
      // no way to hold a binary payload, so that is marked as a binary response is.
      ...harText(body, mimeType, requestBody),
      ...bodyNotes(requestBody, bodiesDropped),
      _decoded: requestBody?.decoded,
    },
  };
}
