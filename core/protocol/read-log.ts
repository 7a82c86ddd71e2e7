/** Reads that take several calls, because one message cannot carry a whole log. */
import type { Call } from './messages/calls';
import type { Bodies } from './records/body';
import type { RequestRecord } from './records/request';
import { type Exchange, oldestFirst, type Records, type Table } from './records/tables';

export async function readTable<T extends Table>(call: Call, table: T): Promise<Records[T][]> {
  const records: Records[T][] = [];
  for (;;) {
    const stretch = await call({ type: 'read', table: table as Table, offset: records.length });
    if (stretch.length === 0) return oldestFirst(records);
    records.push(...(stretch as Records[T][]));
  }
}

export async function readExchanges(call: Call, requests: RequestRecord[]): Promise<Exchange[]> {
  const IDS_PER_CALL = 1000;
  const bodies: Bodies[] = [];
  while (bodies.length < requests.length) {
    const ids = requests.slice(bodies.length, bodies.length + IDS_PER_CALL).map(({ id }) => id);
    bodies.push(...(await call({ type: 'bodies', ids })));
  }
  return requests.map((request, index) => ({ request, bodies: bodies[index] ?? {} }));
}
