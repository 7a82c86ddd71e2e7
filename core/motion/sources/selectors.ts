/** Takes apart selectors as the browser prints them. */

const PIECE = /\\.|"(?:\\.|[^"\\])*"|./gs;
const PASSING_STATE =
  /(?<!\\):(?:hover|active|focus(?:-visible|-within)?|checked|disabled|open|popover-open|target|(?:user-)?(?:in)?valid|placeholder-shown)(?![\w-])/g;
const ATTRIBUTE = /(?<!\\)\[(?:"(?:\\.|[^"\\])*"|[^\]"])*\]/g;
const ANYTHING = ':where(*)';

function splitOutside(selector: string, separators: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [piece] of selector.matchAll(PIECE)) {
    if (piece === '(' || piece === '[') depth++;
    if (piece === ')' || piece === ']') depth--;
    if (depth === 0 && separators.includes(piece)) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

export const splitList = (list: string): string[] => splitOutside(list, ',');

/** The part that is about the element itself. */
export const subjectOf = (selector: string): string => splitOutside(selector, ' >+~').at(-1) ?? '';

export const withoutStates = (selector: string): string =>
  selector.replace(PASSING_STATE, ANYTHING).replaceAll(`:not(${ANYTHING})`, ANYTHING);

export const withoutAttributes = (selector: string): string =>
  selector.replace(ATTRIBUTE, ANYTHING).replaceAll(`:not(${ANYTHING})`, ANYTHING);

/** As one number. It adds up the alternatives in an `:is()`, where the standard takes the highest. */
export function specificityOf(selector: string): number {
  const plain = selector
    .replace(/\\./g, 'x')
    .replace(ATTRIBUTE, '.x')
    .replace(/:where\((?:[^()]|\([^()]*\))*\)|:(?:is|not|has)(?=\()/g, '');
  const count = (pattern: RegExp): number => plain.match(pattern)?.length ?? 0;
  return count(/#/g) * 1e6 + count(/\.|(?<!:):(?!:)/g) * 1e3 + count(/(?:^|[\s>+~(]|::)[a-z]/gi);
}
