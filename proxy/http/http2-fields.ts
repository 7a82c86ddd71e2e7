/** Headers as Node's HTTP/2 gives them and takes them. */
import type { OutgoingHttpHeaders, SessionOptions } from 'node:http2';
import { MAX_HEAD_BYTES } from '../../core/base/limits';
import { isToken, membersOf } from '../../core/network/requests/headers';
import type { Header } from '../../core/protocol/records/request';
import { sendable } from './headers';
import { withoutBlanks } from './http1-head';

/** HTTP/2 counts this much for each field, beside its name and value. */
const FIELD_BYTES = 32;

/** Node's own are 128 fields, 64 kB of them, and 10 MB for all of a connection's streams. */
export const SESSION_LIMITS = {
  maxSessionMemory: 1000,
  maxHeaderListPairs: MAX_HEAD_BYTES / FIELD_BYTES,
  maxSendHeaderBlockLength: 2 * MAX_HEAD_BYTES,
  settings: { maxHeaderListSize: 2 * MAX_HEAD_BYTES },
} satisfies SessionOptions;

const ONLY_IN_HTTP_1 =
  /^(connection|http2-settings|keep-alive|proxy-connection|te|transfer-encoding|upgrade)$/;

/** Node throws if one of these is repeated, so their values are joined. */
const ONLY_ONCE =
  /^(access-control-(allow-credentials|max-age|request-method)|age|(proxy-)?authorization|content-(encoding|language|length|location|md5|range|type)|date|dnt|etag|expires|from|host|if-((none-)?match|(un)?modified-since|range)|last-modified|location|max-forwards|range|referer|retry-after|tk|upgrade-insecure-requests|user-agent|x-content-type-options)$/;

/** From Node's flat list of names and values, without the pseudo-headers. */
export function headersOf(raw: string[] = []): Header[] {
  const headers: Header[] = [];
  for (let at = 0; at < raw.length; at += 2) {
    const [name = '', value = ''] = [raw[at], raw[at + 1]];
    if (name[0] !== ':') headers.push([name, value]);
  }
  return headers;
}

/** Leaves out what HTTP/2 forbids, since one such header would cost the whole message. */
export function fieldsOf(headers: Header[], pseudo: OutgoingHttpHeaders = {}): OutgoingHttpHeaders {
  const values = new Map<string, string[]>();
  for (const [anyCase, value] of headers) {
    const name = anyCase.toLowerCase();
    if (!isToken(name) || ONLY_IN_HTTP_1.test(name)) continue;
    if (!values.has(name)) values.set(name, []);
    values.get(name)?.push(withoutBlanks(sendable(value)));
  }
  if (membersOf(headers, 'te').includes('trailers')) values.set('te', ['trailers']);
  const fields = [...values].map(([name, all]) => [
    name,
    ONLY_ONCE.test(name) ? [...new Set(all)].join(', ') : all,
  ]);
  return { ...pseudo, ...Object.fromEntries(fields) };
}
