/**
 * Remembers the calls that must not repeat. A client sends each unanswered call again when it
 * reconnects, and is then given the outcome of the first run.
 */
import { messageOf } from '../core/base/errors';
import type { Outcome } from '../core/protocol/messages/client';

/** Oldest first. A call that has begun and not ended has no outcome. */
export type LedgerRows = { callId: string; outcome?: Outcome }[];

const MAX_ROWS = 100;
const INTERRUPTED =
  'Slowscope’s background was restarted in the middle of this, so it may or may not have been done. It was not tried again.';

export async function outcomeOf(work: () => unknown): Promise<Outcome> {
  try {
    return { result: await work() };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

export class Ledger {
  private readonly running = new Map<string, Promise<Outcome>>();

  /** A host that can be restarted gives the rows that it kept, and a way to store them. */
  constructor(
    private readonly rows: LedgerRows = [],
    private readonly store: () => unknown = () => {},
  ) {}

  /**
   * `resume` finishes a call that a restart has interrupted. Such a call must store the rows
   * itself, in the same write as its effect.
   */
  once(callId: string, work: () => unknown, resume?: () => unknown): Promise<Outcome> {
    const outcome = this.running.get(callId) ?? this.run(callId, work, resume);
    this.running.set(callId, outcome);
    return outcome.finally(() => this.running.delete(callId));
  }

  private async run(callId: string, work: () => unknown, resume?: () => unknown): Promise<Outcome> {
    const known = this.rows.find((row) => row.callId === callId);
    if (known) return known.outcome ?? (resume ? outcomeOf(resume) : { error: INTERRUPTED });
    const row: LedgerRows[number] = { callId };
    if (this.rows.push(row) > MAX_ROWS) this.rows.shift();
    // Storage that is full must not stop the call, which is still remembered in memory.
    if (!resume) await outcomeOf(this.store);
    row.outcome = await outcomeOf(work);
    if (!resume) await outcomeOf(this.store);
    return row.outcome;
  }
}
