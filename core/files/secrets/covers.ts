/** What the name of an object, a list, a call or an event says of everything under it. */
import { type Secrecy, secrecyOf, wordsOf } from './names';
import { looksLikeToken, saysNothing } from './values';

/**
 * `sure`: everything is a secret. `maybe`: only what looks like a token is.
 * `login`: the arguments of a call such as `changePassword`, apart from those that say whose it is.
 * `tokens`: these may as well be a design system's or a language model's, so styles, counts and
 * words stay.
 */
export type Cover = Secrecy | 'login' | 'tokens';

const WEAKEST_FIRST = [undefined, 'maybe', 'tokens', 'login', 'sure'];

export const stronger = (a?: Cover, b?: Cover): Cover | undefined =>
  WEAKEST_FIRST.indexOf(a) > WEAKEST_FIRST.indexOf(b) ? a : b;

// These are tried on a name's words.
const CREDENTIAL = /\b(access|refresh|auth|api|bearer|session|[cx]srf)( ?tokens?)?$/;
const DESCRIBES =
  /\b(type|kind|scopes?|alg|algorithm|ttl|exp|iat|at|count|length|status|provider)$|\b(expires?|expiry|expiration|created|updated|issued)\b/;
const OWNER = /\b(user|profile|account|email|login|name|username|roles?|\w+ ids?)$/;
const STYLE =
  /\b(colou?rs?|palette|fonts?|typography|spacing|radius|radii|shadows?|easings?|motion|theme|breakpoints?)\b/;
const SIGNS_IN =
  /\b((re)?auth|(re)?authenticate|authentication|authori[sz]e|log ?in|sign ?in|credentials?)$/;

function groupCoverOf(words: string): Cover | undefined {
  const secrecy = secrecyOf(words, true);
  if (!secrecy && !words.endsWith('cookies')) return undefined;
  if (/tokens?$/.test(words)) return CREDENTIAL.test(words) ? 'sure' : 'tokens';
  // A map has pins, an airline has passes, and a site has a notice about its cookie.
  if (/\b(pin|pass|cookie|auth|authentication|session)$/.test(words)) return 'maybe';
  return secrecy === 'sure' || /(credentials?|cookies)$/.test(words) ? 'sure' : undefined;
}

/** `outer` is the cover of what the name is in. A group is an object or a list. */
export function coverOf(
  name: string,
  outer: Cover | undefined,
  isGroup: boolean,
): Cover | undefined {
  const words = wordsOf(name);
  const own = isGroup ? groupCoverOf(words) : secrecyOf(words, true);
  if (!outer || own === 'sure') return own;
  if (!isGroup && DESCRIBES.test(words)) return 'maybe';
  if (outer === 'sure') return outer;
  if (outer !== 'tokens') {
    const isOwner = OWNER.test(words) || (outer === 'login' && words === 'id');
    return isOwner ? own : stronger(own, outer);
  }
  if (CREDENTIAL.test(words)) return 'sure';
  return STYLE.test(words) ? own : outer;
}

/** A form spells nesting in a field's name, as in `tokens[access]` or `password.first`. */
export function coverOfPath(path: string): Cover | undefined {
  const names = path.split(/[.[\]]+/).filter(Boolean);
  if (names.length < 2) return undefined;
  return names.reduce<Cover | undefined>(
    (outer, name, at) => coverOf(name, outer, at < names.length - 1),
    undefined,
  );
}

/** The cover of a GraphQL field's arguments, by the field's name. */
export function callCoverOf(name: string): Cover | undefined {
  if (secrecyOf(name, true) === 'sure') return 'login';
  return SIGNS_IN.test(wordsOf(name)) ? 'maybe' : undefined;
}

/** The cover of an event's data, by the event's name. */
export function eventCoverOf(name: string, isGroup: boolean): Cover | undefined {
  const words = wordsOf(name);
  const secrecy = secrecyOf(words, true);
  if (isGroup && secrecy && /tokens?$/.test(words)) return 'tokens';
  if (secrecy === 'sure' || SIGNS_IN.test(words)) return 'login';
  return (
    secrecy ??
    (/\b(authenticated|authori[sz]ed|log ?in|connection init)\b/.test(words) ? 'maybe' : undefined)
  );
}

/** It says whose a secret is, or which one, and the same value is ordinary in other places. */
export const isOwnerName = (name: string): boolean =>
  /^id$/i.test(name) || OWNER.test(wordsOf(name));

const STYLES_AND_WORDS = [
  /^\W{0,9}([A-Z]?[a-z]{0,14}|[A-Z]{1,6})\W{0,9}$/,
  // A size, a colour, a CSS function, a CSS keyword, and two ways to refer to another token.
  /^-?(\d{1,4}|\d{0,4}\.\d{1,6})[a-z%]{0,4}$/,
  /^#[\da-f]{3,8}$/i,
  /^[a-z-]{1,30}\(.{0,200}\)$/,
  /^(ease|step|sans|ui|system|space|flex|inline|semi|extra)(-[a-z]{1,12}){1,2}$/,
  /^\{[\w.-]{1,80}\}$/,
  /^\$?([a-z]{1,12}[-./]){1,4}\d?[05]0$/,
];

const isPhrase = (value: string): boolean => /\s/.test(value) && !/[\w+/=-]{20}/.test(value);

export function isCovered(cover: Cover | undefined, value: string, isNumber = false): boolean {
  if (!cover || saysNothing(value)) return false;
  if (cover === 'sure') return true;
  // A PIN or a one-time code, and not a count or a time.
  if (isNumber) return cover === 'login' && /^\d{4,8}$/.test(value);
  if (cover === 'tokens')
    return !isPhrase(value) && !STYLES_AND_WORDS.some((style) => style.test(value));
  return cover === 'login' || (looksLikeToken(value) && !isPhrase(value));
}
