/** Indexed JSON as the rows of a tree. */

import { safely } from '../../base/errors';
import { excerpt } from '../../base/excerpt';
import { type JsonIndex, type JsonValue, valueAt } from './json-index';

export interface JsonRow {
  key: string;
  depth: number;
  /** Unset where there is nothing inside. */
  open?: boolean;
  /** The value's number in the index. */
  number: number;
  /** Its place among its siblings. The root has none. */
  position?: number;
  /** Set on a row that stands for this stretch of the value's children. */
  range?: [from: number, to: number];
}

export type JsonType = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

const PREVIEW_CHARS = 160;
const OPEN_AT_FIRST = { depth: 3, children: 12 };
/** More children than this are folded into ranges. */
const MAX_LISTED = 10_000;
const RANGE_SIZE = 1000;

const TYPES_BY_START: Record<string, JsonType> = {
  '{': 'object',
  '[': 'array',
  '"': 'string',
  t: 'boolean',
  f: 'boolean',
  n: 'null',
};

export const jsonTypeOf = (text: string, { offset }: JsonValue): JsonType =>
  TYPES_BY_START[text.charAt(offset)] ?? 'number';

/** The body may have been cut inside it. */
const unquoted = (source: string): string => safely(() => JSON.parse(source)) ?? source.slice(1);

/** A string's own text, or any other value's source. */
export function contentOf(text: string, value: JsonValue): string {
  const source = text.slice(value.offset, value.offset + value.length);
  return jsonTypeOf(text, value) === 'string' ? unquoted(source) : source;
}

export function previewOf(text: string, { offset, length }: JsonValue): string {
  return excerpt(text.slice(offset, offset + length), PREVIEW_CHARS).replace(/\n\s*/g, ' ');
}

/** Its key or its place. The root has neither. */
export function labelOf(text: string, index: JsonIndex, row: JsonRow): string | undefined {
  if (row.range) return `[${row.range[0]} … ${row.range[1] - 1}]`;
  const { keyOffset, keyLength } = valueAt(index, row.number);
  if (keyLength === 0) return row.position?.toString();
  return excerpt(unquoted(text.slice(keyOffset, keyOffset + keyLength)), PREVIEW_CHARS);
}

/** `toggled` says, by key, which rows a person has opened or closed. */
export function jsonRows(index: JsonIndex, toggled: ReadonlyMap<string, boolean>): JsonRow[] {
  const rows: JsonRow[] = [];

  function addChildren(parent: JsonValue, depth: number, from: number, to: number): void {
    for (let position = from; position < to; position++) {
      addValue(parent.firstChild + position, depth, position, parent.childCount);
    }
  }

  function addRanges(number: number, depth: number): void {
    const value = valueAt(index, number);
    for (let from = 0; from < value.childCount; from += RANGE_SIZE) {
      const to = Math.min(from + RANGE_SIZE, value.childCount);
      const key = `${value.offset} from ${from}`;
      const open = toggled.get(key) ?? false;
      rows.push({ key, depth, open, number, range: [from, to] });
      if (open) addChildren(value, depth + 1, from, to);
    }
  }

  function addValue(number: number, depth: number, position?: number, siblings = 0): void {
    const value = valueAt(index, number);
    const { childCount } = value;
    // Unlike its number, a value's offset stays as more of a body comes.
    const key = String(value.offset);
    const small =
      depth < OPEN_AT_FIRST.depth && Math.max(childCount, siblings) <= OPEN_AT_FIRST.children;
    const open = childCount > 0 ? (toggled.get(key) ?? (depth === 0 || small)) : undefined;
    rows.push({ key, depth, open, number, position });
    if (!open) return;
    if (childCount > MAX_LISTED) addRanges(number, depth + 1);
    else addChildren(value, depth + 1, 0, childCount);
  }

  addValue(0, 0);
  return rows;
}
