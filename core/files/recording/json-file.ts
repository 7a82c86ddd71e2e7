/** Reading a JSON file, with errors that name the cause and the place. */
import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { messageOf } from '../../base/errors';
import { excerpt } from '../../base/excerpt';
import { decodeFile } from '../../base/file-text';

const MAX_FILE_MB = 256;
export const MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024;

export type FileContent = Uint8Array | ArrayBuffer | string;

/** For use before a file is read into memory. */
export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const size = Math.ceil(bytes / 1024 / 1024);
  throw new Error(`The file is ${size} MB, and the limit is ${MAX_FILE_MB} MB.`);
}

function textOf(content: FileContent): string {
  if (typeof content === 'string') {
    checkFileSize(content.length);
    return content;
  }
  const bytes = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
  if (!ArrayBuffer.isView(bytes)) {
    throw new TypeError('Give the content of the file: a Uint8Array, an ArrayBuffer or a string.');
  }
  checkFileSize(bytes.byteLength);
  const [first, second] = bytes;
  if ((first === 0x50 && second === 0x4b) || (first === 0x1f && second === 0x8b)) {
    throw new Error('The file is compressed. Unpack it, and open the file inside.');
  }
  return decodeFile(bytes);
}

const SYNTAX_FAULTS: Record<string, string> = {
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'more text follows the end of the JSON',
  InvalidCommentToken: 'JSON allows no comments',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidCharacter: 'a string holds a raw control character',
  InvalidEscapeCharacter: 'a string holds an unknown escape',
  InvalidUnicode: 'a string holds a broken \\u escape',
};

/** Each engine words `JSON.parse`'s errors in its own way, and some give no place. */
function throwSyntaxFault(text: string): void {
  const onError = (
    code: ParseErrorCode,
    offset: number,
    length: number,
    line: number,
    column: number,
  ): never => {
    const name = printParseErrorCode(code);
    const found = JSON.stringify(text.slice(offset, offset + Math.min(length, 30)));
    const atEnd = offset > 0 && offset + length >= text.trimEnd().length;
    const cause =
      atEnd && !/[\]}]/.test(text.charAt(offset)) && name !== 'EndOfFileExpected'
        ? 'it ends too soon, so it may have been cut short'
        : (SYNTAX_FAULTS[name] ?? `${found} does not belong there`);
    throw new Error(
      `The file is not valid JSON at line ${line + 1}, column ${column + 1}: ${cause}.`,
    );
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    // Otherwise it is nested too deeply for the locator's stack.
    if ((error as Error).name === 'Error') throw error;
  }
}

export function readJsonFile(content: FileContent): unknown {
  const text = textOf(content).replace(/^\uFEFF+/, '');
  if (!/\S/.test(text)) throw new Error('The file is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    throwSyntaxFault(text);
    throw new Error(`The file is not valid JSON: ${excerpt(messageOf(error), 120)}`);
  }
}
