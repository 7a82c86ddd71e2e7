/** Holds a request from a file to the size of a live one, and notes on it what that cost. */
import { MAX_RECORD_CHARS, MAX_TEXT_CHARS, MAX_URL_CHARS } from '../../base/limits';
import { type Header, MAX_HEADERS, type RequestRecord } from '../../protocol/records/request';

/** The other half is for the rest of the record. */
const MAX_ALL_HEADER_CHARS = MAX_RECORD_CHARS / 2;
const LONGEST_ESCAPE = '\\u0000'.length;

const counted = (count: number): string => `${count} ${count === 1 ? 'header' : 'headers'}`;
const isTooLong = ([name, value]: Header): boolean =>
  name.length > MAX_TEXT_CHARS || value.length > MAX_URL_CHARS;
const clipped = ([name, value]: Header): Header => [
  name.slice(0, MAX_TEXT_CHARS),
  value.slice(0, MAX_URL_CHARS),
];

/** True of nearly every request, and known without writing its headers out. */
function surelyFit(lists: Header[][]): boolean {
  let chars = 0;
  for (const list of lists) {
    if (list.length > MAX_HEADERS) return false;
    for (const header of list) {
      if (isTooLong(header)) return false;
      chars += header[0].length + header[1].length + 2;
    }
  }
  return chars * LONGEST_ESCAPE <= MAX_ALL_HEADER_CHARS;
}

/** The shortest are kept first: they are the most, and say the most. */
function headersThatFit(lists: Header[][]): Set<Header> {
  const sized = lists.flatMap((list) =>
    list
      .slice(0, MAX_HEADERS)
      .map((header) => ({ header, chars: JSON.stringify(clipped(header)).length })),
  );
  const kept = new Set<Header>();
  let room = MAX_ALL_HEADER_CHARS;
  for (const { header, chars } of sized.sort((a, b) => a.chars - b.chars)) {
    room -= chars;
    if (room < 0) break;
    kept.add(header);
  }
  return kept;
}

/** Changes the record that it is given. */
export function capRequest(record: RequestRecord): RequestRecord {
  const { wire, rule } = record;
  const holders = [record, wire, rule?.original, ...(wire?.redirects ?? [])];
  const lists: Header[][] = [record.requestTrailers ?? [], record.responseTrailers ?? []];
  for (const holder of holders)
    lists.push(holder?.requestHeaders ?? [], holder?.responseHeaders ?? []);
  if (record.url.length <= MAX_URL_CHARS && surelyFit(lists)) return record;
  const kept = headersThatFit(lists);
  const leftOut = lists.reduce((sum, list) => sum + list.length, 0) - kept.size;
  const cut = [...kept].filter(isTooLong).length;
  for (const list of lists) {
    list.splice(0, list.length, ...list.filter((header) => kept.has(header)).map(clipped));
  }
  const notes = [
    record.omitted,
    record.url.length > MAX_URL_CHARS && `The URL was cut at ${MAX_URL_CHARS} characters.`,
    cut > 0 && `The end of ${counted(cut)} was cut off.`,
    leftOut > 0 &&
      `${counted(leftOut)} did not fit: a request keeps ${MAX_HEADERS} each way, and ${MAX_ALL_HEADER_CHARS} characters in all.`,
  ];
  record.url = record.url.slice(0, MAX_URL_CHARS);
  record.omitted = notes.filter(Boolean).join(' ') || undefined;
  return record;
}
