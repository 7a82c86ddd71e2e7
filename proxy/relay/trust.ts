/** The CAs that servers' certificates are checked against. */
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';
import { messageOf } from '../../core/base/errors';
import { MAX_CERTIFICATE_FILE_BYTES, readCertificates } from '../../core/network/certificates/read';
import { readIfThere } from '../folder/files';

/** Every certificate in a file's content, as PEM. `name` is for the error. */
export async function certificatesIn(content: Uint8Array, name: string): Promise<string[]> {
  try {
    const { certificates } = await readCertificates(new Uint8Array(content));
    return certificates.map(({ pem }) => pem);
  } catch (error) {
    throw new Error(`${name} cannot be trusted. ${messageOf(error)}`);
  }
}

/** What Node trusts, which a list of our own would otherwise replace. */
export function usualRoots(): string[] {
  const path = process.env.NODE_EXTRA_CA_CERTS;
  const extra = path && readIfThere(path, MAX_CERTIFICATE_FILE_BYTES);
  return extra ? [...rootCertificates, String(extra)] : [...rootCertificates];
}

/** Made once: reading the roots for each connection would double the proxy's work. */
export async function contextTrusting(trust: unknown): Promise<SecureContext> {
  if (!Array.isArray(trust)) throw new TypeError('trust must be a list of PEM certificates.');
  const added: string[] = [];
  for (const [index, pem] of trust.entries()) {
    const content = pem instanceof Uint8Array ? pem : Buffer.from(String(pem));
    added.push(...(await certificatesIn(content, `trust[${index}]`)));
  }
  return createSecureContext(added.length > 0 ? { ca: [...usualRoots(), ...added] } : {});
}
