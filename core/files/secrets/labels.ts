/**
 * Finds keys in an element's label. A page that shows a key seldom names it in the same element,
 * and a label is read for its words, so any word that looks random is taken for one.
 */
import { type Found, foundAt } from './found';
import type { PlainText } from './plain-text';
import { looksLikeToken } from './values';

/** With the parts that dots join to it, but not with a file's extension. */
const WORD = /[\w+/=-]{8}[\w+/=-]*(?:\.[\w-]{5,200}|\.[\w-]{0,4}(?=…)){0,4}/g;
const NAMES_A_SECRET = /(?<![a-z])(key|token|secret|password)(?![a-z])/i;
const UUID = /^[\da-f]{8}-[\da-f]{4}-/i;
const CAMEL_CASE = /^[a-z]{0,20}([A-Z][a-z]{1,20}){1,12}$/;
/** Where a letter meets a digit, or a capital follows a small letter. */
const TURN = /[a-zA-Z](?=\d)|\d(?=[a-zA-Z])|[a-z](?=[A-Z])/g;

function looksRandom(word: string, isCut: boolean): boolean {
  const turns = word.match(TURN)?.length ?? 0;
  if (UUID.test(word) || CAMEL_CASE.test(word)) return false;
  return isCut ? word.length >= 12 && turns >= 3 : word.length >= 20 && turns >= 5;
}

export function* labelSecrets(plain: PlainText): Generator<Found> {
  const { text } = plain;
  const isNamed = NAMES_A_SECRET.test(text);
  for (const { index: start, 0: word } of text.matchAll(WORD)) {
    const end = start + word.length;
    const isSecret =
      looksRandom(word, text[end] === '…') || (isNamed && /\d/.test(word) && looksLikeToken(word));
    // It may as well be an id, which must stay in the URLs that have it.
    if (isSecret) yield foundAt(plain, { start, end }, 'never');
  }
}
