/** A log is five tables of records, each keyed by `id`. */
import type { AnimationRecord } from './animation';
import type { Bodies } from './body';
import type { Source } from './fields';
import type { InputRecord } from './input';
import type { ObservationRecord } from './observation';
import type { RequestRecord } from './request';

/** The top frame showed a new document. */
interface NavigationRecord extends Source {
  id: string;
  url: string;
  startMs: number;
}

export interface Records {
  animations: AnimationRecord;
  requests: RequestRecord;
  inputs: InputRecord;
  observations: ObservationRecord;
  navigations: NavigationRecord;
}

export type Table = keyof Records;
export const TABLES: readonly Table[] = [
  'animations',
  'requests',
  'inputs',
  'observations',
  'navigations',
];

/** A new record, or the whole new state of one. */
export type Put = { [T in Table]: { table: T; record: Records[T] } }[Table];
type Removal = { table: Table; removedId: string };
export type Change = Put | Removal;

/** A request with its bodies, as files hold it. */
export interface Exchange {
  request: RequestRecord;
  bodies: Bodies;
}

/** The stable sort keeps records of one instant in the order that they came. */
export const oldestFirst = <R extends { startMs: number }>(records: Iterable<R>): R[] =>
  [...records].sort((a, b) => a.startMs - b.startMs);
