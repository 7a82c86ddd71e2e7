/** Making the CA, and the certificates that it signs for hosts. */
import 'reflect-metadata/lite';
import { generateKeyPairSync, type KeyObject, randomBytes } from 'node:crypto';
import { isIP } from 'node:net';
import * as x509 from '@peculiar/x509';

export interface Identity {
  /** Both as PEM. */
  cert: string;
  key: string;
}

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const DAY_MS = 86_400_000;
const AUTHORITY_DAYS = 3650;
/** Apple's systems refuse a server's certificate that lasts much over a year. */
const HOST_DAYS = 360;
const MAX_COMMON_NAME_CHARS = 64;

const signingKeyOf = (key: KeyObject): Promise<CryptoKey> =>
  crypto.subtle.importKey(
    'pkcs8',
    new Uint8Array(key.export({ type: 'pkcs8', format: 'der' })),
    ALGORITHM,
    false,
    ['sign'],
  );

function newKeys(): { privateKey: KeyObject; publicKey: x509.PublicKey; pem: string } {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: ALGORITHM.namedCurve });
  return {
    privateKey,
    publicKey: new x509.PublicKey(
      new Uint8Array(publicKey.export({ type: 'spki', format: 'der' })),
    ),
    pem: String(privateKey.export({ type: 'pkcs8', format: 'pem' })),
  };
}

/** It starts a day ago, for devices whose clock is behind. */
const validFor = (days: number): { notBefore: Date; notAfter: Date; serialNumber: string } => ({
  notBefore: new Date(Date.now() - DAY_MS),
  notAfter: new Date(Date.now() + days * DAY_MS),
  serialNumber: `4${randomBytes(16).toString('hex').slice(1)}`,
});

export async function makeAuthority(): Promise<Identity> {
  const { privateKey, publicKey, pem } = newKeys();
  const { keyCertSign, cRLSign } = x509.KeyUsageFlags;
  // Two CAs of one name confuse a trust store.
  const name = `CN=Slowscope CA ${randomBytes(4).toString('hex')}, O=Slowscope`;
  const certificate = await x509.X509CertificateGenerator.create({
    ...validFor(AUTHORITY_DAYS),
    subject: name,
    issuer: name,
    publicKey,
    signingKey: await signingKeyOf(privateKey),
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(keyCertSign | cRLSign, true),
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
    ],
  });
  return { cert: `${certificate.toString('pem')}\n`, key: pem };
}

/** `host` is a name or an address, without brackets. */
export type Issue = (host: string) => Promise<Identity>;

/** All hosts share one key, which lives in memory until the proxy stops. */
export async function issuerOf(authorityPem: string, authorityKey: KeyObject): Promise<Issue> {
  const authority = new x509.X509Certificate(authorityPem);
  const signingKey = await signingKeyOf(authorityKey);
  const { publicKey, pem } = newKeys();
  const extensions = [
    new x509.BasicConstraintsExtension(false, undefined, true),
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
    new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
    await x509.AuthorityKeyIdentifierExtension.create(authority.publicKey),
  ];
  return async (host) => {
    const certificate = await x509.X509CertificateGenerator.create({
      ...validFor(HOST_DAYS),
      subject: new x509.Name([{ CN: [{ utf8String: host.slice(0, MAX_COMMON_NAME_CHARS) }] }]),
      issuer: authority.subjectName,
      publicKey,
      signingKey,
      signingAlgorithm: ALGORITHM,
      extensions: [
        ...extensions,
        new x509.SubjectAlternativeNameExtension([
          { type: isIP(host) ? 'ip' : 'dns', value: host },
        ]),
      ],
    });
    return { cert: certificate.toString('pem'), key: pem };
  };
}
