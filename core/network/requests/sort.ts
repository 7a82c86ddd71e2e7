/** The orders of the request table. */
import { isDue, type Paced } from '../../base/pace';
import type { RequestRecord } from '../../protocol/records/request';
import { typeOf } from './kinds';
import { hostOf, nameOf, sizeOf } from './summary';

type Key = string | number;

const SORT_KEYS = {
  name: ({ url }) => nameOf(url).toLowerCase(),
  method: ({ method }) => method,
  status: ({ status }) => status,
  domain: ({ url }) => hostOf(url),
  type: typeOf,
  size: (record) => sizeOf(record) ?? -1,
  time: ({ durationMs }) => durationMs ?? Number.MAX_VALUE,
  start: ({ startMs }) => startMs,
} satisfies Record<string, (record: RequestRecord) => Key>;

export type Column = keyof typeof SORT_KEYS;

export interface Order {
  column: Column;
  descending: boolean;
}

/**
 * A stable merge sort that pauses every so often. `Array.sort` cannot, and on a full log it
 * would stall the panel at each new request.
 */
export function* sortInSteps(
  records: readonly RequestRecord[],
  { column, descending }: Order,
): Paced<RequestRecord[]> {
  type Keyed = [Key, RequestRecord];
  let from: Keyed[] = [];
  for (const record of records) {
    from.push([SORT_KEYS[column](record), record]);
    if (isDue()) yield;
  }
  const isAfter = ([a]: Keyed, [b]: Keyed): boolean => (descending ? a < b : a > b);
  for (let run = 1; run < from.length; run *= 2) {
    const merged: Keyed[] = [];
    for (let start = 0; start < from.length; start += 2 * run) {
      const middle = Math.min(start + run, from.length);
      const end = Math.min(middle + run, from.length);
      for (let left = start, right = middle; merged.length < end; ) {
        const takeRight =
          left === middle || (right < end && isAfter(from[left] as Keyed, from[right] as Keyed));
        merged.push(from[takeRight ? right++ : left++] as Keyed);
        if (isDue()) yield;
      }
    }
    from = merged;
  }
  return from.map(([, record]) => record);
}
