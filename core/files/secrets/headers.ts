/** The headers that carry secrets, and the secrets in them. */

import { receivedCookies, sentCookies } from '../../network/requests/cookies';
import type { Header } from '../../protocol/records/request';
import { secrecyOf } from './names';
import { namedSecretsIn } from './search';
import { looksLikeToken, type Secrets } from './values';

/** From this length, words are a secret too if their cookie is named as one. */
const MIN_WORDY_COOKIE_CHARS = 12;

export function isSecretHeader([name, value]: Header): boolean {
  const secrecy = secrecyOf(name);
  return secrecy === 'sure' || (secrecy === 'maybe' && looksLikeToken(value));
}

export function learnHeader(secrets: Secrets, header: Header): void {
  const [name, value] = header;
  if (!/^(set-)?cookie2?$/i.test(name.trim())) {
    // Whatever its scheme, that word is not the secret.
    const ownScheme = /authorization$/i.test(name) ? /^(?!basic )[\w-]+ +/i : /^/;
    secrets.addSure(value.replace(ownScheme, ''));
    return;
  }
  const cookies = /^\s*set/i.test(name)
    ? receivedCookies([['set-cookie', value]])
    : sentCookies([['cookie', value]]);
  for (const cookie of cookies) {
    const isSure =
      cookie.value.length >= MIN_WORDY_COOKIE_CHARS && secrecyOf(cookie.name) === 'sure';
    if (isSure) secrets.addSure(cookie.value.replace(/^"(.*)"$/, '$1'));
    else secrets.addIfToken(cookie.value);
    for (const inner of namedSecretsIn(cookie.value)) secrets.addIfToken(inner);
  }
}
