/** A tab's log, or the proxy's: the records in memory, and behind them a journal with the bodies. */
import { MAX_LOG_BODY_BYTES, MAX_TABLE_RECORDS } from '../../core/base/limits';
import type { Transfer } from '../../core/network/wire/transfer';
import type { Losses } from '../../core/protocol/messages/client';
import {
  type Change,
  type Put,
  type Records,
  TABLES,
  type Table,
} from '../../core/protocol/records/tables';
import { BodyIndex } from './bodies';
import type { DocumentInfo } from './documents';
import type { Journal, StoredChunk, Write } from './journal';
import { KeptTransfers } from './transfers';

interface Caps {
  tableRecords: number;
  bodyChars: number;
}

const CAPS: Caps = { tableRecords: MAX_TABLE_RECORDS, bodyChars: MAX_LOG_BODY_BYTES };
const NO_LOSSES: Losses = { records: 0, bodies: 0, events: 0, diskFull: false };
/** Changes that nobody waits for are written this long after the first. */
const WRITE_DELAY_MS = 100;
/** A busy page reports within this time, and its transfers are then stored once, on their records. */
const BUSY_TRANSFER_DELAY_MS = 750;
const BUSY_TRANSFERS = 10;
/** The journal is rewritten once it holds this many outdated rows, and more than it has live ones. */
const MIN_STALE_ROWS = 20_000;

const rowsIn = ({ changes, transfers }: Write['changeSet']): number =>
  changes.length + transfers.length + 1;

export class Log {
  readonly tables: { [T in Table]: Map<string, Records[T]> } = {
    animations: new Map(),
    requests: new Map(),
    inputs: new Map(),
    observations: new Map(),
    navigations: new Map(),
  };
  readonly documents = new Map<string, DocumentInfo>();
  readonly bodies: BodyIndex;
  readonly transfers = new KeptTransfers();
  losses = { ...NO_LOSSES };
  /** Hears each set of changes as it goes to the journal. */
  onChanges: (changes: Change[], reset: boolean) => void = () => {};

  private changes = new Map<string, Change>();
  private readonly changedDocuments = new Set<DocumentInfo>();
  private dirty = false;
  private reset = false;
  private lastNumber = 0;
  private journalRows = 0;
  private firstSegment = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private transferTimer: ReturnType<typeof setTimeout> | undefined;
  private isBusy = false;
  private writing: Promise<void> = Promise.resolve();
  private waiting: Promise<void> | undefined;
  private closed = false;

  constructor(
    private readonly journal: Journal,
    private readonly caps = CAPS,
  ) {
    this.bodies = new BodyIndex(journal);
  }

  async restore(): Promise<void> {
    const { changeSets, lastNumber } = await this.journal.readChangeSets();
    this.lastNumber = lastNumber;
    this.firstSegment = changeSets.at(-1)?.firstSegment ?? 0;
    for (const changeSet of changeSets) {
      for (const segment of changeSet.segments) {
        if (segment.number >= this.firstSegment) this.bodies.restore(segment);
      }
      for (const change of changeSet.changes) this.apply(change);
      for (const document of changeSet.documents) this.documents.set(document.id, document);
      this.transfers.restore(changeSet.transfers);
      this.journalRows += rowsIn(changeSet);
      this.losses = changeSet.losses;
    }
  }

  put(put: Put): void {
    if (put.table === 'requests' && this.tables.requests.get(put.record.id)?.bodiesDropped) {
      put.record.bodiesDropped = true;
    }
    this.change(put);
  }

  remove(table: Table, removedId: string): void {
    if (this.tables[table].has(removedId)) this.change({ table, removedId });
  }

  append(chunk: StoredChunk): void {
    if (this.tables.requests.get(chunk.id)?.bodiesDropped) return;
    if (!this.bodies.append(chunk)) this.losses.events++;
    this.touch();
  }

  saveDocument(document: DocumentInfo): void {
    this.documents.set(document.id, document);
    this.changedDocuments.add(document);
    this.touch();
  }

  setTransfer(requestId: string, transfer: Transfer | undefined): void {
    if (!this.transfers.set(requestId, transfer)) return;
    this.dirty = true;
    const delayMs = this.isBusy ? BUSY_TRANSFER_DELAY_MS : WRITE_DELAY_MS;
    this.transferTimer ??= setTimeout(() => void this.commit(), delayMs);
  }

  /** A request at a breakpoint stays: without its record, nobody could let it go. */
  clear(): void {
    const { requests } = this.tables;
    const held = [...requests.values()].filter((request) => request.held && !request.imported);
    for (const { id } of held) requests.delete(id);
    for (const id of requests.keys()) this.bodies.forget(id);
    if (held.length === 0) this.bodies.shrinkTo(0);
    for (const table of TABLES) this.tables[table].clear();
    for (const request of held) requests.set(request.id, request);
    for (const document of this.documents.values()) document.clearedId = document.highestId;
    this.changes.clear();
    this.transfers.clear();
    this.losses = { ...NO_LOSSES };
    this.reset = true;
    this.touch();
  }

