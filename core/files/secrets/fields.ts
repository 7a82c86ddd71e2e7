/** Finds the values that a text itself calls secret: by a field's name, or as a URL's password. */
import { coverOf, coverOfPath } from './covers';
import { type Found, foundAt } from './found';
import { readLiteral } from './literals';
import { MAX_NAME_CHARS, NAME_CLUE, secrecyOf } from './names';
import { secretsInElement, secretsUnder } from './nested';
import { matchAt, type PlainText } from './plain-text';
import { endAt, formValue, quotedValue, type Value } from './value-ends';
import { looksLikeToken, saysNothing } from './values';

/** One way to write a name with its value. */
interface Notation {
  /** Tried on the few characters before the name. */
  before?: RegExp;
  /** Tried where the name ends, and takes all up to the value. A group in it is the value. */
  after: RegExp;
  read?(plain: PlainText, start: number): Value;
  /** A bare `key` or `code` is an id here, not a secret. */
  keyIsId?: boolean;
  /** Under a less certain name, it is left to a stricter notation. */
  needsSureName?: boolean;
  isNumber?: boolean;
  /** Scripts and prose look like this too, so the value must look like a token. */
  isLoose?: boolean;
}

function partValue({ text }: PlainText, start: number): Value {
  const end = text.indexOf('\r\n--', start);
  return { start, end: end < 0 ? text.length : end };
}

