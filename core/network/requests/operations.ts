/**
 * Names the GraphQL operations of a request. The page's world uses this file, so it imports no
 * package, never throws, and reads JSON by itself: the text may be cut, and `JSON` the page's own.
 */
import { closingQuote, isName, operationsOfDocument } from './graphql-document';

/** What may be one GraphQL request. */
interface Candidate {
  /** Every member is listed, but only those that can name the request have their text. */
  members: Map<string, string>;
  /** The text ended inside `query`. */
  mayBeCut?: boolean;
}

const MAX_NAMES_CHARS = 2000;
const MAX_EXTENSIONS_CHARS = 1000;
/** A form or a bare document does not show that it was cut, but one this short is whole. */
const MIN_CUT_CHARS = 1000;
const NAMING_MEMBER = /^(query|operationName|extensions)$/;
/** Clients have several names for the id of a stored document. */
const GRAPHQL_MEMBER = /^(query|operationName|(doc|document|query|operation)?_?(id|hash))$/i;

/** Tracing and cloud APIs also have an `operationName`, among members of their own. */
function isStoredDocument({ members }: Candidate, path: string): boolean {
  return (
    members.has('variables') ||
    members.has('extensions') ||
    /graphql|\bgql\b/i.test(path) ||
    [...members.keys()].every((name) => GRAPHQL_MEMBER.test(name))
  );
}

function statedName({ members }: Candidate): string | undefined {
  const name = members.get('operationName') ?? '';
  return isName(name) && name !== 'null' ? name : undefined;
}

function operationsOf(candidate: Candidate, path: string): string[] {
  const { members, mayBeCut = false } = candidate;
  const stated = statedName(candidate);
  const query = members.get('query') ?? '';
  // A request that names its operation twice is GraphQL, even if its document has a mistake.
  if (stated && new RegExp(`\\b(query|mutation|subscription)\\s+${stated}\\s*[({@]`).test(query)) {
    return [stated];
  }
  const written = operationsOfDocument(query, mayBeCut);
  const hash = /"sha256Hash"\s*:\s*"(\w{1,8})/.exec(members.get('extensions') ?? '')?.[1];
  const isStored = hash || ((!query || mayBeCut) && isStoredDocument(candidate, path));
  if (stated && (written.length > 0 || isStored)) return [stated];
  return written.length === 0 && hash ? [`persisted ${hash}`] : written;
}

const fromHex = (hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));

/** Names are ASCII, so other bytes need not be read as UTF-8. */
function candidateOfForm(form: string): Candidate {
  const members = new Map<string, string>();
  if (!/query=|operationName=|extensions=/.test(form)) return { members };
  let last = '';
  for (const [, name = '', value = ''] of form.matchAll(/(?:^|&)([^=&]+)=([^&]*)/g)) {
    const text = NAMING_MEMBER.test(name) ? value.replaceAll('+', ' ') : '';
    members.set(
      name,
      text.replace(/%([\da-f]{2})/gi, (_, hex) => fromHex(hex)),
    );
    last = name;
  }
  return { members, mayBeCut: last === 'query' && form.length >= MIN_CUT_CHARS };
}

const unescaped = (string: string): string =>
  string.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, hex?: string, letter = '') => {
    if (hex) return fromHex(hex);
    return /[nrt]/.test(letter) ? (letter === 't' ? ' ' : '\n') : letter;
  });

/** One request, or a batch's. Members of the same names among the variables are passed over. */
function candidatesOfJson(json: string): Candidate[] {
  const candidates: Candidate[] = [];
  const requestDepth = /^\s*\[/.test(json) ? 2 : 1;
  const mark = /["{}[\],]/g;
  let current: Candidate = { members: new Map() };
  let depth = 0;
  let name: string | undefined;
  for (let found = mark.exec(json); found; found = mark.exec(json)) {
    const { 0: text, index } = found;
    if (text === '"') {
      const end = closingQuote(json, index);
      mark.lastIndex = end + 1;
      if (depth !== requestDepth) continue;
      const string = json.slice(index + 1, end);
      if (name === undefined) {
        name = string;
        if (end < json.length) current.members.set(name, '');
      } else if (NAMING_MEMBER.test(name)) {
        current.members.set(name, unescaped(string));
        current.mayBeCut = name === 'query' && end >= json.length;
      }
    } else if (text === '{' || text === '[') {
      if (++depth === requestDepth) {
        current = { members: new Map() };
        candidates.push(current);
        name = undefined;
      } else if (depth === requestDepth + 1 && name === 'extensions') {
        current.members.set(name, json.slice(index, index + MAX_EXTENSIONS_CHARS));
      } else if (depth === requestDepth + 1 && name === 'query') {
        // An object, as in a search API, is neither a document nor the absence of one.
        current.members.set(name, text);
      }
    } else if (text === ',') {
      if (depth === requestDepth) name = undefined;
    } else if (--depth === 0) break;
  }
  return candidates;
}

function operationsOfBody(body: string, path: string): string[] {
  // An upload is a multipart form, whose first part holds the JSON.
  const text = body.replace(/^--.*\r\n.*name="operations".*\r\n(?:.+\r\n){0,5}\r\n/, '');
  if (/^\s*(\[\s*)?\{\s*"/.test(text)) {
    const mayName = /"(query|operationName|persistedQuery)"/.test(text);
    return mayName ? candidatesOfJson(text).flatMap((each) => operationsOf(each, path)) : [];
  }
  if (/^\w+=/.test(text)) return operationsOf(candidateOfForm(text), path);
  return operationsOfDocument(text, text.length >= MIN_CUT_CHARS);
}

/** The names, separated by commas. Nothing if the request is not GraphQL. */
export function operationsIn(url: string, body = ''): string | undefined {
  const [, path = '', search = ''] = /^([^?#]*)(?:\?([^#]*))?/.exec(url) ?? [];
  const inUrl = candidateOfForm(search);
  let names = body ? operationsOfBody(body, path) : [];
  const chosen = statedName(inUrl);
  if (names.length === 0) names = operationsOf(inUrl, path);
  // A body that is a bare document leaves it to the URL to say which of its operations runs.
  else if (chosen && !/^\s*\[/.test(body)) names = [chosen];
  return names.join(', ').slice(0, MAX_NAMES_CHARS) || undefined;
}
