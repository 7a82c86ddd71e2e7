/**
 * Names the GraphQL operations of a request. The page's world uses this file, so it imports
 * nothing, never throws, and reads JSON by itself: the text may be cut, and `JSON` the page's own.
 */

/** The members of one GraphQL request that can name it. */
type Members = Map<string, string>;

const MAX_NAMES_CHARS = 2000;
const MAX_EXTENSIONS_CHARS = 1000;
const NAMING_MEMBER = /^(query|operationName|extensions)$/;

/** Where the string that opens at `start` closes, or the end of the text. */
function closingQuote(text: string, start: number, quote = '"'): number {
  let at = start + quote.length;
  while (at < text.length && !text.startsWith(quote, at)) at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** The names and marks of a document, without its comments, strings and arguments. */
function* tokensOf(document: string): Generator<string> {
  const token = /#.*|"""|[A-Za-z_]\w*|[^\s,]/g;
  let brackets = 0;
  for (let found = token.exec(document); found; found = token.exec(document)) {
    const [text] = found;
    if (text[0] === '"') token.lastIndex = closingQuote(document, found.index, text) + text.length;
    if (text === '(') brackets++;
    else if (text === ')') brackets--;
    else if (brackets === 0 && text[0] !== '#') yield text;
  }
}

const isName = (token = ''): boolean => /^[A-Za-z_]/.test(token);

/** An operation with no name goes by its first field. Text that is no document gives none. */
function operationsOfDocument(document: string): string[] {
  const names: string[] = [];
  /** One definition's tokens before its selection, and the first few inside it. */
  let head: string[] = [];
  let fields: string[] = [];
  let depth = 0;
  function endDefinition(): void {
    const [first, second, third] = fields;
    const field = second === ':' ? third : first;
    const name = isName(head[1]) ? head[1] : field;
    if (head[0] !== 'fragment' && name && isName(name)) names.push(name);
    head = [];
    fields = [];
  }
  for (const token of tokensOf(document)) {
    if (depth === 0 && token !== '{') {
      if (head.length === 0 && !/^(query|mutation|subscription|fragment)$/.test(token)) break;
      head.push(token);
    } else if (token === '{') depth++;
    else if (token === '}') {
      if (--depth === 0) endDefinition();
    } else if (fields.length === 0 && token[0] === '"') return names;
    else if (fields.length < 3 && token !== '.') fields.push(token);
  }
  if (depth > 0) endDefinition();
  return names;
}

function operationsOf(members: Members): string[] {
  const stated = members.get('operationName');
  if (stated && isName(stated) && stated !== 'null') return [stated];
  const written = operationsOfDocument(members.get('query') ?? '');
  if (written.length > 0) return written;
  const hash = /"sha256Hash"\s*:\s*"(\w{1,8})/.exec(members.get('extensions') ?? '')?.[1];
  return hash ? [`persisted ${hash}`] : [];
}

const fromHex = (hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));

/** Names are ASCII, so other bytes need not be read as UTF-8. */
function membersOfForm(form: string): Members {
  const members: Members = new Map();
  if (!/query=|operationName=|extensions=/.test(form)) return members;
  for (const [, name = '', value = ''] of form.matchAll(/(?:^|&)(\w+)=([^&]*)/g)) {
    if (!NAMING_MEMBER.test(name)) continue;
    members.set(
      name,
      value.replaceAll('+', ' ').replace(/%([\da-f]{2})/gi, (_, hex) => fromHex(hex)),
    );
  }
  return members;
}

const unescaped = (string: string): string =>
  string.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, hex?: string, letter = '') => {
    if (hex) return fromHex(hex);
    return /[nrt]/.test(letter) ? (letter === 't' ? ' ' : '\n') : letter;
  });

/** One request, or a batch's. Members of the same names among the variables are passed over. */
function requestsOfJson(json: string): Members[] {
  const requests: Members[] = [];
  const requestDepth = /^\s*\[/.test(json) ? 2 : 1;
  const mark = /["{}[\],]/g;
  let depth = 0;
  let name: string | undefined;
  for (let found = mark.exec(json); found; found = mark.exec(json)) {
    const { 0: text, index } = found;
    if (text === '"') {
      const end = closingQuote(json, index);
      mark.lastIndex = end + 1;
      if (depth !== requestDepth) continue;
      const string = json.slice(index + 1, end);
      if (name === undefined) name = string;
      else if (NAMING_MEMBER.test(name)) requests.at(-1)?.set(name, unescaped(string));
    } else if (text === '{' || text === '[') {
      if (++depth === requestDepth) {
        requests.push(new Map());
        name = undefined;
      } else if (depth === requestDepth + 1 && name === 'extensions') {
        requests.at(-1)?.set(name, json.slice(index, index + MAX_EXTENSIONS_CHARS));
      }
    } else if (text === ',') {
      if (depth === requestDepth) name = undefined;
    } else if (--depth === 0) break;
  }
  return requests;
}

function operationsOfBody(body: string): string[] {
  // An upload is a multipart form, whose first part holds the JSON.
  const text = body.replace(/^--.*\r\n.*name="operations".*\r\n(?:.+\r\n){0,5}\r\n/, '');
  if (/^\s*(\[\s*)?\{\s*"/.test(text)) {
    const mayName = /"(query|operationName|persistedQuery)"/.test(text);
    return mayName ? requestsOfJson(text).flatMap(operationsOf) : [];
  }
  return /^\w+=/.test(text) ? operationsOf(membersOfForm(text)) : operationsOfDocument(text);
}

/** The names, parted by commas. Nothing if the request is not GraphQL. */
export function operationsIn(url: string, body = ''): string | undefined {
  const inUrl = membersOfForm(/^[^?#]*\?([^#]*)/.exec(url)?.[1] ?? '');
  const inBody = operationsOfBody(body);
  // A body that is a bare document leaves it to the URL to say which of its operations runs.
  const urlChooses = inBody.length === 0 || (inUrl.has('operationName') && !/^\s*\[/.test(body));
  const names = urlChooses ? operationsOf(inUrl) : [];
  return (names.length > 0 ? names : inBody).join(', ').slice(0, MAX_NAMES_CHARS) || undefined;
}
