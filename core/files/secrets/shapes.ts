/** Finds what is a secret by its shape alone, whatever it is called and wherever it stands. */
import { cardNumbers } from './cards';
import { BLANK, blankNumber, type Stretch } from './edits';
import type { Found, Spread } from './found';
import { KEY_SHAPE } from './key-shapes';
import { matchAt, type PlainText } from './plain-text';
import { looksLikeToken } from './values';

const stretchOf = ({ index, 0: { length } }: RegExpExecArray): Stretch => ({
  start: index,
  end: index + length,
});

function shapeAt(plain: PlainText, { start, end }: Stretch, spread: Spread, text = BLANK): Found {
  const secret = plain.text.slice(start, end);
  return { start: plain.startOf(start), end: plain.endOf(end - 1), text, secret, spread };
}

/** How base64 spells `{"`, or a brace and white space. */
const JSON_IN_BASE64 = /e(?:y[JA]|w[o0k])[\w-]{12}[\w-]*/g;
/** A signed token has two more parts, and an encrypted one has four. Some may be empty. */
const SIGNED_PARTS = /={0,2}\.[\w-]*(?:={0,2}\.[\w-]*)?/y;
const ENCRYPTED_PARTS = /\.[\w-]*(?:\.[\w-]+){0,3}/y;

function headerOf(digits: string): string {
  const groups = digits.slice(0, digits.length - (digits.length % 4 === 1 ? 1 : 0));
  return atob(groups.replaceAll('-', '+').replaceAll('_', '/'));
}

function* jsonWebTokens(text: string): Generator<Stretch> {
  for (let found = matchAt(JSON_IN_BASE64, text, 0); found; ) {
    let { start, end } = stretchOf(found);
    const parts = matchAt(SIGNED_PARTS, text, end)?.[0];
    const header = parts ? headerOf(found[0]) : '';
    if (parts && (header.includes('"alg"') || parts.startsWith('.eyJ'))) {
      const encrypted = header.includes('"enc"') ? matchAt(ENCRYPTED_PARTS, text, end) : undefined;
      end += (encrypted?.[0] ?? parts).length;
      yield { start, end };
    }
    found = matchAt(JSON_IN_BASE64, text, end);
  }
}

const PEM_START = /-----BEGIN[ +A-Z\d]{0,40}PRIVATE[ +]KEY(?:[ +]BLOCK)?-----/g;
const PEM_LINES = /[a-zA-Z\d+/]{8}[a-zA-Z\d+/=\s]*/g;
/** A script that only names the armor has long names after it, but none like this. */
const FIRST_PEM_LINE = /^(?=.{0,64}(\d|[A-Z]{3}))[a-zA-Z\d+/]{24}/m;
/** More than an RSA key of 16,384 bits takes. */
const MAX_PEM_CHARS = 20_000;

/** The lines may be parted by markup, or be the strings of a list, and what parts them stays. */
function* privateKeys(text: string): Generator<Stretch> {
  for (const armor of text.matchAll(PEM_START)) {
    const from = stretchOf(armor).end;
    const until = text.indexOf('-----', from);
    const inside = text.slice(from, Math.min(until < 0 ? Infinity : until, from + MAX_PEM_CHARS));
    let hasBegun = false;
    for (const { index, 0: lines } of inside.matchAll(PEM_LINES)) {
      hasBegun ||= FIRST_PEM_LINE.test(lines);
      if (!hasBegun) continue;
      yield { start: from + index, end: from + index + lines.trimEnd().length };
      if (until < 0) break;
    }
  }
}

const BEARER = /(Bearer[ +])([\w+/.~-]{16}[\w+/.~-]*={0,2})/g;

export function* shapedSecrets(plain: PlainText): Generator<Found> {
  const { text } = plain;
  for (const stretch of jsonWebTokens(text)) yield shapeAt(plain, stretch, 'always');
  for (let key = matchAt(KEY_SHAPE, text, 0); key; key = KEY_SHAPE.exec(text)) {
    yield shapeAt(plain, stretchOf(key), 'always');
  }
  for (const stretch of cardNumbers(text)) {
    const number = text.slice(stretch.start, stretch.end);
    const isQuoted = text[stretch.start - 1] === '"' && text[stretch.end] === '"';
    const mayBeJsonNumber = !isQuoted && !/\D/.test(number);
    yield shapeAt(plain, stretch, 'never', mayBeJsonNumber ? blankNumber(number) : BLANK);
  }
  if (text.includes('PRIVATE')) {
    for (const stretch of privateKeys(text)) yield shapeAt(plain, stretch, 'never');
  }
  if (!text.includes('Bearer')) return;
  for (const { index, 0: whole, 1: scheme = '', 2: token = '' } of text.matchAll(BEARER)) {
    const stretch = { start: index + scheme.length, end: index + whole.length };
    if (looksLikeToken(token)) yield shapeAt(plain, stretch, 'always');
  }
}
