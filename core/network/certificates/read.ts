/** Reads a certificate file. The X.509 library is large, so the panel loads this on first use. */
import 'reflect-metadata/lite';
import {
  BasicConstraintsExtension,
  KeyUsageFlags,
  KeyUsagesExtension,
  PemConverter,
  X509Certificate,
  X509Certificates,
} from '@peculiar/x509';
import { hexOf } from '../../base/bytes';
import { excerpt } from '../../base/excerpt';
import { type Certificate, visibleText } from './certificate';
import { type Part, partsOf, type Secret } from './parts';

export const MAX_CERTIFICATE_FILE_BYTES = 1024 * 1024;
const MAX_PARTS = 500;
const MAX_LISTED_PARTS = 3;
const MAX_NAME_CHARS = 200;

export interface CertificateFile {
  certificates: [Certificate, ...Certificate[]];
  /** About the file as a whole: a key in it, or a part that was left out. */
  warnings: string[];
}

const KEY_ADVICE =
  'Whoever has a trusted CA’s key can read all of a device’s traffic, so never copy this file to a device or share it.';
const SECRET_WARNINGS: Record<Secret, string> = {
  'private-key': `This file holds a private key. The key was not read, shown or stored. ${KEY_ADVICE}`,
  pkcs12: `This is a PKCS#12 file (.p12 or .pfx), which usually holds a private key. It was not opened. ${KEY_ADVICE}`,
  keystore: `This is a Java keystore, which may hold a private key. It was not opened. ${KEY_ADVICE}`,
};
const WHAT_TO_DO = 'Export the CA’s certificate alone, as DER or PEM.';

async function fingerprint(algorithm: string, der: BufferSource): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest(algorithm, der));
  return hexOf(digest, ':').toUpperCase();
}

async function describe(parsed: X509Certificate): Promise<Certificate> {
  const der = new Uint8Array(parsed.rawData);
  const usages = parsed.getExtension(KeyUsagesExtension)?.usages ?? KeyUsageFlags.keyCertSign;
  const validFromEpochMs = parsed.notBefore.getTime();
  const validToEpochMs = parsed.notAfter.getTime();
  if (Number.isNaN(validFromEpochMs + validToEpochMs)) throw new RangeError('Invalid date');
  const name = parsed.subjectName.getField('CN').at(-1) || parsed.subject || 'Unnamed';
  return {
    name: visibleText(excerpt(name, MAX_NAME_CHARS)),
    subject: visibleText(parsed.subject),
    issuer: visibleText(parsed.issuer),
    validFromEpochMs,
    validToEpochMs,
    sha256: await fingerprint('SHA-256', der),
    sha1: await fingerprint('SHA-1', der),
    isAuthority:
      parsed.getExtension(BasicConstraintsExtension)?.ca === true &&
      (usages & KeyUsageFlags.keyCertSign) !== 0,
    der,
    pem: `${PemConverter.encode(der, PemConverter.CertificateTag)}\n`,
  };
}

/** Its certificates, or the reason that it has none. */
async function readPart(part: Part): Promise<Certificate[] | string> {
  if (part.kind === 'other') return `Its ${part.label} block is not a certificate.`;
  if (!('place' in part)) return SECRET_WARNINGS[part.kind];
  const damaged = `The data at ${part.place} is cut short, damaged or not a certificate.`;
  if (part.kind === 'broken') return damaged;
  try {
    // The library stops at 10,000 nodes, some 100 certificates. A node takes two bytes or more.
    const limits = { berOptions: { maxNodes: part.der.length } };
    const parsed =
      part.kind === 'pkcs7'
        ? new X509Certificates(part.der, limits)
        : [new X509Certificate(part.der, limits)];
    return await Promise.all(Array.from(parsed, describe));
  } catch {
    // The library's own message could quote the file, and speaks of ASN.1.
    return damaged;
  }
}

/** A key is always told of. Of the parts that could not be read, the first few stand for all. */
function listed(warnings: Set<string>): string[] {
  const ofKeys = Object.values(SECRET_WARNINGS).filter((warning) => warnings.has(warning));
  const others = [...warnings].filter((warning) => !ofKeys.includes(warning));
  if (others.length <= MAX_LISTED_PARTS) return [...ofKeys, ...others];
  return [
    ...ofKeys,
    ...others.slice(0, 1),
    `${others.length - 1} more parts cannot be read either.`,
  ];
}

/** Throws, with the cause, when the file has no certificate to show. */
export async function readCertificates(bytes: Uint8Array<ArrayBuffer>): Promise<CertificateFile> {
  if (bytes.length === 0) throw new Error('The file is empty.');
  if (bytes.length > MAX_CERTIFICATE_FILE_BYTES) {
    throw new Error(`The file is over 1 MB, far more than a certificate takes. ${WHAT_TO_DO}`);
  }
  const parts = [...partsOf(bytes)];
  if (parts.length > MAX_PARTS) {
    throw new Error(`The file has over ${MAX_PARTS} parts. ${WHAT_TO_DO}`);
  }
  const byFingerprint = new Map<string, Certificate>();
  const warnings = new Set<string>();
  for (const part of parts) {
    const read = await readPart(part);
    if (typeof read === 'string') warnings.add(read);
    else for (const certificate of read) byFingerprint.set(certificate.sha256, certificate);
  }
  const [first, ...others] = byFingerprint.values();
  if (!first) {
    throw new Error(
      `${listed(warnings).join(' ') || 'The file holds no certificate.'} ${WHAT_TO_DO}`,
    );
  }
  return { certificates: [first, ...others], warnings: listed(warnings) };
}
