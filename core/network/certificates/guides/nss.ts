/** On Linux, Chrome and Firefox each keep trust in an NSS database. These commands act on `$db`. */
import { type Certificate, safeName } from '../certificate';
import { pemInput, type Step } from './guide';

export const GET_CERTUTIL: Step = {
  text: 'Install certutil: the package is libnss3-tools on Debian and Ubuntu, nss-tools on Fedora, and nss on Arch.',
};

/** `C` trusts a CA for TLS servers only. `P` trusts one server's own certificate. */
export function addToNss(certificate: Certificate): string {
  const trust = certificate.isAuthority ? 'C,,' : 'P,,';
  return `certutil -d "sql:$db" -A -a -t "${trust}" -n ${safeName(certificate)} ${pemInput(certificate)}`;
}

export const removeFromNss = (certificate: Certificate): string =>
  `certutil -d "sql:$db" -D -n ${safeName(certificate)}`;
