/** Which failures are a certificate's fault, from the browser's own word for them. */
import type { CertificateProblem } from '../../protocol/records/request';

export const CERTIFICATE_PROBLEMS: CertificateProblem[] = [
  'untrusted',
  'expired',
  'wrong-host',
  'other',
];

const CHROMIUM: [RegExp, CertificateProblem][] = [
  [/^CERT_(AUTHORITY_INVALID|KNOWN_INTERCEPTION_BLOCKED|SELF_SIGNED_LOCAL_NETWORK)$/, 'untrusted'],
  [/^CERT_DATE_INVALID$/, 'expired'],
  [/^CERT_COMMON_NAME_INVALID$/, 'wrong-host'],
  // These two only say that the browser's own trust store changed under the request.
  [/^CERT_(?!DATABASE_CHANGED|VERIFIER_CHANGED)/, 'other'],
  [/^(CERTIFICATE_TRANSPARENCY_|SSL_PINNED_KEY_NOT_IN_CERT_CHAIN|SSL_SERVER_CERT_BAD)/, 'other'],
];

/**
 * Firefox gives a TLS failure as a sentence in the user's language, and no code. The English ones
 * are told apart. In other languages, the word for "certificate" is all there is to go by.
 */
const FIREFOX: [RegExp, CertificateProblem | undefined][] = [
  // The server refused the client's certificate, which no trust in the server's would mend.
  [/your certificate|client (auth|cert)|requires a (client )?certificate/i, undefined],
  [/\b(CRL|KRL|OCSP)\b|revocation|revoked|pinning/i, 'other'],
  [/domain name does not match/i, 'wrong-host'],
  [/certificate (has expired|that is not yet valid)/i, 'expired'],
  [/issuer is not recognized|self-signed|not trusted|distrusted|intercepted by/i, 'untrusted'],
  // What a self-signed certificate gives if it claims to be a CA, or shares another's name.
  [/issuer certificate is invalid|identifying it as a certificate authority/i, 'untrusted'],
  [/[cszç]ert[iy]fi[ckq]|сертиф|tanúsítv|varmen|πιστοποιητ|证书|憑證|証明書|인증서/i, 'other'],
];

export function certificateProblemOf(error: string): CertificateProblem | undefined {
  const code = /^net::ERR_(\w+)$/.exec(error)?.[1];
  if (code) return CHROMIUM.find(([pattern]) => pattern.test(code))?.[1];
  // Firefox names each failure outside TLS by a code, such as NS_ERROR_CONNECTION_REFUSED.
  if (/^NS_\w+$/.test(error)) return undefined;
  return FIREFOX.find(([pattern]) => pattern.test(error))?.[1];
}
