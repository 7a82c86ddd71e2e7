/**
 * Text with every escape undone, however they are nested, and the way back to its source. A secret
 * and all its escaped forms have the same plain text.
 *
 * Characters go on a stack, and an escape on top is replaced by its meaning, which may in turn end
 * another. Each replacement shortens the stack, so any depth takes linear time.
 */
import { byteString } from '../../base/bytes';
import { BACKSLASH, escapeBefore, mayBeginEscape, mayEndEscape } from './escapes';

export interface PlainText {
  source: string;
  text: string;
  /** Where the character at `index` of `text` begins and ends in `source`. */
  startOf(index: number): number;
  endOf(index: number): number;
  /** How many times that character was percent-encoded. */
  percentDepthOf(index: number): number;
}

/** `pattern` is sticky, to be tried at `at` alone, or global, to be looked for from there on. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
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
  // Most texts are short, and making a buffer takes longer than going through one.
  const size = source.length;
  const buffer = new ArrayBuffer(14 * size);
  const starts = new Int32Array(buffer, 0, size);
  const ends = new Int32Array(buffer, 4 * size, size);
  const depths = new Int32Array(buffer, 8 * size, size);
  const codes = new Uint16Array(buffer, 12 * size, size);
  let length = 0;
  function push(code: number, start: number, end: number, depth: number): void {
    codes[length] = code;
    starts[length] = start;
    ends[length] = end;
    depths[length++] = depth;
  }

  let lastMarkAt = -Infinity;
  for (let at = 0; at < size; at++) {
    const code = source.charCodeAt(at);
    push(code, at, at + 1, 0);
    if (mayBeginEscape(code)) lastMarkAt = at;
    if (!mayEndEscape(code, at - lastMarkAt)) continue;
    for (let found = escapeBefore(codes, length); found; found = escapeBefore(codes, length)) {
      // What it leaves on the stack may be the start of another.
      lastMarkAt = at;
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
