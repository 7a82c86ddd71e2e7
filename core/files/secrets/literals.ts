/**
 * Reads objects and lists out of plain text, as JSON, JavaScript and GraphQL write them. The text
 * may be cut short or be none of these, so a reading stops at the first thing that it cannot take.
 * It always says how far it looked, and a search that goes on from there takes linear time.
 */
import { MAX_NAME_CHARS } from './names';
import { matchAt, type PlainText } from './plain-text';
import { quotedValue, spellingOf, type Value } from './value-ends';

export interface Literal extends Value {
  /** A string's stretch is without its quotes. A word is anything else that stands bare. */
  kind: 'object' | 'list' | 'string' | 'number' | 'word';
  /** Where the text goes on after it. */
  next: number;
  /** Those of a list have no names. */
  members?: [name: string, value: Literal][];
}

/** A form writes a space as `+`. GraphQL needs no commas, and has comments. */
const GAP = /[\s,+]*/y;
const COMMENT = /#[^\n]{0,500}/y;
const WORD = /[\w$!.-]*(?:(?<=\de)\+\d+)?/iy;
const NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;
const BLOCK_QUOTE = '"""';

export const textOf = ({ text }: PlainText, { start, end }: Value): string =>
  text.slice(start, end);

function afterGap(text: string, from: number): number {
  for (let at = from; ; at = COMMENT.lastIndex) {
    const end = at + (matchAt(GAP, text, at)?.[0].length ?? 0);
    if (text[end] !== '#' || !matchAt(COMMENT, text, end)) return end;
  }
}

function stringAt(plain: PlainText, at: number, limit: number): Literal {
  const { text } = plain;
  if (text.startsWith(BLOCK_QUOTE, at) && spellingOf(plain, at) === spellingOf(plain, at + 2)) {
    const start = at + BLOCK_QUOTE.length;
    const closing = text.indexOf(BLOCK_QUOTE, start);
    const end = closing < 0 ? limit : Math.min(closing, limit);
    return { kind: 'string', start, end, next: end + BLOCK_QUOTE.length };
  }
  const { start, end, sourceEnd } = quotedValue(plain, at + 1, limit);
  return { kind: 'string', start, end, sourceEnd, next: end + 1 };
}

/** An object or a list is only opened. Where nothing can be read, it is a word of no length. */
function literalAt(plain: PlainText, start: number, limit: number): Literal {
  const first = plain.text[start];
  if (first === '"' || first === "'") return stringAt(plain, start, limit);
  if (first === '{' || first === '[') {
    const kind = first === '{' ? 'object' : 'list';
    return { kind, start, end: start, next: start + 1, members: [] };
  }
  const word = matchAt(WORD, plain.text, start)?.[0] ?? '';
  const end = start + word.length;
  return { kind: NUMBER.test(word) ? 'number' : 'word', start, end, next: end };
}

function filled(plain: PlainText, root: Literal, limit: number): Literal {
  const { text } = plain;
  const open = [root];
  let at = root.next;
  for (let group = open.at(-1); group; group = open.at(-1)) {
    at = afterGap(text, at);
    if (at >= limit) break;
    if ('}])'.includes(text.charAt(at))) {
      group.next = ++at;
      open.pop();
      continue;
    }
    let name = '';
    if (group.kind === 'object') {
      const key = literalAt(plain, at, limit);
      at = afterGap(text, key.next);
      if (key.members || text[at] !== ':') break;
      name = textOf(plain, key).slice(-MAX_NAME_CHARS);
      at = afterGap(text, at + 1);
    }
    const value = literalAt(plain, at, limit);
    if (value.next <= at) break;
    at = value.next;
    group.members?.push([name, value]);
    if (value.members) open.push(value);
  }
  for (const group of open) group.next = at;
  return root;
}

export function readLiteral(plain: PlainText, start: number, limit = plain.text.length): Literal {
  const literal = literalAt(plain, start, limit);
  return literal.members ? filled(plain, literal, limit) : literal;
}

/** The rest of an object or of a list of arguments, from the member that begins at `start`. */
export const readMembers = (plain: PlainText, start: number): Literal =>
  filled(plain, { kind: 'object', start, end: start, next: start, members: [] }, plain.text.length);

/** The JSON that a string holds, or else the literal itself. */
export function unwrapped(plain: PlainText, literal: Literal): Literal {
  const { kind, start, end } = literal;
  const holdsJson = kind === 'string' && /^[[{]\s*["{[]/.test(plain.text.slice(start, start + 20));
  return holdsJson ? readLiteral(plain, start, end) : literal;
}

/** Each object that has a member which `name` finds, from that member on, and all objects in it. */
export function* objectsWith(plain: PlainText, name: RegExp): Generator<Map<string, Literal>> {
  for (let found = matchAt(name, plain.text, 0); found; ) {
    const root = readMembers(plain, found.index);
    const groups = [root];
    for (const { kind, members = [] } of groups) {
      if (kind === 'object') yield new Map(members);
      for (const [, value] of members) if (value.members) groups.push(value);
    }
    found = matchAt(name, plain.text, Math.max(root.next, found.index + 1));
  }
}

/** Leaves out each literal that is inside another, so that no text is gone through twice. */
export function outermost<Note>(noted: [Literal, Note][]): [Literal, Note][] {
  let readUntil = 0;
  return noted
    .sort(([a], [b]) => a.start - b.start)
    .filter(([{ start, next }]) => {
      if (start < readUntil) return false;
      readUntil = next;
      return true;
    });
}
