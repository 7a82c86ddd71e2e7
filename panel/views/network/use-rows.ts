/** From the log to the table's rows: sorted, filtered and summed, in slices across frames. */
import { useMemo } from 'preact/hooks';
import { isDue } from '../../../core/base/pace';
import type { RequestTest } from '../../../core/network/requests/filter';
import { isFailure } from '../../../core/network/requests/kinds';
import { type Order, sortInSteps } from '../../../core/network/requests/sort';
import { sizeOf } from '../../../core/network/requests/summary';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { type SlicedWork, useSliced } from '../../kit/use-sliced';

type Requests = readonly RequestRecord[];

export interface Rows {
  records: Requests;
  bytes: number;
  failures: number;
  /** The stretch of the timeline that they cover. */
  fromMs: number;
  toMs: number;
}

const sorting = (order: Order): SlicedWork<Requests, Requests> =>
  function* (all) {
    if (order.column === 'start') return order.descending ? all.toReversed() : all;
    return yield* sortInSteps(all, order);
  };

const gathering = (keep: RequestTest): SlicedWork<Requests, Rows> =>
  function* (all) {
    const records: RequestRecord[] = [];
    const sums = { bytes: 0, failures: 0, fromMs: Infinity, toMs: -Infinity };
    for (const record of all) {
      if (keep(record)) {
        records.push(record);
        sums.bytes += sizeOf(record) ?? 0;
        if (isFailure(record)) sums.failures++;
        sums.fromMs = Math.min(sums.fromMs, record.startMs);
        sums.toMs = Math.max(sums.toMs, record.endMs ?? record.responseMs ?? record.startMs);
      }
      if (isDue()) yield () => ({ ...sums, records: records.slice() });
    }
    return { ...sums, records };
  };

/** Sorting comes first, so that a key in the filter never sorts again. */
export function useRows(all: Requests, order: Order, keep: RequestTest): Rows & { done: boolean } {
  const sorted = useSliced(
    all,
    useMemo(() => sorting(order), [order]),
    all,
  );
  const { result, done } = useSliced(
    sorted.result,
    useMemo(() => gathering(keep), [keep]),
  );
  return { ...result, done };
}
