/** Why a server could not be reached, in a row's words. */
import { codeOf, messageOf } from '../../core/base/errors';
import type { CertificateProblem } from '../../core/protocol/records/request';
import { Malformed } from '../http/socket-reader';
import { Refusal } from './guard';

export interface Failure {
  error: string;
  certificateProblem?: CertificateProblem;
}

const CERTIFICATE_FAULTS: [code: RegExp, CertificateProblem, words: string][] = [
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/, 'expired', 'has expired, or is not valid yet'],
  [/ALTNAME_INVALID$|^HOSTNAME_MISMATCH$/, 'wrong-host', 'is for another host'],
  [
    /SELF_SIGNED|^UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|^CERT_UNTRUSTED$/,
    'untrusted',
    'is not trusted. If it is your own, start the proxy with --trust and its CA’s file',
  ],
  [
    /^CERT_|^INVALID_(CA|PURPOSE)$|^PATH_LENGTH|^ERROR_IN_CERT|^UNSPECIFIED$/,
    'other',
    'was refused',
  ],
];

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'The server refused the connection',
  ECONNRESET: 'The server closed the connection',
  EPIPE: 'The server closed the connection',
  ENOTFOUND: 'The host’s name was not found',
  EAI_AGAIN: 'The host’s name could not be looked up',
  ETIMEDOUT: 'The server did not answer in time',
  EHOSTUNREACH: 'The host cannot be reached',
  ENETUNREACH: 'The network cannot be reached',
  EPROTO: 'TLS with the server failed',
  ERR_SSL_WRONG_VERSION_NUMBER: 'The server does not speak TLS',
};

export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof Refusal) return { error: thrown.message };
  if (thrown instanceof Malformed) {
    return { error: `Parse Error in the server’s response: ${thrown.message}.` };
  }
  // A name with several addresses fails once for each.
  const error = thrown instanceof AggregateError ? thrown.errors.at(-1) : thrown;
  const code = codeOf(error);
  const [, certificateProblem, words] = CERTIFICATE_FAULTS.find(([each]) => each.test(code)) ?? [];
  if (words) return { error: `The server’s certificate ${words} (${code}).`, certificateProblem };
  const cause = CAUSES[code] ?? messageOf(error).split('\n')[0];
  return { error: `${cause}${code && ` (${code})`}.` };
}

export const refusalOf = ({ message }: Malformed): Failure => ({
  error: `The proxy refused the request: ${message}.`,
});
