/**
 * Where a log is stored. Each write is one change set of all that changed, and one segment of all the
 * new body chunks, because IndexedDB's cost goes by the number of rows far more than by their size.
 */

import type { BlobBody } from '../../core/files/recording/binary-slice';
import type { Losses } from '../../core/protocol/messages/client';
import type { Body, Chunk } from '../../core/protocol/records/body';
import type { Change } from '../../core/protocol/records/tables';
import type { DocumentInfo } from './documents';
import type { TransferChange } from './transfers';

/** Only the extension's disk is given bodies that lie in a blob. */
export type StoredChunk = Omit<Chunk, 'body'> & { body: Body | BlobBody };

export interface SegmentInfo {
  number: number;
  /** How much of each request's bodies it holds, by request id. */
  chars: [id: string, chars: number][];
}

export interface ChangeSet {
  changes: Change[];
  documents: DocumentInfo[];
  transfers: TransferChange[];
  segments: SegmentInfo[];
  /** Segments with a lower number are gone. */
  firstSegment: number;
  losses: Losses;
}

export interface Write {
  /** Of the change set and of its segment. */
  number: number;
  changeSet: ChangeSet;
  chunks: StoredChunk[];
  /** The change set holds the whole log, and replaces those before it. */
  whole: boolean;
}

export interface Journal {
  /** All or nothing. */
  write(write: Write): Promise<void>;
  dropSegmentsBelow(number: number): Promise<void>;
  readSegment(number: number): Promise<StoredChunk[]>;
  readChangeSets(): Promise<{ changeSets: ChangeSet[]; lastNumber: number }>;
}

/** For private windows, whose logs never reach the disk. The log itself holds the records. */
export function memoryJournal(): Journal {
  const segments = new Map<number, StoredChunk[]>();
  return {
    async write({ number, chunks }) {
      if (chunks.length > 0) segments.set(number, chunks);
    },
    async dropSegmentsBelow(limit) {
      for (const number of segments.keys()) if (number < limit) segments.delete(number);
    },
    readSegment: async (number) => segments.get(number) ?? [],
    readChangeSets: async () => ({ changeSets: [], lastNumber: 0 }),
  };
}
