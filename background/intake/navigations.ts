import { type Put, TABLES } from '../../core/protocol/records/tables';
import type { DocumentInfo } from '../../host/log/documents';
import type { Log } from '../../host/log/log';
import { TOP_FRAME } from '../frames';

/** A document's own request is stamped a moment before the document's time origin. */
const ORIGIN_SLACK_MS = 50;

/** A prerendered page has a frame id of its own until it is shown. */
export function moveToTop(log: Log, prerenderFrameId: number): void {
  for (const table of TABLES) {
    for (const { frameUrl: _frameUrl, ...record } of log.tables[table].values()) {
      if (record.frameId !== prerenderFrameId || record.imported) continue;
      log.put({ table, record: { ...record, frameId: TOP_FRAME } } as Put);
    }
  }
}

/** Drops what came before a new top document. A prerendered page brings its own past along. */
export function dropBefore(log: Log, { id, frameId }: DocumentInfo, startMs: number): void {
  const own = [...log.documents.values()].filter(
    (document) => document.id === id || (document.present && document.prerenderId),
  );
  const ownIds = new Set([id, ...own.map((document) => document.id)]);
  const ownFrames = new Set<number | undefined>([
    frameId,
    ...own.map((document) => document.frameId),
  ]);
  ownFrames.delete(TOP_FRAME);
  for (const table of TABLES) {
    for (const record of log.tables[table].values()) {
      const old = record.documentId
        ? !ownIds.has(record.documentId)
        : record.startMs < startMs - ORIGIN_SLACK_MS && !ownFrames.has(record.frameId);
      if (old) log.remove(table, record.id);
    }
  }
}
