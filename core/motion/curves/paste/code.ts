/** Finds the parts of pasted code, in any of its languages, without running or fully parsing it. */
import { readExpression } from '../expression';
import { evaluator } from '../formula';

const STRING_OR_COMMENT =
  /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`[^`]*`|\/\*[\s\S]*?\*\/|\/\/.*/g;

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

/** A name and its arguments, if the text is one call and nothing more. */
export function callOf(text: string): { name: string; args: string[] } | undefined {
  const [opening, name = ''] = /^(?:const |new )?([\w.]+) ?\(/.exec(text) ?? [];
  const inside = opening === undefined ? undefined : partAt(text, opening.length, '');
  if (inside === undefined || `${opening}${inside})` !== text) return undefined;
  return { name, args: partsOf(inside) };
}

/** A number, or plain arithmetic such as `1 / 3`. Anything else gives NaN. */
export function numberOf(text = ''): number {
  const plain = text.replace(/(?<=\d)_+(?=\d)/g, '');
  try {
    return /^[\d\s.e()*/+-]+$/i.test(plain) ? evaluator(readExpression(plain))(0) : Number.NaN;
  } catch {
    return Number.NaN;
  }
}

/** Throws unless the text is a number in the range. `what` starts the message. */
export function numberIn(text: string | undefined, what: string, min: number, max: number): number {
  const value = numberOf(text);
  if (value >= min && value <= max) return value;
  throw new Error(`${what} must be a number from ${min} to ${max}.`);
}

/** Throws if it is there, and is no number in the range. */
export function numberField(
  code: string,
  key: string,
  min: number,
  max: number,
): number | undefined {
  const text = field(code, key);
  return text === undefined ? undefined : numberIn(text, key, min, max);
}
