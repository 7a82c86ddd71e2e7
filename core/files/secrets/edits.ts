/** Changes to a text, made so that all around them stays as it is. */

export const BLANK = 'REDACTED';

export interface Stretch {
  start: number;
  end: number;
}

export interface Edit extends Stretch {
  text: string;
  /** The value that it takes out, or a part of, as plain text. */
  secret: string;
  /** For where the length must hold, if padding `text` would not do. */
  sameLength?: string;
}

/** A number stays a number, since it may stand bare in JSON. */
export const blankNumber = (number: string): string => number.replace(/\d/g, '9');

/** In order. Of edits that overlap, the first takes in the others. */
export function merged(edits: Edit[]): Edit[] {
  const apart: Edit[] = [];
  for (const edit of edits.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = apart.at(-1);
    if (last && edit.start < last.end) last.end = Math.max(last.end, edit.end);
    else apart.push({ ...edit });
  }
  return apart;
}

/** For bytes and base64, where a change of length would break what follows. */
export function keepingLength({ start, end, text, secret, sameLength = text }: Edit): Edit {
  // What would have been taken out keeps its last character, which parts it from the rest.
  if (!text) return keepingLength({ start, end: end - 1, text: BLANK, secret });
  const filler = text === BLANK ? 'x' : text;
  return { start, end, secret, text: sameLength.padEnd(end - start, filler).slice(0, end - start) };
}

/** The edits are in order, and apart. */
export function edited(source: string, edits: Edit[]): string {
  let at = 0;
  const pieces = edits.map(({ start, end, text }) => {
    const piece = source.slice(at, start) + text;
    at = end;
    return piece;
  });
  return pieces.join('') + source.slice(at);
}
