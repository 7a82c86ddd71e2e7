import {
  createPrivateKey,
  generateKeyPairSync,
  X509Certificate as NodeCertificate,
} from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { warningsOf } from '../../../core/network/certificates/certificate';
import {
  MAX_CERTIFICATE_FILE_BYTES,
  readCertificates,
} from '../../../core/network/certificates/read';
import { makeAuthority, makeServerIdentity } from '../../browser/certificates/authority';

const ca = await makeAuthority('Proxy CA');
const other = await makeAuthority('Other CA');
const bytesOf = (...parts: (string | Uint8Array)[]) =>
  new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
const read = (...parts: (string | Uint8Array)[]) => readCertificates(bytesOf(...parts));
const namesIn = async (...parts: (string | Uint8Array)[]) =>
  (await read(...parts)).certificates.map(({ name }) => name);
const base64 = Buffer.from(ca.der).toString('base64');

describe('a certificate file', () => {
  it('gives the facts that OpenSSL gives', async () => {
    const reference = new NodeCertificate(ca.pem);
    expect(await read(ca.der)).toEqual({
      warnings: [],
      certificates: [
        {
          name: 'Proxy CA',
          subject: reference.subject,
          issuer: reference.issuer,
          validFromEpochMs: Date.parse(reference.validFrom),
          validToEpochMs: Date.parse(reference.validTo),
          sha256: reference.fingerprint256,
          sha1: reference.fingerprint,
          isAuthority: true,
          der: new Uint8Array(reference.raw),
          pem: reference.toString(),
        },
      ],
    });
  });

  it.each<[string, (string | Uint8Array)[]]>([
    ['PEM', [ca.pem]],
    ['CRLF', [ca.pem.replaceAll('\n', '\r\n')]],
    ['a byte-order mark', ['\uFEFF', ca.pem]],
    ['UTF-16', [Buffer.from(`\uFEFF${ca.pem}`, 'utf16le')]],
    ['text around it', ['0 s:CN = Proxy CA\n', ca.pem, '---\nServer certificate\n']],
    ['Latin-1 text around it', [Buffer.from('émis par\n', 'latin1'), ca.pem]],
    ['indented lines', [ca.pem.replace(/^/gm, '    ')]],
    ['a JSON string', [JSON.stringify({ ca: ca.pem })]],
    ['bare base64', [base64]],
    ['itself twice', [ca.pem, ca.pem]],
    ['DER and a line break', [ca.der, '\r\n']],
  ])('reads the same with %s', async (_name, parts) => {
    expect(await read(...parts)).toEqual(await read(ca.der));
  });

  it('may hold several', async () => {
    expect(await namesIn(ca.pem, 'and\n', other.pem)).toEqual(['Proxy CA', 'Other CA']);
    expect(await namesIn(ca.der, other.der)).toEqual(['Proxy CA', 'Other CA']);
  });

  it('may be a PKCS#7 bundle', async () => {
    const { X509Certificates } = await import('@peculiar/x509');
    const bundle = new X509Certificates([ca.certificate, other.certificate]).export('raw');
    expect((await namesIn(new Uint8Array(bundle))).sort()).toEqual(['Other CA', 'Proxy CA']);
  });

  it('may be a bundle as large as a system’s roots', async () => {
    const { X509Certificates } = await import('@peculiar/x509');
    const roots = await Promise.all(
      Array.from({ length: 300 }, (_, n) => makeAuthority(`Root ${n}`)),
    );
    const bundle = new X509Certificates(roots.map(({ certificate }) => certificate)).export('raw');
    expect(await namesIn(new Uint8Array(bundle))).toHaveLength(300);
  }, 30_000);

  it('sums up many broken parts, and still tells of a key', async () => {
    const broken = '-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n';
    const { message } = await read(broken.repeat(500)).catch((error) => error);
    expect(message).toMatch(/^The data at line 1 is cut short.* 499 more parts/);
    expect(message.length).toBeLessThan(200);
    const { warnings } = await read(broken.repeat(400), ca.pem, ca.keyPem);
    expect(warnings).toEqual(
      ['private key', 'line 1 ', '399 more'].map((text) => expect.stringContaining(text)),
    );
  });

  it('is not mistaken for a PEM block inside its own subject', async () => {
    const smuggler = await makeAuthority(other.pem);
    expect((await read(smuggler.der)).certificates.map(({ der }) => der)).toEqual([smuggler.der]);
  });

  it('names the place of a damaged part, and keeps the rest', async () => {
    const cut = other.pem.split('\n').toSpliced(3, 2).join('\n');
    const { certificates, warnings } = await read('a\nb\n', cut, ca.pem);
    expect(certificates).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining('line 3 is cut short')]);
  });

  it.each<[string | Uint8Array, string]>([
    ['', 'The file is empty'],
    ['<html>Not found</html>', 'holds no certificate'],
    [ca.der.slice(0, 100), 'byte 0 is cut short'],
    [ca.pem.replaceAll('CERTIFICATE', 'CERTIFICATE REQUEST'), 'CERTIFICATE REQUEST block is not'],
    [ca.pem.repeat(501), 'over 500 parts'],
    [new Uint8Array(MAX_CERTIFICATE_FILE_BYTES + 1), 'over 1 MB'],
  ])('is refused with its cause (%#)', async (content, cause) => {
    await expect(read(content)).rejects.toThrow(cause);
  });

  it('with any byte changed is read, or refused in our own words', async () => {
    const change = fc.asyncProperty(fc.nat(ca.der.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await read(ca.der.with(at, byte)).catch((error: Error) => error);
      if (outcome instanceof Error) expect(outcome.message).toMatch(/as DER or PEM\.$/);
      else warningsOf(outcome.certificates[0], 0);
    });
    await fc.assert(change, { seed: 1, numRuns: 300 });
  });
});

