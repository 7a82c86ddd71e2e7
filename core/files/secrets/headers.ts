/** The headers that carry secrets, and the secrets in them. */

import { receivedCookies, sentCookies } from '../../network/requests/cookies';
import type { Header } from '../../protocol/records/request';
import { secrecyOf } from './names';
import { secretsIn } from './search';
import { looksLikeToken, type Secrets } from './values';

/** From this length, words are a secret too if their cookie is named as one. */
const MIN_WORDY_COOKIE_CHARS = 12;

export function isSecretHeader([name, value]: Header): boolean {
  const secrecy = secrecyOf(name);
  return secrecy === 'sure' || (secrecy === 'maybe' && looksLikeToken(value));
}

/** Nothing for a header of another kind. */
function cookiesOf([name, value]: Header): { name: string; value: string }[] | undefined {
  if (!/^(set-)?cookie2?$/i.test(name.trim())) return undefined;
  return /^\s*set/i.test(name)
    ? receivedCookies([['set-cookie', value]])
    : sentCookies([['cookie', value]]);
}

/** Whatever its scheme, that word is not the secret. Only `Basic` says how to read the rest. */
const credentialsOf = ([name, value]: Header): string =>
  /authorization$/i.test(name) ? value.replace(/^(?!basic )[\w-]+ +/i, '') : value;

/** What is lost when a secret header is left out. */
export const valuesOfHeader = (header: Header): string[] =>
  cookiesOf(header)?.map(({ value }) => value) ?? [credentialsOf(header)];

/**
 * A page cannot give a WebSocket headers, so apps offer their token as a subprotocol: either after
 * one such as `Bearer`, or joined to such a name by a dot.
 */
export function learnProtocols(secrets: Secrets, [name, value]: Header): void {
  if (!/^sec-websocket-protocol$/i.test(name)) return;
  let followsName = false;
  for (const protocol of value.split(',').map((each) => each.trim())) {
    const dot = protocol.lastIndexOf('.');
    const isName: boolean = !looksLikeToken(protocol) && secrecyOf(protocol) !== undefined;
    if (followsName) secrets.addIfToken(protocol);
    else if (dot > 0 && secrecyOf(protocol.slice(0, dot)))
      secrets.addIfToken(protocol.slice(dot + 1));
    followsName = isName;
  }
}

export function learnHeader(secrets: Secrets, header: Header): void {
  const cookies = cookiesOf(header);
  if (!cookies) secrets.addSure(credentialsOf(header));
  for (const cookie of cookies ?? []) {
    const isSure =
      cookie.value.length >= MIN_WORDY_COOKIE_CHARS && secrecyOf(cookie.name) === 'sure';
    if (isSure) secrets.addSure(cookie.value.replace(/^"(.*)"$/, '$1'));
    else secrets.addIfToken(cookie.value);
    for (const { secret, spread } of secretsIn(cookie.value)) {
      if (spread !== 'never') secrets.addIfToken(secret);
    }
  }
}
