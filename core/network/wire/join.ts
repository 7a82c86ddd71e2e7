/**
 * Keeps one request to one row. The page's records and the wire's events come in any order. Each
 * waits in a group for its method and URL until `pair` matches them. A transfer that no record
 * claims is a worker's, and gets its own row, which goes again if a record comes after all.
 */
import type { RequestRecord } from '../../protocol/records/request';
import { isOpen } from '../requests/kinds';
import { keyOf, pair } from './pair';
import { preflightCauses } from './preflight';
import { deservesRow, isOwnRow, mayBePages, ownRow, rowIdOf, transferOf, withWire } from './rows';
import {
  extendTransfer,
  hasOutcome,
  startTransfer,
  type Transfer,
  type WireEvent,
} from './transfer';

/** A busy page reports twice a second, and a hidden one once. */
export const PATIENCE_MS = 1200;
/** What has ended and found no partner by now never will. */
const FORGET_MS = 60_000;
const MAX_GROUP_SIZE = 5000;
/** The id of no row. */
const CLEARED = 'cleared';

export interface Rows {
  get(id: string): RequestRecord | undefined;
  put(record: RequestRecord): void;
  remove(id: string): void;
  /** Stores a transfer that no row shows yet, so that it outlives the background. */
  keepTransfer(transfer: Transfer): void;
  dropTransfer(requestId: string): void;
}

interface Followed {
  transfer: Transfer;
  heardEpochMs: number;
  /** The row that shows it, once there is one. */
  rowId?: string;
}

interface Group {
  /** The ids of the page's records, and when each last changed. */
  requests: Map<string, number>;
  transfers: Set<Transfer>;
}

const reachesWire = ({ url, rule, sentEpochMs }: RequestRecord): boolean =>
  /^(http|ws)/.test(url) && (!rule || sentEpochMs !== undefined);

function trim(collection: Map<unknown, unknown> | Set<unknown>): void {
  if (collection.size > MAX_GROUP_SIZE) collection.delete(collection.keys().next().value);
}

export class Join {
  /** With wire details off only failures are heard, and nothing gets a row of its own. */
  failuresOnly = false;
  readonly #rows: Rows;
  readonly #followed = new Map<string, Followed>();
  readonly #groups = new Map<string, Group>();
  /** A rule can change a request's URL, and so its group. */
  readonly #keys = new Map<string, string>();
  /** Groups with news, and when the last came. */
  readonly #unsettled = new Map<string, number>();
  readonly #causeOf = preflightCauses();
  #sweptEpochMs = 0;

  constructor(rows: Rows) {
    this.#rows = rows;
  }

  /** True while `flush` has more to do. */
  get isUnsettled(): boolean {
    return this.#unsettled.size > 0;
  }

  /** True if a request that the page saw answered since then still lacks its transfer. */
  awaitsTransfer(sinceEpochMs: number): boolean {
    return [...this.#groups.values()].some(({ requests }) =>
      [...requests].some(
        ([id, heardEpochMs]) =>
          heardEpochMs >= sinceEpochMs && this.#rows.get(id)?.state !== 'pending',
      ),
    );
  }

