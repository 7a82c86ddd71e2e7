/**
 * Where a field's value ends. In plain text a quote or an `&` inside a value looks like the one
 * that ends it, so they are told apart by how the source spelled them.
 */
import type { Stretch } from './edits';
import type { PlainText } from './plain-text';

/** In the plain text. */
export interface Value extends Stretch {
  /** Where the source's value ends, if not where the character at `end` begins. */
  sourceEnd?: number;
}

export const spellingOf = (plain: PlainText, index: number): string =>
  plain.source.slice(plain.startOf(index), plain.endOf(index));

const backslashesIn = (spelling: string): number => spelling.match(/\\|5c/gi)?.length ?? 0;

/** Backslashes at a value's end come in pairs, and have joined the spelling of its closing quote. */
function isClosing(spelling: string, opening: string, following: string): boolean {
  if (!spelling.toLowerCase().endsWith(opening.toLowerCase())) return false;
  if (spelling.length === opening.length) return true;
  const own = backslashesIn(opening);
  const arePairs = (backslashesIn(spelling) - own) % (2 * (own + 1)) === 0;
  return arePairs && /^[\s+]*([,)}\]]|$)/.test(following);
}

/** `start` is just after the opening quote. A value that is never closed was cut short. */
export function quotedValue(plain: PlainText, start: number, limit = plain.text.length): Value {
  const { text } = plain;
  const quote = text[start - 1];
  const opening = spellingOf(plain, start - 1);
  for (let end = start; end < limit; end++) {
    const character = text.charAt(end);
    if (!'"\'\n'.includes(character)) continue;
    const spelling = spellingOf(plain, end);
    const closes =
      character === quote && isClosing(spelling, opening, text.slice(end + 1, end + 40));
    if (closes) return { start, end, sourceEnd: plain.endOf(end) - opening.length };
    const endsOuterText =
      spelling === '\n' || (character === '"' && (quote === "'" || spelling === '"'));
    if (endsOuterText) return { start, end };
  }
  return { start, end: limit };
}

/** The first of `marks` that was percent-encoded no more often than the character before `start`. */
export function endAt(plain: PlainText, start: number, marks: RegExp): number {
  const depth = plain.percentDepthOf(start - 1);
  marks.lastIndex = start;
  for (let mark = marks.exec(plain.text); mark; mark = marks.exec(plain.text)) {
    if (plain.percentDepthOf(marks.lastIndex - 1) <= depth) return mark.index;
  }
  return plain.text.length;
}

/** Also what follows a URL in a stack, in markup or in a sentence. */
const FORM_VALUE_END = /[&#"<>\0- ]|:\d{1,9}:\d{1,9}\)?(?![^\s"])|[');,]{1,3}[\s>]/g;

export const formValue = (plain: PlainText, start: number): Value => ({
  start,
  end: endAt(plain, start, FORM_VALUE_END),
});
