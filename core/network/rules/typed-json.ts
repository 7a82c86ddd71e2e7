/** JSON that a person typed, in a rules file or as a patch. Comments and trailing commas pass. */
import {
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { excerpt } from '../../base/excerpt';

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `Line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

const digitsOf = (number: string): string =>
  number
    .replace(/e.*/i, '')
    .replace(/\D/g, '')
    .replace(/^0+/, '')
    .replace(/(?<!0)0+$/, '');

/** A rule holds numbers as JavaScript does, and must not send other digits than were typed. */
function checkNumbers(text: string, { type, value, offset, length, children = [] }: Node): void {
  for (const child of children) checkNumbers(text, child);
  if (type !== 'number') return;
  const typed = text.slice(offset, offset + length);
  if (digitsOf(typed) === digitsOf(String(value))) return;
  throw new SyntaxError(
    `${placeOf(text, offset)} has ${excerpt(typed)}, which a rule could only keep as ${value}. Put it in quotes, or replace the whole body.`,
  );
}

/** Throws a `SyntaxError` that names the line, or the engine's own error for too deep a nesting. */
export function parseTypedJson(text: string): unknown {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first) {
    const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
    throw new SyntaxError(
      `${placeOf(text, first.offset)} is not valid JSON: ${cause.toLowerCase()}.`,
    );
  }
  if (!root) return undefined;
  checkNumbers(text, root);
  // The library's objects have no prototype.
  return structuredClone(getNodeValue(root));
}
