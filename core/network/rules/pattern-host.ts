/**
 * Which host a pattern is meant for. That it matches a URL does not tell, since a `*` runs across
 * slashes: a pattern for one site also matches another's URL that has the name in its query.
 */
import { matchesPattern } from './match';

/** `any`: the pattern spells out no host. `other`: it does, and this is not the one. */
export type HostnameFit = 'named' | 'other' | 'any';

const SCHEME_AND_HOST = /^(?:([^/]*)\/\/)?([^/]*)(\/?)/;
const NAME_AND_PORT = /^(\[.*\]|[^:]*)(?::(.*))?$/;
/** Two labels or more, since a top-level domain is anybody's. */
const WHOLE_NAME = /^(localhost|\[.+\]|[^.]+(\.[^.]+)+)$/;

export function hostFit(pattern: string, { protocol, hostname, port }: URL): HostnameFit {
  const [, scheme, host = '', slash] = SCHEME_AND_HOST.exec(pattern) ?? [];
  const [, name = '', portPattern] = NAME_AND_PORT.exec(host) ?? [];
  // A last `*` stands for the port and the path, and never for the rest of a longer name.
  const closedName = name.replace(/\*+$/, '');
  const lastPiece = closedName.slice(closedName.lastIndexOf('*') + 1);
  const domain = lastPiece.replace(/^\./, '');
  const isWhole = WHOLE_NAME.test(domain);
  const isUnder = isWhole && hostname.endsWith(`.${domain}`);
  const fits =
    (hostname === domain || isUnder) &&
    matchesPattern(closedName, hostname) &&
    matchesPattern(portPattern ?? (closedName === name ? '' : '*'), port) &&
    matchesPattern(scheme ?? '*', protocol);
  if (fits) return 'named';
  // With no slash at all, `*data.json` may as well be the end of a path.
  const isHost = scheme !== undefined || slash !== '';
  return isHost && isWhole ? 'other' : 'any';
}
