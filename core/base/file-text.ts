import { markedCharset } from '../protocol/body';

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