  /** What was on its way when the log was emptied stays out of it. */
  clear(): void {
    for (const followed of this.#followed.values()) followed.rowId = CLEARED;
    this.#groups.clear();
    this.#keys.clear();
  }

  /** Takes a record from the page, and gives it back with the details that it has by now. */
  hearPage(request: RequestRecord, nowEpochMs: number): RequestRecord {
    const wire = this.#rows.get(request.id)?.wire;
    if (wire) return withWire(request, wire);
    const key = keyOf(request);
    const waits =
      reachesWire(request) &&
      (!this.failuresOnly || request.state === 'failed' || request.kind === 'beacon');
    const keyBefore = this.#keys.get(request.id);
    if (keyBefore && (!waits || keyBefore !== key)) {
      this.#touch(keyBefore, nowEpochMs).requests.delete(request.id);
      this.#keys.delete(request.id);
    }
    if (waits) {
      const { requests } = this.#touch(key, nowEpochMs);
      requests.set(request.id, nowEpochMs);
      this.#keys.set(request.id, key);
      trim(requests);
    }
    return request;
  }

  hearWire(event: WireEvent, nowEpochMs: number): void {
    const followed = this.#followed.get(event.requestId) ?? {
      transfer: startTransfer(event),
      heardEpochMs: nowEpochMs,
    };
    this.#followed.set(event.requestId, followed);
    followed.heardEpochMs = nowEpochMs;
    extendTransfer(followed.transfer, this.#causeOf(event));
    this.#place(followed, nowEpochMs);
  }

  /** Takes up what was stored before the background was stopped. */
  resume(stored: Iterable<RequestRecord>, kept: Iterable<Transfer>, nowEpochMs: number): void {
    for (const transfer of kept) {
      transfer.mayHaveEnded = !hasOutcome(transfer);
      this.#followed.set(transfer.requestId, { transfer, heardEpochMs: nowEpochMs });
      this.#touch(keyOf(transfer), nowEpochMs).transfers.add(transfer);
    }
    for (const row of stored) {
      const isRecent = nowEpochMs - row.startEpochMs - (row.durationMs ?? 0) < FORGET_MS;
      if (row.imported || !(isOpen(row) || isRecent)) continue;
      if (isOwnRow(row)) {
        const transfer = transferOf(row);
        this.#followed.set(transfer.requestId, {
          transfer,
          heardEpochMs: nowEpochMs,
          rowId: row.id,
        });
        if (mayBePages(transfer)) this.#touch(keyOf(transfer), nowEpochMs).transfers.add(transfer);
        // Its end may have come while nobody listened. If it is still to come, it reopens the row.
        if (isOpen(row)) this.#rows.put({ ...row, state: 'done' });
      } else if (!row.wire) this.hearPage(row, nowEpochMs);
    }
  }

  /** `isComplete`: every frame has just reported all that it has, so nothing need wait. */
  flush(nowEpochMs: number, isComplete: boolean): void {
    const isOverdue = (heardEpochMs = 0): boolean =>
      isComplete || nowEpochMs - heardEpochMs >= PATIENCE_MS;
    // A record also ends, with no word to us, when its document goes.
    if (isComplete) {
      for (const [key, { requests, transfers }] of this.#groups) {
        if (requests.size && transfers.size) this.#touch(key, nowEpochMs);
      }
    }
    for (const [key, heardEpochMs] of this.#unsettled) {
      const group = this.#groups.get(key);
      if (group?.transfers.size) this.#match(group, isOverdue);
      if (group && !group.transfers.size && !group.requests.size) this.#groups.delete(key);
      if (!group?.transfers.size || isOverdue(heardEpochMs)) this.#unsettled.delete(key);
    }
    if (nowEpochMs - this.#sweptEpochMs > FORGET_MS / 4) this.#sweep(nowEpochMs);
  }

  #touch(key: string, nowEpochMs: number): Group {
    const group = this.#groups.get(key) ?? { requests: new Map(), transfers: new Set() };
    this.#groups.set(key, group);
    this.#unsettled.set(key, nowEpochMs);
    return group;
  }

  #place(followed: Followed, nowEpochMs: number): void {
    const { transfer, rowId } = followed;
    if (rowId && rowId !== rowIdOf(transfer.requestId)) {
      const request = this.#rows.get(rowId);
      if (request) this.#rows.put(withWire(request, transfer.wire));
      return;
    }
    if (mayBePages(transfer)) {
      const { transfers } = this.#touch(keyOf(transfer), nowEpochMs);
      transfers.add(transfer);
      trim(transfers);
      if (!rowId) this.#rows.keepTransfer(transfer);
    }
    // A row that a navigation or a cap removed stays removed.
    const shouldShow = rowId ? this.#rows.get(rowId) !== undefined : !mayBePages(transfer);
    if (shouldShow) this.#show(followed);
  }

  #show(followed: Followed): void {
    if (!followed.rowId && (this.failuresOnly || !deservesRow(followed.transfer))) return;
    followed.rowId = rowIdOf(followed.transfer.requestId);
    this.#rows.dropTransfer(followed.transfer.requestId);
    this.#rows.put(ownRow(followed.transfer));
  }

  #match({ requests, transfers }: Group, isOverdue: (heardEpochMs?: number) => boolean): void {
    const { pairs, unclaimed } = pair(
      [...requests.keys()].flatMap((id) => this.#rows.get(id) ?? []),
      transfers,
      ({ id }) => isOverdue(requests.get(id)),
    );
    for (const [request, transfer] of pairs) {
      const { id } = request;
      requests.delete(id);
      this.#keys.delete(id);
      transfers.delete(transfer);
      const followed = this.#followed.get(transfer.requestId);
      if (followed?.rowId) this.#rows.remove(followed.rowId);
      if (followed) followed.rowId = id;
      this.#rows.dropTransfer(transfer.requestId);
      this.#rows.put(withWire(request, transfer.wire));
    }
    const strays = new Set(unclaimed);
    for (const transfer of transfers) {
      const followed = this.#followed.get(transfer.requestId);
      if (!followed) continue;
      if (strays.has(transfer)) {
        if (!followed.rowId && isOverdue(followed.heardEpochMs)) this.#show(followed);
      } else if (followed.rowId) {
        this.#rows.remove(followed.rowId);
        followed.rowId = undefined;
        this.#rows.keepTransfer(transfer);
      }
    }
  }

  #sweep(nowEpochMs: number): void {
    this.#sweptEpochMs = nowEpochMs;
    for (const [requestId, { transfer, heardEpochMs, rowId }] of this.#followed) {
      const isStreaming = rowId && !transfer.ended && this.#rows.get(rowId)?.state === 'streaming';
      if (!hasOutcome(transfer) || isStreaming || nowEpochMs - heardEpochMs < FORGET_MS) continue;
      this.#followed.delete(requestId);
      this.#rows.dropTransfer(requestId);
      this.#groups.get(keyOf(transfer))?.transfers.delete(transfer);
    }
    for (const [key, { requests, transfers }] of this.#groups) {
      for (const [id, heardEpochMs] of requests) {
        const isPending = this.#rows.get(id)?.state === 'pending';
        if (!isPending && nowEpochMs - heardEpochMs >= FORGET_MS) requests.delete(id);
      }
      if (!requests.size && !transfers.size) this.#groups.delete(key);
    }
    for (const [id, key] of this.#keys) {
      if (!this.#groups.get(key)?.requests.has(id)) this.#keys.delete(id);
    }
  }
}
