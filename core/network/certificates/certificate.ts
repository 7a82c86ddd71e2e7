/** A certificate as the panel shows it. Nothing here needs the X.509 library. */
import type { ChainCertificate } from '../../protocol/records/request';

export interface Certificate extends Omit<ChainCertificate, 'builtInRoot'> {
  /** The common name, or failing that the whole subject. */
  name: string;
  /** Windows finds a certificate by this hash alone. */
  sha1: string;
  /** It may sign other certificates. */
  isAuthority: boolean;
  der: Uint8Array<ArrayBuffer>;
  pem: string;
}

/** Control characters, and marks that turn text around, could make one name look like another. */
export const visibleText = (text: string): string =>
  text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, '\uFFFD');

export const formatDate = (epochMs: number): string =>
  new Date(epochMs).toISOString().replace(/T(\d\d:\d\d).*/, ' $1 UTC');

export const plainHex = (fingerprint: string): string => fingerprint.replaceAll(':', '');

/**
 * Names the certificate's files, and its entry in a store. Besides base64 and hex, this is all of a
 * certificate that enters a command or snippet, and its alphabet needs quoting in no language.
 */
export function safeName({ name, sha256 }: Certificate): string {
  const unaccented = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = unaccented.slice(0, 40).match(/[a-z][a-z0-9]*/g) ?? ['ca'];
  return [...words, plainHex(sha256).slice(0, 8).toLowerCase()].join('-');
}

export type Encoding = 'pem' | 'der';

export const fileName = (certificate: Certificate, encoding: Encoding): string =>
  `${safeName(certificate)}.${encoding === 'pem' ? 'pem' : 'cer'}`;

/** Why trusting this certificate would not do what the user hopes. */
export function warningsOf(certificate: Certificate, nowEpochMs: number): string[] {
  const { validFromEpochMs, validToEpochMs, isAuthority, subject, issuer } = certificate;
  const warnings: string[] = [];
  if (nowEpochMs > validToEpochMs) {
    warnings.push(
      `It expired on ${formatDate(validToEpochMs)}. Have the proxy make a new CA, and trust that.`,
    );
  }
  if (nowEpochMs < validFromEpochMs) {
    warnings.push(
      `It is not valid until ${formatDate(validFromEpochMs)}. Check this computer’s clock, and the proxy’s.`,
    );
  }
  if (!isAuthority) {
    warnings.push(
      'It is not a certificate authority (CA), so it cannot vouch for the sites that a proxy shows. Export the CA’s own certificate instead.',
    );
  } else if (subject !== issuer) {
    warnings.push(
      'It is an intermediate CA, not a root. Some certificate stores accept only a root: trust its issuer instead.',
    );
  }
  return warnings;
}
