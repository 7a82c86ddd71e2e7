import { format } from 'jsonc-parser';

/** Changes only the white space. */
export function formatJson(text: string): string {
  const edits = format(text, undefined, { insertSpaces: true, tabSize: 2, eol: '\n' });
  // The library's `applyEdits` copies the whole text for each edit.
  let at = 0;
  const pieces = edits.map(({ offset, length, content }) => {
    const piece = text.slice(at, offset) + content;
    at = offset + length;
    return piece;
  });
  return pieces.join('') + text.slice(at);
}
