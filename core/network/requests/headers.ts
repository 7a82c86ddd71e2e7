/** A record may hold a request's headers twice: as the page knew them, and as the wire had them. */
import type { Header, RequestRecord } from '../../protocol/records/request';

export const headerValues = (headers: Header[], lowerCaseName: string): string[] =>
  headers.filter(([name]) => name.toLowerCase() === lowerCaseName).map(([, value]) => value);

export const headerValue = (
  headers: Header[] | undefined,
  lowerCaseName: string,
): string | undefined => headers?.find(([name]) => name.toLowerCase() === lowerCaseName)?.[1];

/** The members of a header that is a list, in lower case. */
export const membersOf = (headers: Header[], lowerCaseName: string): string[] =>
  headerValues(headers, lowerCaseName)
    .join()
    .toLowerCase()
    .match(/[^\s,]+/g) ?? [];

/** Those of the last hop, if the request was redirected. */
export const requestHeadersOf = ({ wire, requestHeaders }: RequestRecord): Header[] =>
  wire?.requestHeaders?.length ? wire.requestHeaders : requestHeaders;

export function responseHeadersOf({ wire, responseHeaders, rule }: RequestRecord): Header[] {
  // Where a rule changed the headers, the wire has only what the page was never given.
  const replaced = rule?.type === 'mock' || rule?.original?.responseHeaders;
  return !replaced && wire?.responseHeaders?.length ? wire.responseHeaders : responseHeaders;
}

/**
 * The body's own type comes first: a logged `FormData` is encoded anew, so its boundary is not
 * the one in the wire's header.
 */
export const requestMimeType = (record: RequestRecord): string =>
  record.requestBody?.mimeType ||
  (headerValue(record.requestHeaders, 'content-type') ??
    headerValue(requestHeadersOf(record), 'content-type') ??
    '');

export const responseMimeType = (record: RequestRecord): string =>
  record.responseBody?.mimeType || (headerValue(responseHeadersOf(record), 'content-type') ?? '');

/** `text/html` from `Text/HTML; charset=utf-8`. */
export const essenceOf = (mimeType: string): string =>
  (mimeType.split(';', 1)[0] ?? '').trim().toLowerCase();

/** HTTP's grammar for a method or a header's name. */
export const isToken = (text: string): boolean => /^[\w!#$%&'*+.^`|~-]+$/.test(text);

export const headerLines = (headers: Header[]): string =>
  headers.map(([name, value]) => `${name}: ${value}`).join('\n');

export function parseHeaderLines(lines: string): Header[] {
  return lines.split(/\r?\n/).flatMap((line, index): Header[] => {
    if (!line.trim()) return [];
    const colon = line.indexOf(':');
    const name = line.slice(0, Math.max(colon, 0)).trim();
    if (!isToken(name)) throw new Error(`Header line ${index + 1} must read “Name: value”.`);
    return [[name, line.slice(colon + 1).trim()]];
  });
}
