import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHar } from '../../../core/files/har/export';
import { Finder } from '../../../core/files/secrets/finder';
import { sanitizedText, sanitizerFor } from '../../../core/files/secrets/sanitize';
import { bodyBytes } from '../../../core/protocol/body';
import { base64, request } from '../requests/records';

const TOKEN = 'ab3d+K9/x2Lq7Zt0Vw5Ym8Rc=';
const knowing = (...requestHeaders) =>
  sanitizerFor([{ request: request({ requestHeaders }), bodies: {} }]);
const signedIn = knowing(['Authorization', `Bearer ${TOKEN}`]);
const noise = (length) => createHash('shake256', { outputLength: length }).update('seed').digest();

test.each([
  'Private-Token',
  'X-Auth-Key',
  'x-goog-api-key',
  'apikey',
  'X-CSRFToken',
  'X-Client-Secret',
  'Ocp-Apim-Subscription-Key',
  'X-Session-Id',
  'X-Auth',
  'X-Hub-Signature-256',
  'X-Token-V2',
  'X-Password',
])('the header %s is left out, and its value blanked elsewhere', (name) => {
  const record = request({ url: `https://shop.test/${TOKEN}`, requestHeaders: [[name, TOKEN]] });
  expect(knowing([name, TOKEN]).record(record)).toMatchObject({
    url: 'https://shop.test/REDACTED',
    requestHeaders: [],
  });
});

test('ordinary headers and cookie values stay', () => {
  const values = [
    'true',
    'en',
    'en-US',
    '1',
    'accepted',
    'Europe/Amsterdam',
    '1714564800000',
    '2024-05-01T12:00:00Z',
    '/account/orders',
    'https://shop.test/',
    '{"a":"b"}',
    'notLoggedIn',
  ];
  const { record } = knowing([
    'Cookie',
    values.map((value, index) => `c${index}=${encodeURIComponent(value)}`).join('; '),
  ]);
  expect(record(values)).toEqual(values);
  const responseHeaders = [
    ['Access-Control-Allow-Credentials', 'true'],
    ['WWW-Authenticate', 'Bearer realm="shop"'],
    ['Keep-Alive', 'timeout=5'],
  ];
  expect(record({ responseHeaders })).toEqual({ responseHeaders });
});

test.each([
  [
    '{"password":"a","id":12345678901234567890123}',
    '{"password":"REDACTED","id":12345678901234567890123}',
  ],
  ['{"password": "ends\\\\", "b": "c"}', '{"password": "REDACTED", "b": "c"}'],
  ['{"apiKeys":["a", "b"],"n":["c"]}', '{"apiKeys":["REDACTED", "REDACTED"],"n":["c"]}'],
  ['{"pin":1234,"n":1}', '{"pin":9999,"n":1}'],
  ['[{"name":"password","value":"a"}]', '[{"name":"password","value":"REDACTED"}]'],
  ['{"password":{"value":"a"}}', '{"password":{"value":"REDACTED"}}'],
  ['{"query":"{ login(password: \\"a\\") }"}', '{"query":"{ login(password: \\"REDACTED\\") }"}'],
  ["a=1&password=%22a&pwd='b&c=2", 'a=1&password=REDACTED&pwd=REDACTED&c=2'],
  ['token="a b" c', 'token="REDACTED" c'],
  ['{"accessToken":"cut sho', '{"accessToken":"REDACTED'],
  [
    '<meta name="csrf-token" content="a"><a:Password>b</a:Password>',
    '<meta name="csrf-token" content="REDACTED"><a:Password>REDACTED</a:Password>',
  ],
  [
    '/cb?code=4f9a8b7c6d5e&key=live#access_token=a&b=c',
    '/cb?code=REDACTED&key=live#access_token=REDACTED&b=c',
  ],
  ['at f (https://a.test/a.js?token=a:1:2)', 'at f (https://a.test/a.js?token=REDACTED:1:2)'],
  ['CONNECT\nAuthorization:Bearer a1b2c3d4e5\n', 'CONNECT\nAuthorization:REDACTED\n'],
  [
    '/go?to=https%3A%2F%2Fann%3Ap%2540ss%40a.test&by=b@c.test',
    '/go?to=https%3A%2F%2Fa.test&by=b@c.test',
  ],
])('%s is blanked in place', (text, blanked) => {
  expect(sanitizedText(text)).toBe(blanked);
});

