/**
 * What the base64 in a text may say. Nothing marks where base64 begins, so all the runs of its
 * digits are joined, and read from each of the four places that a group can start at.
 */
import { type Edit, edited, keepingLength } from './edits';

export interface Reading {
  /** A character for each byte. */
  bytes: string;
  /** Turns edits of `bytes` into edits of the text's digits, so that it stays base64. */
  editsOfText(edits: Edit[]): Edit[];
}

interface Run {
  atInText: number;
  atInDigits: number;
  length: number;
}

/** Eight digits are six bytes, the shortest secret that is looked for. */
const RUN = /[\w+/-]{8}[\w+/-]*/g;
const NEXT_LINE = /\r?\n([\w+/-]+)/y;
/** PEM and MIME wrap their lines at 64 and 76. */
const MIN_WRAPPED_DIGITS = 60;
/** Zeros, which keep one run's bytes apart from the next one's. */
const GAP = 'AAAA';

function joinRuns(text: string): { digits: string; runs: Run[] } {
  const pieces: string[] = [];
  const runs: Run[] = [];
  let atInDigits = 0;
  function add(piece: string, atInText?: number): void {
    pieces.push(piece);
    if (atInText !== undefined) runs.push({ atInText, atInDigits, length: piece.length });
    atInDigits += piece.length;
  }
  RUN.lastIndex = 0;
  for (let found = RUN.exec(text); found; found = RUN.exec(text)) {
    let run = found[0];
    // Most runs are mere words.
    if (!/[A-Z]/.test(run)) continue;
    add(GAP);
    add(run, found.index);
    while (run.length >= MIN_WRAPPED_DIGITS) {
      NEXT_LINE.lastIndex = RUN.lastIndex;
      run = NEXT_LINE.exec(text)?.[1] ?? '';
      if (!run) break;
      RUN.lastIndex = NEXT_LINE.lastIndex;
      add(run, NEXT_LINE.lastIndex - run.length);
    }
  }
  const digits = [...pieces, GAP, GAP].join('').replaceAll('-', '+').replaceAll('_', '/');
  return { digits, runs };
}

/** Only the digits that differ are touched, so the others keep their own alphabet and escapes. */
function changedDigits(runs: Run[], bytes: string, inner: Edit[], skipped: number): Edit[] {
  const before = btoa(bytes);
  const after = btoa(edited(bytes, inner.map(keepingLength)));
  const edits: Edit[] = [];
  let cause = 0;
  for (const { atInText, atInDigits, length } of runs) {
    for (let offset = 0; offset < length; offset++) {
      const at = atInDigits + offset - skipped;
      if (before[at] === after[at]) continue;
      // A byte has eight bits, and a digit six.
      while (8 * (inner[cause] as Edit).end <= 6 * at) cause++;
      const { secret } = inner[cause] as Edit;
      const start = atInText + offset;
      edits.push({ start, end: start + 1, text: after.charAt(at), secret });
    }
  }
  return edits;
}

export function* base64Readings(text: string): Generator<Reading> {
  const { digits, runs } = joinRuns(text);
  if (runs.length === 0) return;
  for (let skipped = 0; skipped < 4; skipped++) {
    const groups = digits.slice(skipped, digits.length - ((digits.length - skipped) % 4));
    const bytes = atob(groups);
    yield { bytes, editsOfText: (edits) => changedDigits(runs, bytes, edits, skipped) };
  }
}
