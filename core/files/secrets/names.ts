/** What the name of a header or a field says of its value. */

/** `maybe`: it is a secret only if it looks like a token. */
export type Secrecy = 'sure' | 'maybe';

/** Every name that the patterns below take has one of these in it. */
export const NAME_CLUE =
  /pass|pwd|secret|token|jwt|auth|cookie|[cx]srf|credential|sess|key|code|sig|sid|otp|cv[vc]|pin|assertion|saml|bearer/gi;

const KEY_KINDS =
  'api|auth|access|secret|private|session|subscription|functions|app|application|client|license|master|admin|signing|encryption';
/** Tried on a name's words, in lower case and parted by spaces. */
const SURE = new RegExp(
  `(pass ?(word|wd|phrase|code)s?|pwd|secrets?|token|jwt|authorization|cookie|[cx]srf|sess(ion)? ?id|(${KEY_KINDS}) ?keys?|code verifier|client assertion|saml ?response|\\b(pass|t?otp|cv[vc])|^pin)` +
    '( ?(confirm|confirmation|repeat|again|hash|value|new|old|current|v))?$',
);
const MAYBE =
  /password|secret|token|[cx]srf|\b(auth|authentication|authorization|bearer|credentials?|jwt|session|sid|sig|signature|api ?key)\b/;
/** In JSON these are mostly ids, but in a URL or a header they are API keys and OAuth's codes. */
const MAYBE_OUTSIDE_JSON = /(?<!websocket |idempotency |cache |surrogate )\bkey$|^code$/;

const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();

export function secrecyOf(name: string, isInJson = false): Secrecy | undefined {
  const words = wordsOf(name);
  if (SURE.test(words)) return 'sure';
  return MAYBE.test(words) || (!isInJson && MAYBE_OUTSIDE_JSON.test(words)) ? 'maybe' : undefined;
}
