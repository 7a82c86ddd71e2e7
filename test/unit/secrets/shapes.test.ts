/** What is a secret by its shape is blanked with no name to go by. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHar } from '../../../core/files/har/export';
import { sanitizedText, sanitizerFor } from '../../../core/files/secrets/sanitize';
import { base64, request } from '../requests/records';
import { decoded, ENCODINGS, encoded } from './encodings';
import { json } from './exported';
import { card, HEX, jwt, KEYS, privateKey, random } from './made-up';

test.each(Object.entries(KEYS))('%s is blanked wherever it stands', (_, key) => {
  for (const around of ['@', '{"a":"@","b":1}', '/a/@/b?c=@&d', '<p>Use @, once</p>']) {
    expect(sanitizedText(around.replaceAll('@', key))).toBe(around.replaceAll('@', 'REDACTED'));
  }
  const bodies = { response: base64(0xff, 10, key.length, key, 16, 1) };
  const { response } = sanitizerFor([]).exchange({ request: request(), bodies }).bodies;
  expect(atob(response.base64).slice(3)).toBe(`${'REDACTED'.padEnd(key.length, 'x')}\x10\x01`);
});

test('a shape is seen through any nesting of encodings', () => {
  const shapes = fc.constantFrom(...Object.values(KEYS), card('453201511283036'));
  const nestings = fc.array(fc.constantFrom(...Object.keys(ENCODINGS)), { maxLength: 3 });
  fc.assert(
    fc.property(shapes, nestings, (secret, names) => {
      const left = decoded(sanitizedText(encoded(`before ${secret} after`, names)), names);
      expect(left).toMatch(/^before (REDACTEDx*|9+) after$/);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['Bearer, @', jwt()],
  ['access_token, @', random(32)],
  ['chat, Authorization, @, v2', random(40, '', HEX)],
  ['base64url.bearer.authorization.k8s.io.@, v4.channel.k8s.io', random(50)],
])('the subprotocols %s lose their token', (protocols, token) => {
  const requestHeaders = [['Sec-WebSocket-Protocol', protocols.replace('@', token)]];
  const [entry] = toHar([{ request: request({ requestHeaders }), bodies: {} }]).log.entries;
  expect(entry.request.headers[0].value).toBe(protocols.replace('@', 'REDACTED'));
});

test('a JWT’s signature is blanked where it travels alone', () => {
  const texts = [jwt(), `s=${jwt().split('.')[2]}`];
  expect(sanitizerFor([], texts).record(texts)).toEqual(['REDACTED', 's=REDACTED']);
});

test.each([
  ['rsa', { modulusLength: 1024 }, 'pkcs1'],
  ['rsa', { modulusLength: 1024 }, 'pkcs8'],
  ['ec', { namedCurve: 'P-256' }, 'sec1'],
  ['ec', { namedCurve: 'P-256' }, 'pkcs8'],
  ['ed25519', {}, 'pkcs8'],
])('a private key of %s %j is blanked as %s, with or without armor', (kind, options, type) => {
  const key = privateKey(kind, options);
  const pem = key.export({ type, format: 'pem' });
  const lines = pem.trim().split('\n');
  const blanked = `${lines[0]}\nREDACTED\n${lines.at(-1)}\n`;
  expect(sanitizedText(json({ a: pem }))).toBe(json({ a: blanked }));
  expect(sanitizedText(String(new URLSearchParams({ a: pem })))).toBe(
    String(new URLSearchParams({ a: blanked })),
  );
  expect(sanitizedText(pem.slice(0, 90))).toBe(`${lines[0]}\nREDACTED`);
  for (const apart of [json(lines), lines.join('<br>')]) {
    for (const line of lines.slice(1, -1))
      expect(sanitizedText(apart)).not.toContain(line.padEnd(8));
  }
  expect(sanitizedText(key.export({ type, format: 'der' }).toString('base64'))).toBe('REDACTED');
  const jwk = key.export({ format: 'jwk' });
  const { kty, n, x, d } = JSON.parse(sanitizedText(json({ d: jwk.d, ...jwk })));
  expect({ kty, n, x, d }).toEqual({ kty: jwk.kty, n: jwk.n, x: jwk.x, d: 'REDACTED' });
});

test.each([
  '453201511283036',
  '542523343010990',
  '222300004841001',
  '37424545540012',
  '601100099130000',
  '356600002000041',
  '3622720627166',
  '620550000000000000',
])('the card that begins %s is blanked, but not with a wrong check digit', (digits) => {
  const number = card(digits);
  expect(sanitizedText(`{"a":"${number}","b":${number}}`)).toBe(
    `{"a":"REDACTED","b":${'9'.repeat(number.length)}}`,
  );
  const wrong = `${digits}${(Number(number.at(-1)) + 1) % 10}`;
  expect(sanitizedText(wrong)).toBe(wrong);
});

test('a card’s number is blanked in groups, and not as a part of another number', () => {
  const [visa, amex] = [card('453201511283036'), card('37424545540012')];
  for (const joint of ' -+') {
    expect(sanitizedText(`${visa.match(/.{4}/g).join(joint)} 12/30`)).toBe('REDACTED 12/30');
    expect(sanitizedText(`${visa.match(/.{4}/g).join(joint)} 123`)).toBe('REDACTED 123');
    expect(sanitizedText(`2030 ${visa.match(/.{4}/g).join(joint)}`)).toBe('2030 REDACTED');
    expect(sanitizedText(amex.replace(/(.{4})(.{6})/, `$1${joint}$2${joint}`))).toBe('REDACTED');
  }
  const others = [`0.${visa}`, `${visa}.5`, `7${visa}`, `ab${visa}cd`, card('171456480000000')];
  expect(sanitizedText(others.join())).toBe(others.join());
});

const label = (text, known = []) =>
  sanitizerFor([], [known])
    .record({ label: `text "${text}"` })
    .label.slice(6, -1);
/** As a label shortens it. */
const cut = (text) => (text.length > 40 ? `${text.slice(0, 39)}…` : text);

test('a key that a page shows is not in a label, whole or cut', () => {
  for (const key of [
    ...Object.values(KEYS),
    random(32),
    random(32, '', HEX),
    random(64, '', HEX),
  ]) {
    for (const before of ['', 'Copy ', 'Click to copy: ']) {
      expect(label(cut(before + key))).toMatch(
        new RegExp(`^${before}(ya29.|SG.|SFMyNTY.)?REDACTED[.\\w]{0,3}…?$`),
      );
    }
  }
  expect(label('Your key is ab12cd34')).toBe('Your key is REDACTED');
  const phrase = 'correct horse battery staple and then some more';
  expect(label(cut(phrase), [json({ password: phrase })])).toBe('REDACTED…');
});

test.each([
  'Order ORD-2024-000123',
  'IMG_20240501_120000.jpg',
  '550e8400-e29b-41d4-a716-446655440000',
  'Commit 92fadb3',
  'Create a new API key',
  'getBoundingClientRectOfTheElement',
  'Donaudampfschifffahrtsgesellschaftskapi…',
])('the label %s stays', (text) => {
  expect(label(text)).toBe(text);
});
