/** Which of a tab's documents are there now, and what becomes of their records when they go. */
import { timelineMsAt } from '../../core/protocol/setting';
import type { DocumentInfo } from '../../host/log/documents';
import type { Log } from '../../host/log/log';
import type { Session } from '../storage/session';

export class Documents {
  constructor(
    private readonly session: Session,
    private readonly log: Log,
  ) {}

  present(): DocumentInfo[] {
    return [...this.log.documents.values()].filter(({ present }) => present);
  }

  inFrame(frameId: number): DocumentInfo[] {
    return this.present().filter((document) => document.frameId === frameId);
  }

  /** A document that has gone will never say how its open records ended. */
  close(documents: DocumentInfo[]): void {
    if (documents.length === 0) return;
    const { log } = this;
    const endMs = timelineMsAt(this.session.setting, Date.now());
    const gone = new Set<string | undefined>(documents.map(({ id }) => id));
    for (const document of documents) log.saveDocument(Object.assign(document, { present: false }));

    for (const record of log.tables.animations.values()) {
      if (!gone.has(record.documentId) || (record.state !== 'running' && record.state !== 'paused'))
        continue;
      log.put({ table: 'animations', record: { ...record, state: 'cancelled', endMs } });
    }
    for (const record of log.tables.requests.values()) {
      const open = record.state === 'pending' || record.state === 'streaming';
      // A beacon is made to outlive its page.
      if (!open || !gone.has(record.documentId) || record.kind === 'beacon') continue;
      log.put({
        table: 'requests',
        record: {
          ...record,
          state: 'failed',
          error: 'The page was left before it ended.',
          held: undefined,
          endMs,
          durationMs: Math.max(0, Date.now() - record.startEpochMs),
        },
      });
    }
  }
}
