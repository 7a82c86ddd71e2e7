/** Header lists. The page's world uses this file, so it imports only types. */
import type { Header } from '../../protocol/records/request';

/** Four such lists and their URLs still fit in one record. */
const MAX_LIST_CHARS = 48_000;
const MAX_VALUE_CHARS = 16_000;
/** Charged for each header, which keeps a list under `MAX_HEADERS`. */
const HEADER_CHARS = 100;

export function clipHeaders(headers: Iterable<Header>): Header[] {
  const kept: Header[] = [];
  let room = MAX_LIST_CHARS;
  for (const [name, value] of headers) {
    const header: Header = [name.slice(0, MAX_VALUE_CHARS), value.slice(0, MAX_VALUE_CHARS)];
    room -= header[0].length + header[1].length + HEADER_CHARS;
    if (room < 0) break;
    kept.push(header);
  }
  return kept;
}
