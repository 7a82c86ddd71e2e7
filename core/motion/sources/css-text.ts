/** Finds in text a rule that is known only as the browser prints it. */

const TOKEN = /\/\*|["']|url\((?!\s*["'])|\\.|[{};]/gis;
const MAX_HEAD_CHARS = 2000;
/** The page chooses both the rule and the script, and could make each try a long one. */
const MAX_COMPARISONS = 50_000_000;
/** White space and quotes, also as a script's string escapes them. */
const GAP = String.raw`(?:[\s"']|\\[nt"']){0,80}`;

/** The same for a head as it is written and as the browser prints it. */
export const headKey = (head: string): string =>
  head
    .slice(0, MAX_HEAD_CHARS)
    .toLowerCase()
    .replace(/\/\*.*?\*\/|[\s"'&*\\]|(?<=@)-webkit-|:(?=:)/gs, '')
    .replaceAll('(odd)', '(2n+1)')
    .replaceAll('(even)', '(2n)');

function endOfString(css: string, from: number, quote: string): number {
  let at = from;
  while (at < css.length && css[at] !== quote && css[at] !== '\n') at += css[at] === '\\' ? 2 : 1;
  return at + 1;
}

function endOf(css: string, from: number, closer: string): number {
  const at = css.indexOf(closer, from);
  return at < 0 ? css.length : at + closer.length;
}

/** Where the `nth` rule with this head starts, or the last if there are fewer. */
export function offsetInSheet(css: string, head: string, nth: number): number | undefined {
  const key = headKey(head);
  const offsets: number[] = [];
  const tokens = new RegExp(TOKEN);
  let start = 0;
  let isBlank = true;
  for (let from = 0, match = tokens.exec(css); match; match = tokens.exec(css)) {
    const [token] = match;
    isBlank &&= !css.slice(from, match.index).trim();
    from = tokens.lastIndex;
    if (token === '{') {
      const written = css.slice(start, match.index).trimStart();
      if (headKey(written) === key) offsets.push(match.index - written.length);
    }
    if (token === '/*') from = endOf(css, from, '*/');
    else if (token === '"' || token === "'") from = endOfString(css, from, token);
    else if (token.endsWith('(') && token.length > 2) from = endOf(css, from, ')');
    isBlank = '{};'.includes(token) || (token === '/*' && isBlank);
    if (isBlank) start = from;
    tokens.lastIndex = from;
  }
  return offsets[nth] ?? offsets.at(-1);
}

/** Where a script or a document spells the rule out, if just one place does. */
export function offsetInCode(code: string, head: string): number | undefined {
  // Angular fills in a component's id as it adds the sheet.
  const written = head
    .slice(0, MAX_HEAD_CHARS)
    .replace(/(_ng(?:content|host)-)[\w-]*?c\d+/g, '$1%COMP%');
  const words = written.match(/[\w-]+|[^\s"']/g) ?? [];
  const spelled = words.map((word) => word.replace(/[^\w-]/, '\\$&')).join(GAP);
  const body = head.startsWith('@') ? '' : '[^{}]{0,2000}?transition';
  // What stands before it must end a rule or open a string, or it is the end of a longer selector.
  const before = String.raw`(?<=(?:[{};>/"'\x60]|^)(?:\s|\\[nt]){0,80})`;
  const pattern = new RegExp(`${before}${spelled}${GAP}\\{${body}`, 'y');
  const first = words[0] ?? '';
  const offsets: number[] = [];
  let triesLeft = MAX_COMPARISONS / (words.length + 20);
  for (let at = code.indexOf(first); first && at >= 0; at = code.indexOf(first, at + 1)) {
    pattern.lastIndex = at;
    if (pattern.test(code)) offsets.push(at);
    if (offsets.length > 1 || triesLeft-- < 0) return undefined;
  }
  return offsets[0];
}