  /** The whole log, as the changes that would build it. */
  everything(): Put[] {
    return TABLES.flatMap((table) =>
      [...this.tables[table].values()].map((record) => ({ table, record }) as Put),
    );
  }

  /** Resolves when every change so far is stored. Those that come during a write share the next. */
  commit(): Promise<void> {
    this.waiting ??= this.writing.then(() => {
      this.waiting = undefined;
      this.writing = this.write();
      return this.writing;
    });
    return this.waiting;
  }

  /** Resolves when nothing more will be written. */
  close(): Promise<void> {
    this.closed = true;
    return this.commit();
  }

  private touch(): void {
    this.dirty = true;
    this.timer ??= setTimeout(() => void this.commit(), WRITE_DELAY_MS);
  }

  private apply(change: Change): void {
    const table = this.tables[change.table] as Map<string, Records[Table]>;
    if ('record' in change) table.set(change.record.id, change.record);
    else table.delete(change.removedId);
    if (change.table !== 'requests') return;
    if (!('record' in change)) this.bodies.forget(change.removedId);
    else if (change.record.bodiesDropped) this.bodies.forget(change.record.id);
  }

  private change(change: Change): void {
    this.apply(change);
    this.changes.set(
      `${change.table} ${'record' in change ? change.record.id : change.removedId}`,
      change,
    );
    this.touch();
  }

  private dropOldestRecords(): void {
    for (const table of TABLES) {
      for (const id of this.tables[table].keys()) {
        if (this.tables[table].size <= this.caps.tableRecords) break;
        this.remove(table, id);
        // Frame times pile up on any long inspection, and nobody misses the oldest.
        if (table !== 'observations') this.losses.records++;
      }
    }
  }

  private dropOldestBodies(limitChars: number): void {
    for (const id of this.bodies.shrinkTo(limitChars)) {
      const record = this.tables.requests.get(id);
      if (record) this.put({ table: 'requests', record: { ...record, bodiesDropped: true } });
      this.losses.bodies++;
    }
  }

  private prepare(): Write {
    clearTimeout(this.timer);
    clearTimeout(this.transferTimer);
    const number = ++this.lastNumber;
    const { chunks, segments } = this.bodies.seal(number);
    this.dropOldestRecords();
    this.dropOldestBodies(this.caps.bodyChars);
    const changes = [...this.changes.values()];
    const liveRows = TABLES.reduce((sum, table) => sum + this.tables[table].size, 0);
    const whole = this.reset || this.journalRows > 2 * liveRows + MIN_STALE_ROWS;
    const changeSet = {
      changes: whole ? this.everything() : changes,
      documents: [...(whole ? this.documents.values() : this.changedDocuments)],
      transfers: this.transfers.seal(whole),
      segments: whole ? this.bodies.segments.slice() : segments,
      firstSegment: this.bodies.segments[0]?.number ?? number + 1,
      losses: this.losses,
    };
    this.onChanges(changes, this.reset);
    this.journalRows = (whole ? 0 : this.journalRows) + rowsIn(changeSet);
    this.changes = new Map();
    this.changedDocuments.clear();
    this.timer = this.transferTimer = undefined;
    this.isBusy = changes.length + changeSet.transfers.length > BUSY_TRANSFERS;
    this.dirty = this.reset = false;
    // Copied now: batches that come while the database opens must not count as stored.
    return {
      number,
      chunks,
      whole,
      changeSet: { ...changeSet, documents: structuredClone(changeSet.documents) },
    };
  }

  /** When the disk refuses a write, the oldest half of the bodies make room, until none is left. */
  private async write(): Promise<void> {
    if (!this.dirty || this.closed) return;
    const write = this.prepare();
    for (;;) {
      try {
        const { firstSegment } = write.changeSet;
        if (firstSegment > write.number) write.chunks = [];
        if (firstSegment > this.firstSegment) await this.journal.dropSegmentsBelow(firstSegment);
        this.firstSegment = firstSegment;
        return await this.journal.write(write);
      } catch {
        if (this.bodies.storedChars === 0) break;
        this.dropOldestBodies(this.bodies.storedChars / 2);
        write.changeSet.firstSegment = this.bodies.segments[0]?.number ?? write.number + 1;
      }
    }
    this.losses.diskFull = true;
    // The journal has a gap now, which only a whole change set can close.
    this.journalRows = Infinity;
    this.onChanges([], false);
  }
}
