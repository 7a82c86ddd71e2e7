/** The panel's copy of one table. Changes gather, and `publish` shows them all at once. */
import { type ReadonlySignal, signal } from '@preact/signals';

interface Timed {
  id: string;
  startMs: number;
}

export interface LogTable<R> {
  /** Oldest first. A change makes a new array, in which unchanged records are the same objects. */
  readonly all: ReadonlySignal<readonly R[]>;
  /** Subscribes its reader to the table, as `all.value` does. */
  get(id: string | undefined): R | undefined;
}

interface Entry<R> {
  record: R;
  /** Orders the records of one instant. */
  arrival: number;
}

const compare = <R extends Timed>(a: Entry<R>, b: Entry<R>): number =>
  a.record.startMs - b.record.startMs || a.arrival - b.arrival;

export class LiveTable<R extends Timed> implements LogTable<R> {
  readonly all = signal<readonly R[]>([]);
  #entries = new Map<string, Entry<R>>();
  #sorted: Entry<R>[] = [];
  #pending = new Map<string, R | undefined>();
  #resetPending = false;
  #arrivals = 0;

  get(id: string | undefined): R | undefined {
    if (this.all.value.length === 0 || id === undefined) return undefined;
    return this.#entries.get(id)?.record;
  }

  put(record: R): void {
    this.#pending.set(record.id, record);
  }

  remove(id: string): void {
    this.#pending.set(id, undefined);
  }

  reset(): void {
    this.#pending.clear();
    this.#resetPending = true;
  }

  publish(): void {
    if (this.#pending.size === 0 && !this.#resetPending) return;
    if (this.#resetPending) {
      this.#entries.clear();
      this.#sorted = [];
    }
    const gone = new Set<Entry<R>>();
    const added: Entry<R>[] = [];
    for (const [id, record] of this.#pending) {
      const known = this.#entries.get(id);
      if (record && known?.record.startMs === record.startMs) {
        known.record = record;
        continue;
      }
      if (known) gone.add(known);
      if (record) {
        const entry = { record, arrival: known?.arrival ?? this.#arrivals++ };
        this.#entries.set(id, entry);
        added.push(entry);
      } else {
        this.#entries.delete(id);
      }
    }
    if (gone.size > 0) this.#sorted = this.#sorted.filter((entry) => !gone.has(entry));
    this.#merge(added.sort(compare));
    this.#pending.clear();
    this.#resetPending = false;
    this.all.value = this.#sorted.map((entry) => entry.record);
  }

  /** New records are nearly always the latest, so only the tail that they reach is sorted. */
  #merge(added: Entry<R>[]): void {
    const [earliest] = added;
    if (!earliest) return;
    const kept = this.#sorted.findLastIndex((entry) => compare(entry, earliest) < 0) + 1;
    const tail = this.#sorted.splice(kept).concat(added).sort(compare);
    for (const entry of tail) this.#sorted.push(entry);
  }
}
