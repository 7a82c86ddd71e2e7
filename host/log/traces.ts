/** What the wire has told of requests that have no row yet. Most find one before they are written. */
import type { Trace } from '../../core/network/wire/trace';

/** Without a trace, the one that was stored is gone. */
export type TraceChange = [requestId: string, trace: Trace | undefined];

export class KeptTraces {
  private readonly traces = new Map<string, Trace>();
  private readonly changed = new Set<string>();
  private readonly written = new Set<string>();

  all(): Trace[] {
    return [...this.traces.values()];
  }

  /** True if there is something to write. */
  set(requestId: string, trace: Trace | undefined): boolean {
    if (trace) this.traces.set(requestId, trace);
    else this.traces.delete(requestId);
    if (trace || this.written.has(requestId)) this.changed.add(requestId);
    else this.changed.delete(requestId);
    return this.changed.size > 0;
  }

  restore(changes: TraceChange[]): void {
    for (const [requestId, trace] of changes) this.set(requestId, trace);
    this.seal(false);
  }

  clear(): void {
    for (const requestId of this.traces.keys()) this.set(requestId, undefined);
  }

  /** What the next entry must hold. A `whole` entry replaces those before it. */
  seal(whole: boolean): TraceChange[] {
    const changes = [...(whole ? this.traces.keys() : this.changed)].map((id): TraceChange => {
      const trace = this.traces.get(id);
      return [id, trace && { ...trace }];
    });
    if (whole) this.written.clear();
    for (const [id, trace] of changes) this.written[trace ? 'add' : 'delete'](id);
    this.changed.clear();
    return changes;
  }
}
