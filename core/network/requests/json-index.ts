/**
 * Where each value of a JSON text lies in it. A value is shown from its place in the text, so a
 * number keeps all its digits, and keys keep their order and their repeats. The index is one array
 * of numbers, so that it crosses from a worker at no cost, however many values there are.
 */
import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { safely } from '../../base/errors';

/** Values are numbered level by level from the root's 0, so each one's children are adjacent. */
export type JsonIndex = Int32Array<ArrayBuffer>;

export interface JsonValue {
  offset: number;
  length: number;
  /** Of its key with the quotes. The length is 0 outside an object. */
  keyOffset: number;
  keyLength: number;
  firstChild: number;
  childCount: number;
}

const NUMBERS_PER_VALUE = 6;

export function valueAt(index: JsonIndex, number: number): JsonValue {
  const at = number * NUMBERS_PER_VALUE;
  const [offset = 0, length = 0, keyOffset = 0, keyLength = 0, firstChild = 0, childCount = 0] =
    index.subarray(at, at + NUMBERS_PER_VALUE);
  return { offset, length, keyOffset, keyLength, firstChild, childCount };
}

function parse(text: string, cut: boolean): Node | undefined {
  const errors: ParseError[] = [];
  // It may be nested too deeply for the parser's stack.
  const root = safely(() => parseTree(text, errors, { disallowComments: true }));
  const [first] = errors;
  return !first || (cut && first.offset + first.length >= text.length - 1) ? root : undefined;
}

/** Nothing if it is no JSON. Text that was cut is indexed as far as it goes. */
export function indexJson(text: string, cut = false): JsonIndex | undefined {
  const root = parse(text, cut);
  if (!root) return undefined;
  const numbers: number[] = [];
  const queue = [root];
  for (const { offset, length, parent, children = [] } of queue) {
    const key = parent?.type === 'property' ? parent.children?.[0] : undefined;
    const firstChild = queue.length;
    for (const child of children) {
      const value = child.type === 'property' ? child.children?.[1] : child;
      if (value) queue.push(value);
    }
    const childCount = queue.length - firstChild;
    numbers.push(offset, length, key?.offset ?? 0, key?.length ?? 0, firstChild, childCount);
  }
  return Int32Array.from(numbers);
}
