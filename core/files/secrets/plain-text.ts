/**
 * Text with every escape undone, however they are nested, and the way back to its source. A secret
 * and all its escaped forms have the same plain text.
 *
 * Characters go on a stack, and an escape on top is replaced by its meaning, which may in turn end
 * another. Each replacement shortens the stack, so any depth takes linear time.
 */
import { byteString } from '../../base/bytes';
import { BACKSLASH, escapeBefore } from './escapes';

export interface PlainText {
  source: string;
  text: string;
  /** Where the character at `index` of `text` begins and ends in `source`. */
  startOf(index: number): number;
  endOf(index: number): number;
  /** How many times that character was percent-encoded. */
  percentDepthOf(index: number): number;
}

const MAY_HAVE_ESCAPES = /[%\\;\0\xc2-\xf4]/;

export function plainTextOf(source: string): PlainText {
  if (!MAY_HAVE_ESCAPES.test(source)) {
    return {
      source,
      text: source,
      startOf: (index) => index,
      endOf: (index) => index + 1,
      percentDepthOf: () => 0,
    };
  }
  const codes = new Uint16Array(source.length);
  const starts = new Int32Array(source.length);
  const ends = new Int32Array(source.length);
  const depths = new Int32Array(source.length);
  let length = 0;
  function push(code: number, start: number, end: number, depth: number): void {
    codes[length] = code;
    starts[length] = start;
    ends[length] = end;
    depths[length++] = depth;
  }

  for (let at = 0; at < source.length; at++) {
    push(source.charCodeAt(at), at, at + 1, 0);
    for (let found = escapeBefore(codes, length); found; found = escapeBefore(codes, length)) {
      length -= found.length;
      const start = starts[length] as number;
      const depth = (depths[length] as number) + (found.isPercent ? 1 : 0);
      for (let unit = 0; unit < found.meaning.length; unit++) {
        push(found.meaning.charCodeAt(unit), start, at + 1, depth);
      }
    }
  }

  // A backslash is lost when an escape follows it, so none counts. A lone zero is half of UTF-16.
  const stacked = length;
  length = 0;
  for (let index = 0, before = -1; index < stacked; index++) {
    const code = codes[index] as number;
    const isLoneZero = code === 0 && before !== 0 && codes[index + 1] !== 0;
    before = code;
    if (code === BACKSLASH || isLoneZero) continue;
    push(code, starts[index] as number, ends[index] as number, depths[index] as number);
  }

  return {
    source,
    text: byteString(codes.subarray(0, length)),
    startOf: (index) => (index < length ? (starts[index] as number) : source.length),
    endOf: (index) => ends[index] ?? 0,
    percentDepthOf: (index) => depths[index] ?? 0,
  };
}
