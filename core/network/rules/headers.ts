/** Headers as rules hold them, one value for each name, and as people type them, one a line. */
import { splitCookiesString } from 'set-cookie-parser';
import type { Header } from '../../protocol/records/request';
import { headerLines } from '../requests/headers';

export type HeaderRecord = Record<string, string>;

/** What stands between a repeated header's values. HTTP/2 may send each cookie as a header. */
export const jointOf = (name: string): string => (/^cookie$/i.test(name) ? '; ' : ', ');

export function headerRecord(headers: Header[]): HeaderRecord {
  const byName = new Map<string, Header>();
  for (const [name, value] of headers) {
    const earlier = byName.get(name.toLowerCase());
    if (earlier) earlier[1] += jointOf(name) + value;
    else byName.set(name.toLowerCase(), [name, value]);
  }
  return Object.fromEntries(byName.values());
}

/** For the wire, where two cookies on one line would be one cookie. */
export const headerList = (headers: HeaderRecord): Header[] =>
  Object.entries(headers).flatMap(([name, value]) =>
    (/^set-cookie$/i.test(name) ? splitCookiesString(value) : [value]).map(
      (each): Header => [name, each],
    ),
  );

export const printHeaderRecord = (headers: HeaderRecord = {}): string =>
  headerLines(Object.entries(headers));

export function parseHeaderRecord(text: string): HeaderRecord {
  const headers = text.split(/\r?\n/).flatMap((line, index): Header[] => {
    if (!line.trim()) return [];
    const colon = line.indexOf(':');
    if (colon < 1) throw new SyntaxError(`line ${index + 1} must look like “Name: value”`);
    return [[line.slice(0, colon).trim(), line.slice(colon + 1).trim()]];
  });
  return headerRecord(headers);
}
