import fc from 'fast-check';
import { expect, test } from 'vitest';
import { certificateProblemOf } from '../../../core/network/wire/certificate-problem';
import { clipHeaders } from '../../../core/network/wire/clip-headers';
import { wireHeaders } from '../../../core/network/wire/wire-headers';
import { MAX_HEADERS } from '../../../core/protocol/records/request';

test.each([
  ['net::ERR_CERT_AUTHORITY_INVALID', 'untrusted'],
  ['net::ERR_CERT_DATE_INVALID', 'expired'],
  ['net::ERR_CERT_COMMON_NAME_INVALID', 'wrong-host'],
  ['net::ERR_CERT_REVOKED', 'other'],
  ['net::ERR_CERT_DATABASE_CHANGED', undefined],
  ['net::ERR_BAD_SSL_CLIENT_AUTH_CERT', undefined],
  ['net::ERR_SSL_PROTOCOL_ERROR', undefined],
  ['net::ERR_FAILED', undefined],
  ['NS_ERROR_DOM_BAD_URI', undefined],
  ['The certificate is not trusted because it is self-signed.', 'untrusted'],
  ['Peer’s Certificate issuer is not recognized.', 'untrusted'],
  ['Issuer certificate is invalid.', 'untrusted'],
  ['Peer’s Certificate has expired.', 'expired'],
  ['The server presented a certificate that is not yet valid.', 'expired'],
  ['SSL peer rejected your certificate as expired.', undefined],
  ['SSL received a record that exceeded the maximum permissible length.', undefined],
  ['Das Zertifikat der Gegenstelle ist abgelaufen.', 'other'],
])('%s: %s', (error, problem) => {
  expect(certificateProblemOf(error)).toBe(problem);
});

test("our own Server-Timing entry is left out, and the server's stay", () => {
  const ours = 'slowscope;desc="%7B%7D"';
  const values = [ours, `db;dur=1, ${ours}`, `${ours}, db;dur=2`];
  expect(wireHeaders(values.map((value) => ({ name: 'Server-Timing', value })))).toEqual([
    ['Server-Timing', 'db;dur=1'],
    ['Server-Timing', 'db;dur=2'],
  ]);
});

test('joined cookies are split, and bytes become text', () => {
  expect(
    wireHeaders([
      { name: 'Set-Cookie', value: 'a=1\nb=2' },
      { name: 'X', binaryValue: [233] },
    ]),
  ).toEqual([
    ['Set-Cookie', 'a=1'],
    ['Set-Cookie', 'b=2'],
    ['X', 'é'],
  ]);
});

test('any list of headers is clipped to fit a record', () => {
  fc.assert(
    fc.property(fc.nat(2000), fc.constantFrom(0, 50, 100_000), (count, chars) => {
      const kept = clipHeaders(Array(count).fill(['a', 'v'.repeat(chars)]));
      expect(kept.length).toBeLessThanOrEqual(MAX_HEADERS);
      expect(kept.length).toBeGreaterThanOrEqual(Math.min(count, 2));
      expect(JSON.stringify(kept).length).toBeLessThan(50_000);
    }),
    { seed: 1 },
  );
});
