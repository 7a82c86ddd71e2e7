/** The CA's two files. Devices trust what is in them, so they are never replaced or mended. */
import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatDate } from '../../core/network/certificates/certificate';
import { MAX_CERTIFICATE_FILE_BYTES } from '../../core/network/certificates/read';
import { createFile, OWNER_ONLY, readIfThere } from './files';
import { type Issue, issuerOf, makeAuthority } from './signing';

export interface Authority {
  path: string;
  pem: string;
  issue: Issue;
}

/** A proxy that starts at the same moment may have written the key, and not yet the certificate. */
const OTHER_START_MS = 200;

const pathsIn = (dir: string): [certificate: string, key: string] => [
  join(dir, 'ca.pem'),
  join(dir, 'ca-key.pem'),
];

/** Nothing if neither file is there. It writes nothing. */
export async function readAuthority(dir: string): Promise<Authority | undefined> {
  const [path, keyPath] = pathsIn(dir);
  const read = (file: string): Buffer | undefined => readIfThere(file, MAX_CERTIFICATE_FILE_BYTES);
  const refuse = (file: string, fault: string): never => {
    throw new Error(
      `${file} ${fault}. Restore it, or delete ca.pem and ca-key.pem to get a new CA, which each device must trust anew.`,
    );
  };
  const parsed = <T>(file: string, what: string, parse: (bytes: Buffer) => T): T => {
    const bytes = read(file) ?? refuse(file, 'is missing');
    try {
      return parse(bytes);
    } catch {
      return refuse(file, `is damaged: it holds no ${what}`);
    }
  };
  if (!read(path)) {
    if (!read(keyPath)) return undefined;
    await sleep(OTHER_START_MS);
  }
  const certificate = parsed(path, 'certificate', (bytes) => new X509Certificate(bytes));
  const key = parsed<KeyObject>(keyPath, 'private key', createPrivateKey);
  if (!certificate.ca) refuse(path, 'is not a CA’s certificate');
  if (!certificate.checkPrivateKey(key)) refuse(keyPath, 'is not the key of ca.pem');
  if (!certificate.verify(certificate.publicKey))
    refuse(path, 'is damaged: its signature is wrong');
  if (key.asymmetricKeyDetails?.namedCurve !== 'prime256v1') refuse(keyPath, 'is not a P-256 key');
  const endEpochMs = Date.parse(certificate.validTo);
  if (endEpochMs < Date.now()) refuse(path, `expired on ${formatDate(endEpochMs)}`);
  // Written out anew, so that nothing else in the file is ever served.
  const pem = certificate.toString();
  const issue = await issuerOf(pem, key).catch(() => refuse(keyPath, 'is damaged: it cannot sign'));
  return { path, pem, issue };
}

export async function createAuthority(dir: string): Promise<Authority> {
  const [path, keyPath] = pathsIn(dir);
  const { cert, key } = await makeAuthority();
  if (createFile(keyPath, key, OWNER_ONLY)) createFile(path, cert, 0o644);
  return (await readAuthority(dir)) as Authority;
}

/** A copy from a backup may have come back readable by all. */
export function protectKey(dir: string): void {
  const [, keyPath] = pathsIn(dir);
  if (statSync(keyPath).mode & 0o077) chmodSync(keyPath, OWNER_ONLY);
}
