/** Which values are worth looking for in the rest of a log, and in which forms. */
import { plainTextOf } from './plain-text';

/** Anything shorter turns up by chance. */
const MIN_SECRET_CHARS = 6;
const MIN_TOKEN_CHARS = 8;

const SAYS_NOTHING = /^(|true|false|null|undefined|none|REDACTEDx*)$/i;
/** As a secret, one of these would take the names of fields with it. */
const COMMON_WORD = /^(password|secret|bearer|username|session|localhost)$/i;

const ORDINARY = [
  // Words, as in `Europe/Oslo`, `dark_mode` or `notLoggedIn`.
  /^(([A-Z]?[a-z]{1,15}|[A-Z]{1,12})([ +_/.,:;@!?'-]+|$))+$/,
  /^([a-z]{1,12}\.){0,3}[a-z]{2,12}([A-Z][a-z]{1,12}){1,4}$/,
  // Numbers, times, versions, sizes and addresses.
  /^v?\d{1,15}([-+:.,/ TZx]{1,2}\d{0,15}){0,8}$/,
  /^localhost:\d+$/,
];
const MAX_ORDINARY_CHARS = 200;
const URL_OR_JSON = /^(\w+:\/\/|\/[a-z]*([/?#-]|$)|(j:)?(\{\s*"|\[\s*["{[\d]))/;
const SCHEME = /^(bearer|basic|token|digest|negotiate|ntlm|dpop|api-?key|jwt|bot|key)[ +]+/i;

export const withoutScheme = (value: string): string => value.replace(SCHEME, '');

export const saysNothing = (value: string): boolean => SAYS_NOTHING.test(value);

/** Finding it somewhere else would be no accident. */
export function looksLikeToken(value: string): boolean {
  if (value.length < MIN_TOKEN_CHARS || URL_OR_JSON.test(value) || saysNothing(value)) return false;
  return value.length > MAX_ORDINARY_CHARS || !ORDINARY.some((pattern) => pattern.test(value));
}

/** A part may travel alone: the id in a signed cookie, or a JWT's signature. */
const tokensWithin = (value: string): string[] =>
  (value.match(/[\w-]+/g) ?? []).filter(
    (word) =>
      word.length >= 12 &&
      // Not a number, nor the start of a time such as 2024-05-01T12:00.
      /[^\dT_-]/.test(word) &&
      (/\d[a-z]+\d/i.test(word) || (/[a-z\d]{12}/i.test(word) && /\d/.test(word))),
  );

function textInBase64(value: string): string | undefined {
  const digits = value.replace(/={1,2}$/, '');
  if (digits.length % 4 === 1 || /[^A-Za-z\d+/]/.test(digits)) return undefined;
  const bytes = atob(digits);
  return /[^ -~\x80-\xff]/.test(bytes) ? undefined : bytes;
}

/** Its edges may join what is beside it into an escape, as `ab12` does after `100%`. */
const formsOf = (plain: string): string[] => [
  plain,
  plain.replace(/={1,2}$|%[\da-f]?$/i, ''),
  ...(/^[\da-f]{2}/i.test(plain) ? [plainTextOf(`%${plain}`).text] : []),
];

export class Secrets {
  /** As plain text. */
  readonly wanted = new Set<string>();

  /** A password or a key, however ordinary it looks. */
  addSure(value: string): void {
    const plain = plainTextOf(value.trim()).text;
    const credentials = withoutScheme(plain);
    // JSON may also stand unquoted in a body, which has to stay JSON.
    if (!/^[[{]\s*["{[]/.test(credentials)) this.#add(credentials);
    const pair = /^basic[ +]/i.test(plain) && textInBase64(credentials);
    if (pair) this.#addBasic(pair);
    else this.#addParts(credentials);
  }

  /** A cookie's value, say, which may as well be `en` or `true`. */
  addIfToken(value: string): void {
    const plain = plainTextOf(value.trim()).text.replace(/^"(.*)"$/, '$1');
    if (looksLikeToken(plain)) this.addSure(plain);
    else this.#addParts(plain);
  }

  #addBasic(pair: string): void {
    const colon = pair.indexOf(':');
    const password = pair.slice(colon + 1);
    this.#add(plainTextOf(password).text);
    // Some services take their key as the user's name, with no password or a token one.
    if (password.length < MIN_SECRET_CHARS) this.addIfToken(pair.slice(0, Math.max(colon, 0)));
  }

  #addParts(plain: string): void {
    for (const token of tokensWithin(plain)) this.#add(token);
    const decoded = textInBase64(plain);
    if (decoded && looksLikeToken(decoded)) this.#add(plainTextOf(decoded).text);
  }

  #add(plain: string): void {
    if (saysNothing(plain) || COMMON_WORD.test(plain)) return;
    for (const form of formsOf(plain)) if (form.length >= MIN_SECRET_CHARS) this.wanted.add(form);
  }
}
