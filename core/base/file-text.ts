/** The text of a file, in whichever Unicode encoding it was saved. */

export function markedCharset([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** Our formats all begin in ASCII, so a zero among the first two bytes gives UTF-16 away. */
function unmarkedCharset([first, second]: Uint8Array): string {
  if (first && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : 'utf-8';
}

/**
 * A text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark.
 * Any other encoding is refused with its place, because a guess would change the text.
 */
export function decodeFile(bytes: Uint8Array): string {
  const charset = markedCharset(bytes) ?? unmarkedCharset(bytes);
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder(charset).decode(bytes);
    const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split('\n').length;
    throw new Error(
      `Line ${line} is not valid ${charset.toUpperCase()} text. Save the file as UTF-8.`,
    );
  }
}
