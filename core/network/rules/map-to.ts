/** A rewrite's `mapTo`: a URL in which {1}, {2} and so on are what the pattern's stars matched. */
import { MAX_URL_CHARS } from '../../base/limits';
import { starsIn } from './match';

const PLACE = /\{(\d+)\}/g;

export function isHttpUrl(url: string, base = 'http://host/'): boolean {
  if (!url.trim() || url.length > MAX_URL_CHARS || !URL.canParse(url, base)) return false;
  const { protocol, username, password } = new URL(url, base);
  return /^https?:$/.test(protocol) && !username && !password;
}

/** A place may stand for a host, a port or a path, and no one text fits them all. */
export const isMapping = (mapTo: string): boolean =>
  ['1', 'a', '/'].some((sample) => isHttpUrl(mapTo.replace(PLACE, sample)));

/** The first place for which the pattern has no `*`. */
export function strayPlace(pattern: string, mapTo: string): string | undefined {
  const starCount = pattern.split('*').length - 1;
  return [...mapTo.matchAll(PLACE)].find(([, n]) => Number(n) < 1 || Number(n) > starCount)?.[0];
}

/** Nothing if the pattern does not match, or what comes of it is no http or https URL. */
export function mappedUrl(pattern: string, mapTo: string, url: string): string | undefined {
  const stars = starsIn(pattern, url);
  if (!stars || !URL.canParse(url)) return undefined;
  // A path stays on its host, also when what is put into it begins with a slash.
  const origin = /^\/(?!\/)/.test(mapTo) ? new URL(url).origin : '';
  let length = mapTo.length;
  const filled = mapTo.replace(PLACE, (_, n) => {
    const star = stars[Number(n) - 1] ?? '';
    length += star.length;
    return length > 2 * MAX_URL_CHARS ? '' : star;
  });
  const fits = length <= 2 * MAX_URL_CHARS && isHttpUrl(origin + filled, url);
  return fits ? new URL(origin + filled, url).href : undefined;
}
