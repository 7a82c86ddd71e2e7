/** Certificates made at test time, and loopback TLS servers that show them. */
import 'reflect-metadata';
import { KeyObject, webcrypto } from 'node:crypto';
import type { RequestListener } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import * as x509 from '@peculiar/x509';

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const DAY_MS = 86_400_000;

export interface Identity {
  pem: string;
  der: Uint8Array;
  keyPem: string;
  certificate: x509.X509Certificate;
  keys: webcrypto.CryptoKeyPair;
}

interface Options {
  /** Self-signed without one. */
  issuer?: Identity;
  /** Days from now. */
  valid?: [from: number, to: number];
}

async function sign(
  commonName: string,
  extensions: x509.Extension[],
  { issuer, valid: [from, to] = [-2, 30] }: Options,
): Promise<Identity> {
  const keys = await webcrypto.subtle.generateKey(ALGORITHM, true, ['sign', 'verify']);
  const subject = new x509.Name([{ CN: [{ utf8String: commonName }] }]);
  const certificate = await x509.X509CertificateGenerator.create(
    {
      subject,
      issuer: issuer?.certificate.subjectName ?? subject,
      notBefore: new Date(Date.now() + from * DAY_MS),
      notAfter: new Date(Date.now() + to * DAY_MS),
      signingAlgorithm: ALGORITHM,
      publicKey: keys.publicKey as never,
      signingKey: (issuer?.keys ?? keys).privateKey as never,
      extensions,
    },
    webcrypto as never,
  );
  return {
    pem: `${certificate.toString('pem')}\n`,
    der: new Uint8Array(certificate.rawData),
    keyPem: String(KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' })),
    certificate,
    keys,
  };
}

export const makeAuthority = (name = 'Test Proxy CA', options: Options = {}) =>
  sign(
    name,
    [
      new x509.BasicConstraintsExtension(true, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
    ],
    { valid: [-60, 60], ...options },
  );

/** For `localhost` and 127.0.0.1, unless `host` names another. */
export const makeServerIdentity = ({ host, ...options }: Options & { host?: string } = {}) =>
  sign(
    host ?? 'localhost',
    [
      new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
      new x509.SubjectAlternativeNameExtension(
        host
          ? [{ type: 'dns', value: host }]
          : [
              { type: 'dns', value: 'localhost' },
              { type: 'ip', value: '127.0.0.1' },
            ],
      ),
    ],
    options,
  );

/** Where `authority` is trusted, `good` works and each of the others has exactly one fault. */
export async function makeCertificates() {
  const authority = await makeAuthority();
  return {
    authority,
    good: await makeServerIdentity({ issuer: authority }),
    selfSigned: await makeServerIdentity(),
    unknownAuthority: await makeServerIdentity({ issuer: await makeAuthority('Unknown CA') }),
    expired: await makeServerIdentity({ issuer: authority, valid: [-30, -5] }),
    wrongHost: await makeServerIdentity({ issuer: authority, host: 'elsewhere.test' }),
  };
}

const answerAnyOrigin: RequestListener = (_request, response) => {
  const headers = { 'access-control-allow-origin': '*', 'cache-control': 'no-store' };
  response.writeHead(200, { ...headers, 'content-type': 'text/plain' }).end('ok');
};

/** `url` has no trailing slash. */
export async function serveTls({ pem, keyPem }: Identity, listener = answerAnyOrigin) {
  const server = createServer({ cert: pem, key: keyPem }, listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `https://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
