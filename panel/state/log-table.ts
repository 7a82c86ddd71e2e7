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

interface Slot<R> {
  record: R;
  /** Orders the records of one instant. */
  arrival: number;
}

const compare = <R extends Timed>(a: Slot<R>, b: Slot<R>): number =>
  a.record.startMs - b.record.startMs || a.arrival - b.arrival;

export class LiveTable<R extends Timed> implements LogTable<R> {
  readonly all = signal<readonly R[]>([]);
  #slots = new Map<string, Slot<R>>();
  #sorted: Slot<R>[] = [];
  #pending = new Map<string, R | undefined>();
  #resetPending = false;
  #arrivals = 0;

  get(id: string | undefined): R | undefined {
    if (this.all.value.length === 0 || id === undefined) return undefined;
    return this.#slots.get(id)?.record;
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
      this.#slots.clear();
      this.#sorted = [];
    }
    const gone = new Set<Slot<R>>();
    const added: Slot<R>[] = [];
    for (const [id, record] of this.#pending) {
      const known = this.#slots.get(id);
      if (record && known?.record.startMs === record.startMs) {
        known.record = record;
        continue;
      }
      if (known) gone.add(known);
      if (record) {
        const slot = { record, arrival: known?.arrival ?? this.#arrivals++ };
        this.#slots.set(id, slot);
        added.push(slot);
      } else {
        this.#slots.delete(id);
      }
    }
    if (gone.size > 0) this.#sorted = this.#sorted.filter((slot) => !gone.has(slot));
    this.#merge(added.sort(compare));
    this.#pending.clear();
    this.#resetPending = false;
    this.all.value = this.#sorted.map((slot) => slot.record);
  }

  /** New records are nearly always the latest, so only the tail that they reach is sorted. */
  #merge(added: Slot<R>[]): void {
    const [earliest] = added;
    if (!earliest) return;
    const kept = this.#sorted.findLastIndex((slot) => compare(slot, earliest) < 0) + 1;
    const tail = this.#sorted.splice(kept).concat(added).sort(compare);
    for (const slot of tail) this.#sorted.push(slot);
  }
}
