/** What the wire has told of requests that have no row yet. Most find one before they are written. */
import type { Transfer } from '../../core/network/wire/transfer';

/** Without a transfer, the one that was stored is gone. */
export type TransferChange = [requestId: string, transfer: Transfer | undefined];

export class KeptTransfers {
  private readonly transfers = new Map<string, Transfer>();
  private readonly changed = new Set<string>();
  private readonly written = new Set<string>();

  all(): Transfer[] {
    return [...this.transfers.values()];
  }

  /** True if there is something to write. */
  set(requestId: string, transfer: Transfer | undefined): boolean {
    if (transfer) this.transfers.set(requestId, transfer);
    else this.transfers.delete(requestId);
    if (transfer || this.written.has(requestId)) this.changed.add(requestId);
    else this.changed.delete(requestId);
    return this.changed.size > 0;
  }

  restore(changes: TransferChange[]): void {
    for (const [requestId, transfer] of changes) this.set(requestId, transfer);
    this.seal(false);
  }

  clear(): void {
    for (const requestId of this.transfers.keys()) this.set(requestId, undefined);
  }

  /** What the next change set must hold. A `whole` change set replaces those before it. */
  seal(whole: boolean): TransferChange[] {
    const changes = [...(whole ? this.transfers.keys() : this.changed)].map(
      (id): TransferChange => {
        const transfer = this.transfers.get(id);
        return [id, transfer && { ...transfer }];
      },
    );
    if (whole) this.written.clear();
    for (const [id, transfer] of changes) this.written[transfer ? 'add' : 'delete'](id);
    this.changed.clear();
    return changes;
  }
}
