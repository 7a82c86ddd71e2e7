/** Finds the parts of pasted code, in any of its languages, without running or fully parsing it. */

const STRING_OR_COMMENT =
  /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`[^`]*`|\/\*[\s\S]*?\*\/|\/\/.*\n/g;

/** On one line, with no comments, and no quotes around keys. */
export const tidied = (code: string): string =>
  code
    .replace(STRING_OR_COMMENT, (found, at: number) => {
      if (found.startsWith('/')) return ' ';
      const isKey = /^.\w+.$/.test(found) && code[at + found.length] === ':';
      return isKey ? found.slice(1, -1) : found;
    })
    .replace(/\s+/g, ' ')
    .trim();

/** The same length, with the inside of each string blanked, so that no search finds its text. */
export const masked = (code: string): string =>
  code.replace(STRING_OR_COMMENT, (found) => `'${'_'.repeat(found.length - 2)}'`);

export const unquoted = (text: string): string => text.trim().replace(/^(['"`])(.*)\1$/, '$2');

/** From `start` up to a separator, or a closing bracket, that is outside all brackets. */
export function partAt(code: string, start: number, separators = ',;'): string {
  const mask = masked(code);
  let depth = 0;
  let end = start;
  for (; end < mask.length; end++) {
    const character = mask[end] as string;
    if ('([{'.includes(character)) depth++;
    else if (
      ')]}'.includes(character) ? --depth < 0 : depth === 0 && separators.includes(character)
    )
      break;
  }
  return code.slice(start, end);
}

export function partsOf(code: string, separator = ','): string[] {
  const parts: string[] = [];
  for (let at = 0; at < code.length; at += (parts.at(-1) as string).length + 1) {
    parts.push(partAt(code.slice(at), 0, separator));
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** What follows the first match outside strings. With no separators, all that its bracket holds. */
export function after(code: string, pattern: RegExp, separators?: string): string | undefined {
  const found = pattern.exec(masked(code));
  return found ? partAt(code, found.index + found[0].length, separators).trim() : undefined;
}

/** The value after `key:`. */
export const field = (code: string, key: string): string | undefined =>
  after(code, new RegExp(`(?<![\\w.-])(?:${key}) ?:`));

/** Throws if it is there, and is no number in the range. */
export function numberField(
  code: string,
  key: string,
  min: number,
  max: number,
): number | undefined {
  const text = field(code, key);
  if (text === undefined) return undefined;
  const value = text ? Number(text) : Number.NaN;
  if (value >= min && value <= max) return value;
  throw new Error(`${key} must be a number from ${min} to ${max}.`);
}
