import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import validate from 'har-validator';
import { describe, expect, test } from 'vitest';
import { MAX_BODY_BYTES, MAX_TABLE_RECORDS } from '../../../core/base/limits';
import { toHar } from '../../../core/files/har/export';
import { MAX_FILE_BYTES } from '../../../core/files/recording/json-file';
import { readHar, readSavedRecording } from '../../../core/files/recording/open';
import { recordingPieces } from '../../../core/files/recording/save';
import { formFields } from '../../../core/network/requests/forms';
import { bodyBytes } from '../../../core/protocol/body';

const url = 'https://shop.test/é';
const entry = ({ request = {}, response = {}, ...rest } = {}) => ({
  startedDateTime: '2024-05-01T12:00:00Z',
  time: 5,
  request: { method: 'POST', url, ...request },
  response: response && { status: 200, ...response },
  ...rest,
});
const file = (...entries) => JSON.stringify({ log: { entries } }, null, 1);
const one = (fields) => readHar(file(entry(fields))).requests[0];
const NOON = Date.UTC(2024, 4, 1, 12);

test.each([
  ['a string with a byte-order mark', `\uFEFF${file(entry())}`],
  ['an ArrayBuffer', new TextEncoder().encode(file(entry())).buffer],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\uFEFF${file(entry()).replaceAll('\n', '\r\n')}`)],
  ['UTF-16LE', Buffer.from(`\uFEFF${file(entry())}`, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(file(entry()), 'utf16le').swap16()],
])('reads %s', (_, content) => {
  expect(readHar(content).requests).toMatchObject([{ request: { url, status: 200 } }]);
});

test.each([
  [
    'seven digits of a second',
    { startedDateTime: '2024-05-01T14:00:00.1250000+02:00' },
    { startEpochMs: NOON + 125 },
  ],
  [
    'an offset with no colon',
    { startedDateTime: '2024-05-01 06:30:00-0530' },
    { startEpochMs: NOON },
  ],
  ['a date with no zone', { startedDateTime: '2024-05-01T12:00:00' }, { startEpochMs: NOON }],
  ['empty timings', { timings: {} }, { durationMs: 5, phases: undefined }],
  [
    'a time of -1',
    { time: -1, timings: { dns: -1, send: null, wait: 7, receive: '2' } },
    { durationMs: 9, waitMs: 7 },
  ],
  ['a null redirectURL', { response: { redirectURL: null } }, { responseHeaders: [] }],
  ['an empty status', { response: { status: '', headers: '' } }, { status: 0 }],
  [
    'a named zone',
    { startedDateTime: '2024-05-01T14:00:00+02:00[Europe/Paris]' },
    { startEpochMs: NOON },
  ],
  [
    'a body as a JSON value',
    { response: { content: { text: { a: 1 } } } },
    { responseBody: { size: 7 } },
  ],
  ['a status in quotes', { response: { status: '404' } }, { status: 404, state: 'done' }],
  [
    'status 0',
    { response: { status: 0, _error: 'net::ERR_FAILED' } },
    { status: 0, state: 'failed', error: 'net::ERR_FAILED' },
  ],
  [
    'Playwright’s failure',
    { response: { status: -1, _failureText: 'refused' } },
    { status: 0, error: 'refused' },
  ],
  ['no response', { response: null }, { status: 0, state: 'failed' }],
  ['no content', {}, { responseBody: { unavailable: 'The HAR file does not hold this body.' } }],
  [
    'a body in another file',
    { response: { content: { _file: 'a.png' } } },
    { responseBody: { unavailable: expect.stringContaining('a.png') } },
  ],
  [
    'pseudo-headers',
    { request: { headers: [{ name: ':path', value: '/' }] } },
    { requestHeaders: [[':path', '/']] },
  ],
  [
    'headers as a map',
    { request: { headers: { a: 1, b: ['x', 'y'], c: null } } },
    {
      requestHeaders: [
        ['a', '1'],
        ['b', 'x'],
        ['b', 'y'],
        ['c', ''],
      ],
    },
  ],
  [
    'cookies with no header',
    { request: { cookies: [{ name: 'a', value: '1' }] } },
    { requestHeaders: [['Cookie', 'a=1']] },
  ],
  ['Safari’s cache', { _fetchType: 'Memory Cache' }, { wire: { fromCache: true } }],
  [
    'JSON with no resource type',
    { response: { content: { mimeType: 'application/json' } } },
    { kind: 'fetch' },
  ],
  ['an odd initiator', { _initiator: 'script', _priority: null }, { stack: undefined }],
])('reads %s', (_, fields, record) => {
  expect(one(fields).request).toMatchObject(record);
});

test.each([
  ['AP/+', { base64: 'AP/+' }],
  ['AP_-\r\nAA', { base64: 'AP/+AA==' }],
  ['<p>not base64</p>', { text: '<p>not base64</p>' }],
])('reads the base64 body %j', (text, body) => {
  expect(one({ response: { content: { text, encoding: 'base64' } } }).bodies.response).toEqual(
    body,
  );
});

test('a payload may have only params, or no type', () => {
  const params = [{ name: 'a b', value: '1&2' }, { name: 'c' }];
  expect(one({ request: { postData: { params } } }).bodies.request).toEqual({
    text: 'a+b=1%262&c=',
  });
  expect(one({ request: { postData: { text: 'hi' } } }).bodies.request).toEqual({ text: 'hi' });
  const upload = [{ name: 'f', value: 'x', fileName: 'a.txt', contentType: 'text/plain' }];
  const { request, bodies } = one({
    request: { postData: { mimeType: 'multipart/form-data', params: upload } },
  });
  expect(formFields(bodies.request, request.requestBody.mimeType)).toEqual(upload);
});

test('entries keep their distance in time, in whatever order they are listed', () => {
  const { requests } = readHar(file(entry({ startedDateTime: '2024-05-01T12:00:02Z' }), entry()));
  expect(requests.map(({ request }) => request.startMs)).toEqual([2000, 0]);
});

test.each([
  { text: '€'.repeat(2_000_000) },
  { text: 'AAAA'.repeat(2_000_000), encoding: 'base64' },
])('a body past the cap is cut, and marked', (content) => {
  const { request, bodies } = one({ response: { content } });
  expect(request.responseBody).toMatchObject({ size: 6_000_000, cut: true });
  expect(bodyBytes(bodies.response).length).toBe(MAX_BODY_BYTES - 1);
});

test.each([
  ['nothing', ' \n', 'The file is empty.'],
  ['a web page', '<!doctype html>', 'line 1, column 1: "<!doctype" does not belong there'],
  ['a missing comma', '{"log": {\n  "a": 1\n  "b": 2}}', 'line 3, column 3: a comma is missing'],
  [
    'a trailing comma',
    '{"log": {"entries": [],}}',
    'line 1, column 24: a name in double quotes is missing',
  ],
  ['a cut', file(entry()).slice(0, 70), /line 5, column \d+: it ends too soon/],
  ['two files in one', '{}\n{}', 'line 2, column 1: more text follows'],
  ['endless nesting', '['.repeat(200_000), 'not valid JSON'],
  ['gzip', gzipSync(file()), 'compressed'],
  ['a legacy code page', Buffer.from(file(entry()), 'latin1'), 'Line 9 is not valid UTF-8'],
  ['other JSON', '{"name": "x"}', 'log is missing'],
  ['a lone value', 'null', 'its top level is null'],
  [
    'entries that are no list',
    '{"log": {"entries": 3}}',
    'log.entries is 3, where Array is expected',
  ],
  ['an entry with no request', file(entry(), {}), 'log.entries[1].request is missing'],
  ['a bad URL', file(entry({ request: { url: 7 } })), 'log.entries[0].request.url is 7'],
  [
    'a bad date',
    file(entry({ startedDateTime: 'May 1' })),
    'startedDateTime is "May 1", where a date such as',
  ],
  [
    'a bad status',
    file(entry({ response: { status: 'OK' } })),
    'response.status is "OK", where a number',
  ],
  [
    'a bad header',
    file(entry({ request: { headers: [{ value: 'x' }] } })),
    'request.headers[0].name is missing',
  ],
  [
    'too many entries',
    file(...Array(10).fill(0)).replace('0', `0${',0'.repeat(MAX_TABLE_RECORDS)}`),
    'at most 100000 entries',
  ],
  [
    'too many bytes',
    new Uint8Array(MAX_FILE_BYTES + 1),
    'The file is 257 MB, and the limit is 256 MB.',
  ],
  ['a recording', '{"format": "slowscope-recording"}', 'a Slowscope recording, not a HAR file'],
])('a file with %s is refused', (_, content, message) => {
  expect(() => readHar(content)).toThrow(message);
});

const REAL = '../shared/har';
describe.skipIf(!existsSync(REAL))('real exports', () => {
  test('each opens, and can be saved again as a HAR file and as a recording', async () => {
    const names = readdirSync(REAL).filter((name) => name.endsWith('.har'));
    expect(names.length).toBeGreaterThan(0);
    const facts = ({ request, response }) => [
      request.method,
      request.url,
      response.status,
      response.content.text || undefined,
    ];
    for (const name of names) {
      const bytes = readFileSync(`${REAL}/${name}`);
      const recording = readHar(bytes);
      await validate.har(toHar(recording.requests));
      const again = toHar(recording.requests, { sanitize: false });
      await validate.har(again);
      const { entries } = JSON.parse(new TextDecoder().decode(bytes)).log;
      expect(again.log.entries.map(facts), name).toEqual(entries.map(facts));
      expect(readSavedRecording(recordingPieces(recording, { sanitize: false }).join(''))).toEqual(
        recording,
      );
    }
  });
});
