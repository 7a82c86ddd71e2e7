/** Text and bytes spelled so that sh, bash, zsh and fish all read them the same, and run none of it. */

export const NEXT_LINE = ' \\\n  ';
/** Short enough for a terminal's line, even if each byte is an escape. */
const BYTES_PER_LINE = 750;

/** Inside single quotes fish still reads `\\` and `\'`, so both characters go outside them. */
export const quoted = (text: string): string =>
  text.replace(/['\\]|[^'\\]+/g, (piece) => (/^['\\]/.test(piece) ? `\\${piece}` : `'${piece}'`)) ||
  "''";

const inOctal = (byte: string): string => `\\0${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;

/**
 * A command that prints these bytes, given as a character for each. `printf` is built into each
 * shell, so no system's limit on a program's arguments applies to it.
 */
export function printing(bytes: string): string {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    lines.push(`'${bytes.slice(at, at + BYTES_PER_LINE).replace(/[^ -~]|['\\]/g, inOctal)}'`);
  }
  return `printf '%b' ${lines.join(NEXT_LINE)}`;
}