describe('a private key', () => {
  const key = createPrivateKey(ca.keyPem);
  const rsa = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey;
  const locked = { cipher: 'aes-128-cbc', passphrase: 'secret' };
  const keys: [string, string | Uint8Array][] = [
    ['PKCS#8 PEM', ca.keyPem],
    ['PKCS#8 DER', key.export({ type: 'pkcs8', format: 'der' })],
    ['EC DER', key.export({ type: 'sec1', format: 'der' })],
    ['RSA DER', rsa.export({ type: 'pkcs1', format: 'der' })],
    ['encrypted RSA PEM', rsa.export({ type: 'pkcs1', format: 'pem', ...locked })],
    ['encrypted DER', key.export({ type: 'pkcs8', format: 'der', ...locked })],
    ['a block labelled as a certificate', ca.keyPem.replaceAll('PRIVATE KEY', 'CERTIFICATE')],
  ];

  it.each(keys)('alone, as %s, is refused as one', async (_name, content) => {
    await expect(read(content)).rejects.toThrow('holds a private key');
  });

  it.each(keys)('after a certificate, as %s, is left out with a warning', async (name, content) => {
    const found = await read(name.endsWith('DER') ? ca.der : ca.pem, content);
    expect(found.certificates).toEqual((await read(ca.der)).certificates);
    expect(found.warnings).toEqual([expect.stringContaining('holds a private key')]);
  });

  it('in PEM is noticed before PEM and behind DER', async () => {
    expect((await read(ca.keyPem, ca.pem)).warnings).toHaveLength(1);
    expect((await read(ca.der, ca.keyPem)).warnings).toHaveLength(1);
  });

  it('is assumed in a PKCS#12 file or a keystore, which stays shut', async () => {
    const opening = '020103308209a706092a864886f70d010701';
    for (const length of ['8209e1', '80']) {
      await expect(read(Buffer.from(`30${length}${opening}`, 'hex'))).rejects.toThrow('PKCS#12');
    }
    await expect(read(Buffer.from('feedfeed00000002', 'hex'))).rejects.toThrow('Java keystore');
  });
});

describe('warnings', async () => {
  it.each([
    [ca, []],
    [await makeAuthority('Old', { valid: [-9, -1] }), ['It expired on']],
    [await makeAuthority('Early', { valid: [1, 9] }), ['not valid until']],
    [await makeAuthority('Middle', { issuer: ca }), ['intermediate CA']],
    [await makeServerIdentity({ valid: [-9, -1] }), ['It expired', 'not a certificate authority']],
  ])('say what is wrong (%#)', async ({ der }, expected) => {
    const [certificate] = (await read(der)).certificates;
    expect(warningsOf(certificate, Date.now())).toEqual(
      expected.map((text) => expect.stringContaining(text)),
    );
  });

  it('show a mark that would turn a name around', async () => {
    expect(await namesIn((await makeAuthority('a\u202Eb\nc')).der)).toEqual(['a\uFFFDb\uFFFDc']);
  });
});
