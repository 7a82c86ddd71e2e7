/** From a file to an inspection's log. The whole file is checked before any of it is added. */

import type { Call } from '../../protocol/messages/calls';
import { TABLES } from '../../protocol/records/tables';
import { fromHar } from '../har/import';
import { type BinarySlice, encodeSlice } from './binary-slice';
import { isRecording, parseRecording, type Recording } from './format';
import { type FileContent, readJsonFile } from './json-file';
import { type Slice, slicesOf } from './slices';

/** Puts bytes where the background can fetch them, which is many times faster than a call. */
export type Lend = (pieces: BinarySlice['pieces']) => Promise<{ url: string; takeBack(): void }>;

/** A smaller file goes in one call. */
const MIN_LENT_CHARS = 100_000;
/** The next slices are made and fetched while one is stored. */
const SLICES_UNDER_WAY = 6;

function harAsRecording(json: unknown): Recording {
  return { animations: [], requests: fromHar(json), inputs: [], observations: [], navigations: [] };
}

export function readHar(content: FileContent): Recording {
  const json = readJsonFile(content);
  if (isRecording(json)) throw new Error('This is a Slowscope recording, not a HAR file.');
  return harAsRecording(json);
}

export const readSavedRecording = (content: FileContent): Recording =>
  parseRecording(readJsonFile(content));

/** A HAR file or a recording, whichever it turns out to be. */
export function readEitherFile(content: FileContent): Recording {
  const json = readJsonFile(content);
  return isRecording(json) ? parseRecording(json) : harAsRecording(json);
}

async function sendAsBinary(call: Call, slice: Slice, lend: Lend): Promise<boolean> {
  const { pieces, headBytes } = encodeSlice(slice);
  const loan = await lend(pieces).catch(() => undefined);
  return (
    !!loan && call({ type: 'importBinarySlice', url: loan.url, headBytes }).finally(loan.takeBack)
  );
}

/** `onProgress` hears, after each slice, the share of the records that are in, from 0 to 1. */
export async function addToLog(
  call: Call,
  recording: Recording,
  lend?: Lend,
  onProgress?: (share: number) => void,
): Promise<void> {
  const total = TABLES.reduce((sum, table) => sum + recording[table].length, 0);
  const underWay: Promise<void>[] = [];
  /** Nothing once the host has failed to fetch a slice. */
  let lender = lend;
  let added = 0;

  async function send(slice: Slice): Promise<void> {
    const { puts, bodies, chars } = slice;
    const isSmallFile = puts.length === total && chars < MIN_LENT_CHARS;
    if (!lender || isSmallFile || !(await sendAsBinary(call, slice, lender))) {
      lender = undefined;
      await call({ type: 'import', puts, bodies });
    }
    added += puts.length;
    onProgress?.(added / total);
  }

  try {
    for (const slice of slicesOf(recording)) {
      const sending = send(slice);
      // Its failure is heard when its turn comes.
      sending.catch(() => {});
      underWay.push(sending);
      // Plain calls are large, and go one by one.
      while (underWay.length >= (lender ? SLICES_UNDER_WAY : 1)) await underWay.shift();
    }
    await Promise.all(underWay);
  } finally {
    await Promise.allSettled(underWay);
  }
}
