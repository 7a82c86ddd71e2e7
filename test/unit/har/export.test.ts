import fc from 'fast-check';
import validate from 'har-validator';
import { expect, test } from 'vitest';
import { harPieces, toHar } from '../../../core/files/har/export';
import { readHar } from '../../../core/files/recording/open';
import { recordingPieces } from '../../../core/files/recording/save';
import { messagesBody } from '../../../core/network/requests/messages';
import { base64, request } from '../requests/records';

async function written(exchanges, options?) {
  const har = JSON.parse(harPieces(toHar(exchanges, options)).join(''));
  await validate.har(har);
  return har.log.entries;
}

const start = request().startEpochMs;
const hop = (fields) => ({
  method: 'POST',
  url: 'https://shop.test/login',
  status: 302,
  location: 'https://shop.test/home',
  startEpochMs: start,
  durationMs: 10,
  requestHeaders: [],
  responseHeaders: [],
  ...fields,
});

test('text is written as text, and binary as base64', async () => {
  const answer = (mimeType, response) => ({
    request: request({ responseBody: { size: 4, mimeType } }),
    bodies: { response },
  });
  const entries = await written([
    answer('text/plain; charset=windows-1252', base64('caf', 0xe9)),
    answer('image/png', base64(0x89, 'PNG')),
  ]);
  expect(entries.map(({ response }) => response.content)).toEqual([
    { size: 4, mimeType: 'text/plain; charset=windows-1252', text: 'café' },
    { size: 4, mimeType: 'image/png', text: 'iVBORw==', encoding: 'base64' },
  ]);
});

test('a failed request has status 0 and its true cause', async () => {
  const failed = request({
    status: 0,
    state: 'failed',
    error: 'net::ERR_CONNECTION_REFUSED',
  });
  const [{ response }] = await written([{ request: failed, bodies: {} }]);
  expect(response).toMatchObject({ status: 0, _error: 'net::ERR_CONNECTION_REFUSED' });
});

test('each redirect is an entry, with its own method, payload and time', async () => {
  const redirected = request({
    method: 'POST',
    url: 'https://shop.test/login',
    requestBody: { size: 3, mimeType: 'application/x-www-form-urlencoded' },
    wire: { method: 'GET', redirects: [hop({})], remoteAddress: '[::1]:443' },
  });
  const [first, last] = await written([
    { request: redirected, bodies: { request: { text: 'a=1' } } },
  ]);
  expect(first).toMatchObject({
    time: 10,
    request: { method: 'POST', postData: { text: 'a=1' } },
    response: { status: 302, redirectURL: 'https://shop.test/home' },
  });
  expect(last).toMatchObject({
    time: 30,
    startedDateTime: '2024-05-01T12:00:00.010Z',
    serverIPAddress: '::1',
    request: { method: 'GET', url: 'https://shop.test/home' },
    response: { status: 200 },
  });
  // HAR 1.2 allows `text` or `params`, not both.
  expect(first.request.postData).not.toHaveProperty('params');
  expect(last.request.postData).toBeUndefined();
});

test('what is exported comes back the same', async () => {
  const messages = messagesBody([
    { direction: 'sent', epochMs: start, size: 2, data: 'hi' },
    { direction: 'received', epochMs: start + 500, size: 2, data: 'AP8=', binary: true },
  ]);
  const exchanges = [
    {
      request: request({ kind: 'websocket', url: 'wss://shop.test/', status: 101 }),
      bodies: { messages },
    },
    {
      request: request({
        kind: 'xhr',
        method: 'PUT',
        stack: 'save@https://shop.test/app.js:3:7',
        requestBody: { size: 2 },
        responseBody: { size: 9000, cut: true, mimeType: 'text/plain' },
      }),
      bodies: { request: base64(0, 255), response: { text: 'start' } },
    },
  ];
  const entries = await written(exchanges);
  expect(entries[0]._webSocketMessages[1]).toEqual({
    type: 'receive',
    time: start / 1000 + 0.5,
    opcode: 2,
    data: 'AP8=',
  });
  const back = readHar(JSON.stringify({ log: { entries } })).requests;
  expect(back).toMatchObject(
    exchanges.map(({ request: { id, ...rest }, bodies }) => ({ request: rest, bodies })),
  );
});

const TOKEN = 'tok3n-a1b2c3d4e5f6';
const secrets = (tag) => [
  ['cookie', `a=SECRET${tag}`],
  ['Set-Cookie', `b=SECRET${tag}; Path=/`],
  ['AUTHORIZATION', `Bearer ${TOKEN}`],
  ['Proxy-Authorization', 'Basic SECRET'],
  ['X-Api-Key', 'SECRET'],
  ['X-XSRF-TOKEN', 'SECRET'],
  ['Referer', 'https://me:SECRET@shop.test/'],
  ['Accept', 'kept'],
];
const everywhere = (tag) => ({ requestHeaders: secrets(tag), responseHeaders: secrets(tag) });
const signedIn = [
  {
    request: request({
      url: `https://me:SECRET@shop.test/?next=Bearer%20${TOKEN}`,
      ...everywhere(1),
      wire: { ...everywhere(2), redirects: [hop(everywhere(3))] },
      rule: { id: '0', type: 'rewrite', pattern: '*', original: everywhere(4) },
    }),
    bodies: {},
  },
  { request: request({ id: '2' }), bodies: { response: base64(`{"said":"\\n${TOKEN}","n":1}`) } },
];

test.each([
  ['a HAR file', (options?) => harPieces(toHar(signedIn, options))],
  [
    'a recording',
    (options?) =>
      recordingPieces(
        { animations: [], requests: signedIn, inputs: [], observations: [], navigations: [] },
        options,
      ),
  ],
])('%s holds no secret unless it is asked to', (_, write) => {
  const clean = write().join('');
  expect(clean).not.toMatch(/SECRET|tok3n/);
  expect(clean).toContain('kept');
  expect(clean).toContain(JSON.stringify('{"said":"\\nREDACTED","n":1}'));
  const whole = write({ sanitize: false }).join('');
  for (const secret of ['SECRET2', 'SECRET3', 'SECRET4', TOKEN]) expect(whole).toContain(secret);
});

test('whatever a page reports makes a valid HAR file', async () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.webUrl({ withQueryParameters: true }));
  const amount = fc.double({ min: 0, max: 8e15, noNaN: true });
  const names = fc.constantFrom('Cookie', 'Set-Cookie', 'Content-Type', 'Content-Length', '');
  const values = fc.oneof(
    text,
    fc.constantFrom(
      'a=1; Expires=never',
      'a=1; Expires=1 Jan 99999',
      'multipart/form-data; boundary=(',
    ),
  );
  const headers = fc.array(fc.tuple(names, values));
  const fields = fc.record({
    method: text,
    url: text,
    status: amount,
    startEpochMs: fc.double({ min: -8e15, max: 8e15, noNaN: true }),
    waitMs: amount,
    requestHeaders: headers,
    responseHeaders: headers,
    requestBody: fc.record({ size: amount }),
    responseBody: fc.record({ size: amount }),
    stack: text,
    wire: fc.record({ remoteAddress: fc.oneof(text, fc.ipV4(), fc.ipV6()) }),
  });
  await fc.assert(
    fc.asyncProperty(fields, text, fc.boolean(), async (some, body, sanitize) => {
      const bodies = { request: { text: body }, response: { text: body } };
      expect(await written([{ request: request(some), bodies }], { sanitize })).toHaveLength(1);
    }),
    { seed: 1, numRuns: 300 },
  );
});