test.each([
  '{"max_tokens":4096,"token_type":"Bearer","hasPassword":true,"token":null,"author":"Ann"}',
  '{"next":"/a?token=","label":"Password: ","key":"a1b2c3d4e5f6","credentials":"include"}',
  'a&&token==b;let c=d?"password":"text";e.token=f(g);url="?token="+h',
  'load({ credentials: this.withCredentials ? a : b, token: nextToken })',
  'https://a.test/@ann?mail=b@c.test',
])('%s stays', (text) => {
  expect(sanitizedText(text)).toBe(text);
});

test.each([
  [`x${TOKEN}y`, 'xREDACTEDy'],
  [`100%${TOKEN}`, '100REDACTED'],
  [TOKEN.replace('+', '-').replace('/', '_').replace('=', ''), 'REDACTED'],
  [`cut: ${TOKEN.slice(0, 18)}`, 'cut: REDACTED'],
  [TOKEN.replace('+', `%${'25'.repeat(100_000)}2B`), 'REDACTED'],
])('a known token is found in text %#', (text, blanked) => {
  expect(signedIn.record(text)).toBe(blanked);
});

test('a secret of digits leaves JSON valid, and longer numbers whole', () => {
  expect(knowing(['X-Api-Key', '482913']).record('[482913,"482913",1482913,0.482913]')).toBe(
    '[999999,"REDACTED",1482913,0.482913]',
  );
});

const sanitizedBody = (body, mimeType) =>
  Buffer.from(
    bodyBytes(
      signedIn.exchange({
        request: request({ requestBody: { size: 1, mimeType } }),
        bodies: { request: body },
      }).bodies.request,
    ),
  );

test('a PNG beside a secret stays whole, in a form or in JSON', () => {
  const png = Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), noise(300_000)]);
  const part = (words) => `--b\r\nContent-Disposition: form-data; ${words}\r\n\r\n`;
  const form = (note, password) =>
    Buffer.concat([
      Buffer.from(`${part('name="note"')}${note}\r\n${part('name="file"; filename="a.png"')}`),
      png,
      Buffer.from(`\r\n${part('name="password"')}${password}\r\n--b--\r\n`),
    ]);
  const clean = sanitizedBody(
    { base64: form(TOKEN, 'pw').toString('base64') },
    'multipart/form-data; boundary=b',
  );
  expect(clean.equals(form('REDACTED', 'REDACTED'))).toBe(true);
  const json = (note) =>
    JSON.stringify({ note, image: `data:image/png;base64,${png.toString('base64')}` });
  expect(String(sanitizedBody({ text: json(TOKEN) })) === json('REDACTED')).toBe(true);
});

test('bytes keep their length; UTF-16 and wrapped base64 are read', () => {
  expect(
    sanitizedBody(base64(10, 25, TOKEN, 16, 1), 'application/x-protobuf').toString('latin1'),
  ).toBe(`\n\x19${'REDACTED'.padEnd(25, 'x')}\x10\x01`);
  const wide = sanitizedBody(
    { base64: Buffer.from(`a ${TOKEN} b`, 'utf16le').toString('base64') },
    'application/octet-stream',
  );
  expect(String(wide).replaceAll('\0', '')).toMatch(/^a REDACTEDx+ b$/);
  const wrapped = btoa(`${'.'.repeat(45)}${TOKEN}`).replace(/.{76}/, '$&\r\n');
  expect(atob(signedIn.record(wrapped))).toMatch(/^\.{45}REDACTEDx+$/);
});

test('a part of the log is cleared of what only the rest names', () => {
  const login = {
    request: request(),
    bodies: { response: { text: `{"access_token":"${TOKEN}"}` } },
  };
  const shown = { request: request({ id: '2', url: `wss://shop.test/${TOKEN}` }), bodies: {} };
  expect(toHar([shown], {}, [login, shown]).log.entries[0].request.url).toBe(
    'wss://shop.test/REDACTED',
  );
});

test('the finder covers just what a plain search does', () => {
  const words = (maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'c', 'd'), minLength: 1, maxLength });
  fc.assert(
    fc.property(fc.array(words(6)), words(60), (wanted, text) => {
      const [expected, found] = [[...text], [...text]];
      for (const word of wanted) {
        for (let at = 0; at < text.length; at++)
          if (text.startsWith(word, at)) expected.fill('#', at, at + word.length);
      }
      for (const { start, end } of new Finder(wanted).find(text)) found.fill('#', start, end);
      expect(found).toEqual(expected);
    }),
    { seed: 1, numRuns: 500 },
  );
});