const FORM_START = /(^|[?#"'=\n\0]|(?<!&)&)$/;

const NOTATIONS: Notation[] = [
  // JSON. What follows `?` is a script's choice between two strings.
  {
    before: /(?<!\? ?["'])$/,
    after: /["']\s*:\s*(?:\[\s*)?["']/y,
    read: quotedValue,
    keyIsId: true,
  },
  { after: /"\s*:\s*(\d{3,})(?![\d.eE])/y, keyIsId: true, isNumber: true, needsSureName: true },
  {
    after: /"\s*(?:,|:\s*\{[^{}]{0,200}?)\s{0,40}"value"\s*:\s*"/y,
    read: quotedValue,
    keyIsId: true,
  },
  // A part of a multipart form that is no file.
  { before: /; ?name="?$/i, after: /"?(?:\r\n[^\r\n]{1,200}){0,5}\r\n\r\n/y, read: partValue },
  // HTML's `input` and `meta`, and an XML element.
  { before: /=["']$/, after: /["'][^<>]{0,100}?\s(?:value|content)=["']/y, read: quotedValue },
  { before: /<(\w+:)?$/, after: /(?: [^<>]{0,100})?>([^<>"]+)(?=<\/)/y, keyIsId: true },
  // A form's value may begin with a quote.
  { before: /(^|[?&])$/, after: /=(?=['"])/y, read: formValue, needsSureName: true },
  // GraphQL, a script or an attribute, unless the quote closes a string that the name is in.
  { after: / ?[:=] ?["'](?![\s,:;+>)}\]]|\/>|$)/y, read: quotedValue, keyIsId: true },
  // A query or a form.
  { before: FORM_START, after: /=(?!=)/y, read: formValue, needsSureName: true },
  { before: FORM_START, after: /=([\w+/.~-]+={0,2})(?![\w(:])/y },
  // A header or a cookie, written out in a message.
  {
    before: /(^|[\s;"])$/,
    after: /(?:=|: ?)((?:Bearer |Basic |(?=[\w+/.~-]{0,40}\d))[\w+/.~-]+={0,2})(?![\w(.:])/y,
    isLoose: true,
    keyIsId: true,
  },
];

const NEXT_IN_LIST = /["']\s*,\s*["']/y;
const REST_OF_NAME = /[\w.[\]-]{0,80}/y;
const NAME_CHARACTER = /[\w.[\]-]/;
const MAX_BEFORE_CHARS = 16;

function valuesOf(plain: PlainText, { after, read }: Notation, at: number): Value[] {
  const found = matchAt(after, plain.text, at);
  if (!found) return [];
  const end = at + found[0].length;
  if (!read) return [{ start: end - (found[1] ?? '').length, end }];
  let value = read(plain, end);
  const values = [value];
  const isList = /\[\s*["']$/.test(found[0]);
  while (isList && matchAt(NEXT_IN_LIST, plain.text, value.end)) {
    value = read(plain, NEXT_IN_LIST.lastIndex);
    values.push(value);
  }
  return values;
}

/** The secrets under the name from `start` to `end`, and the place to go on from. */
function readField(plain: PlainText, start: number, end: number): [Found[], number] {
  const { text } = plain;
  const name = text.slice(start, end);
  const outsideJson = coverOfPath(name) === 'sure' ? 'sure' : secrecyOf(name);
  if (!outsideJson) return [[], end];
  const inJson = outsideJson === 'sure' ? outsideJson : secrecyOf(name, true);
  const before = text.slice(Math.max(start - MAX_BEFORE_CHARS, 0), start);
  for (const notation of NOTATIONS) {
    const secrecy = notation.keyIsId ? inJson : outsideJson;
    if (!secrecy || notation.before?.test(before) === false) continue;
    if (notation.needsSureName && secrecy !== 'sure') continue;
    const values = valuesOf(plain, notation, end);
    const isEmptyForm = notation.read === formValue && values[0]?.start === values[0]?.end;
    if (values.length === 0 || isEmptyForm) continue;
    const isSure = secrecy === 'sure' && !notation.isLoose;
    const fields = values.flatMap((place): Found[] => {
      const value = text.slice(place.start, place.end);
      const isSecret = isSure ? !saysNothing(value) : looksLikeToken(value);
      // Three digits are more often a count, unless they are a card's code.
      const isCount = notation.isNumber && value.length === 3 && !/cv[vc]|code/i.test(name);
      return isSecret && !isCount ? [foundAt(plain, place, 'always', notation.isNumber)] : [];
    });
    // A value that is kept may have fields of its own, as a URL does.
    return [fields, fields.length > 0 ? (values.at(-1) as Value).end : end];
  }
  return [[], end];
}

const BEFORE_GROUP = /["']?[\s+]{0,40}[:=][\s+]{0,40}(?:["'](?=[[{]["{[]))?(?=[[{])/y;
const BEFORE_CHILD_ELEMENT = /(?: [^<>]{0,200})?>(?=\s{0,200}<\w)/y;

/** The secrets in the object, list or XML element that a name stands for, and where that ends. */
function readGroup(plain: PlainText, start: number, end: number): [Found[], number] {
  const { text } = plain;
  const isElement = /<(\w+:)?$/.test(text.slice(Math.max(start - MAX_BEFORE_CHARS, 0), start));
  const opening = matchAt(isElement ? BEFORE_CHILD_ELEMENT : BEFORE_GROUP, text, end);
  const cover = opening && coverOf(text.slice(start, end), undefined, true);
  if (!cover) return [[], end];
  const inside = end + opening[0].length;
  if (isElement) return secretsInElement(plain, inside, cover);
  const group = readLiteral(plain, inside);
  return [secretsUnder(plain, group, cover), group.next];
}

function* namedFields(plain: PlainText): Generator<Found> {
  const { text } = plain;
  let groupEnd = 0;
  for (let at = 0, clue = matchAt(NAME_CLUE, text, 0); clue; clue = matchAt(NAME_CLUE, text, at)) {
    const end = clue.index + (matchAt(REST_OF_NAME, text, clue.index)?.[0].length ?? 1);
    at = end;
    if (!/["'=:>\r ]/.test(text.charAt(end))) continue;
    let start = clue.index;
    while (end - start < MAX_NAME_CHARS && NAME_CHARACTER.test(text.charAt(start - 1))) start--;
    if (end >= groupEnd) {
      const [members, next] = readGroup(plain, start, end);
      groupEnd = next;
      yield* members;
    }
    const [fields, next] = readField(plain, start, end);
    at = next;
    yield* fields;
  }
}

const AUTHORITY_END = /[/?#"<>\0- ]/g;

function* urlPasswords(plain: PlainText): Generator<Found> {
  const { text } = plain;
  let end = 0;
  for (const { index } of text.matchAll(/(?<=[a-z]{3}|ws):\/\//gi)) {
    const start = index + '://'.length;
    if (start < end) continue;
    end = endAt(plain, start, AUTHORITY_END);
    const depth = plain.percentDepthOf(index);
    let at = start;
    for (let place = start; place < end; place++) {
      if (plain.percentDepthOf(place) > depth) continue;
      if (text[place] === '@') at = place;
      // The query that this URL is a value of goes on, and may have an address in it.
      if (text[place] === '&' && plain.percentDepthOf(place) < depth) end = place;
    }
    if (at === start || !/^(\[|[\w.-]{2})/.test(text.slice(at + 1, at + 3))) continue;
    const userInfo = text.slice(start, at);
    const password = userInfo.slice(userInfo.indexOf(':') + 1);
    const isName = password === userInfo && !looksLikeToken(userInfo);
    const spread = isName ? 'never' : 'always';
    yield {
      start: plain.endOf(start - 1),
      end: plain.endOf(at),
      text: '',
      secret: password,
      spread,
    };
  }
}

export const secretFields = (plain: PlainText): Found[] => [
  ...urlPasswords(plain),
  ...namedFields(plain),
];
