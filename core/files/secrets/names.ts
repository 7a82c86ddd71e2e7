/** What the name of a header or a field says of its value. */

/** `maybe`: it is a secret only if it looks like a token. */
export type Secrecy = 'sure' | 'maybe';

/** Only this much of the end of a name is judged. */
export const MAX_NAME_CHARS = 80;

/** Every name that the patterns below take has one of these in it. */
export const NAME_CLUE =
  /pass|pwd|\bpw\b|secret|token|jwt|auth|cookie|[cx]srf|credential|sess|key|code|sig|sid|otp|cv[vc]|pin|assertion|saml|bearer|access|refresh|card.?n|cc.?num|mnemonic|phrase/gi;

const KEY_KINDS =
  'api|auth|access|secret|private|session|subscription|functions|app|application|client|license|master|admin|signing|encryption';
const CODE_KINDS =
  'recovery|backup|mfa|\\bfa|two ?factor|t?otp|one ?time|sms|verification|confirmation|security|oob|authorization';
/** Tried on a name's words, in lower case and parted by spaces. */
const SURE = new RegExp(
  `(pass ?(word|wd|phrase|code)s?|pwd|secrets?|token|jwt|authorization|cookie|[cx]srf|sess(ion)? ?id|(${KEY_KINDS}) ?keys?|(${CODE_KINDS}) ?codes?|(card|\\bcc) ?(number|num|no)|mnemonic|(seed|recovery) phrase|code verifier|client assertion|saml ?response|\\b(pass|pw|t?otp|cv[vc])|^pin)` +
    '( ?(confirm|confirmation|repeat|again|hash|value|new|old|current|v))?$',
);
const MAYBE =
  /password|secret|token(?!i[sz])|[cx]srf|^(access|refresh)$|(device|reset|login) code$|\b(auth|authentication|authorization|bearer|credentials?|jwt|session|sid|sig|signature|api ?key)\b/;
/** In JSON these are mostly ids, but in a URL or a header they are API keys and OAuth's codes. */
const MAYBE_OUTSIDE_JSON = /(?<!websocket |idempotency |cache |surrogate )\bkey$|^code$/;

/** It marks a place in a list, and lets nobody in. */
const CURSOR =
  /(\b(next|prev|previous)|page|paging|pagination|continuation|cursor|sync|skip|delta) ?token$/;

export const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();

export function secrecyOf(name: string, isInJson = false): Secrecy | undefined {
  const words = wordsOf(name);
  if (CURSOR.test(words)) return undefined;
  if (SURE.test(words)) return 'sure';
  return MAYBE.test(words) || (!isInJson && MAYBE_OUTSIDE_JSON.test(words)) ? 'maybe' : undefined;
}
