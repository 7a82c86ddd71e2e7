/**
 * The escapes of URLs, JSON, JavaScript and HTML, and UTF-8, each known by how it ends. `codes` is
 * the text so far, and `end` its length.
 */
import { decodeHTMLStrict } from 'entities/decode';
import { byteString } from '../../base/bytes';

export interface Escape {
  length: number;
  meaning: string;
  isPercent?: boolean;
}

const codeOf = (character: string): number => character.charCodeAt(0);
export const BACKSLASH = codeOf('\\');
const PERCENT = codeOf('%');
const AMPERSAND = codeOf('&');
const SEMICOLON = codeOf(';');
const LETTER_U = codeOf('u');
const LETTER_X = codeOf('x');
const MAX_ENTITY_CHARS = 12;

const AFTER_BACKSLASH = new Map(
  Object.entries({
    '\\': '\\',
    '/': '/',
    '"': '"',
    "'": "'",
    b: '\b',
    f: '\f',
    n: '\n',
    r: '\r',
    t: '\t',
  }).map(([letter, meaning]) => [codeOf(letter), meaning]),
);

function inHex(
  codes: Uint16Array,
  end: number,
  digits: number,
  length: number,
): Escape | undefined {
  const hex = byteString(codes.subarray(end - digits, end));
  if (!/^[\da-f]+$/i.test(hex)) return undefined;
  const meaning = String.fromCharCode(Number.parseInt(hex, 16));
  return { length, meaning, isPercent: codes[end - length] === PERCENT };
}

function entity(codes: Uint16Array, end: number): Escape | undefined {
  for (let length = 4; length <= Math.min(MAX_ENTITY_CHARS, end); length++) {
    if (codes[end - length] !== AMPERSAND) continue;
    const meaning = decodeHTMLStrict(byteString(codes.subarray(end - length, end)));
    return meaning.length <= 2 ? { length, meaning } : undefined;
  }
  return undefined;
}

const isContinuation = (code = 0): boolean => code >= 0x80 && code <= 0xbf;

function utf8(codes: Uint16Array, end: number): Escape | undefined {
  let length = 2;
  while (length < Math.min(4, end) && isContinuation(codes[end - length])) length++;
  const lead = length > end ? 0 : (codes[end - length] as number);
  // A lead byte begins with as many ones as its sequence has bytes.
  if (lead > 0xff || Math.clz32(~lead << 24) !== length) return undefined;
  let point = lead & (0x7f >> length);
  for (let at = end - length + 1; at < end; at++) {
    point = (point << 6) | ((codes[at] as number) & 0x3f);
  }
  if (point < 0x80 || point > 0x10ffff) return undefined;
  return { length, meaning: String.fromCodePoint(point) };
}

export const mayBeginEscape = (code: number): boolean => code === BACKSLASH || code === PERCENT;

/** A quick test before `escapeBefore`. The longest escape that one of those marks begins is `\u0041`. */
export const mayEndEscape = (code: number, charsSinceMark: number): boolean =>
  charsSinceMark <= 5 || code === SEMICOLON || isContinuation(code);

export function escapeBefore(codes: Uint16Array, end: number): Escape | undefined {
  if (end < 2) return undefined;
  const last = codes[end - 1] as number;
  if (codes[end - 2] === BACKSLASH) {
    const meaning = AFTER_BACKSLASH.get(last);
    return meaning === undefined ? undefined : { length: 2, meaning };
  }
  if (last === SEMICOLON) return entity(codes, end);
  if (isContinuation(last)) return utf8(codes, end);
  if (end >= 3 && codes[end - 3] === PERCENT) return inHex(codes, end, 2, 3);
  if (end >= 4 && codes[end - 3] === LETTER_X && codes[end - 4] === BACKSLASH) {
    return inHex(codes, end, 2, 4);
  }
  if (end < 6 || codes[end - 5] !== LETTER_U) return undefined;
  const mark = codes[end - 6];
  return mark === BACKSLASH || mark === PERCENT ? inHex(codes, end, 4, 6) : undefined;
}
