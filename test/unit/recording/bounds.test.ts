/** However large a file's parts are, its records and the messages about it stay small. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MAX_RECORD_CHARS } from '../../../core/base/limits';
import { toHar } from '../../../core/files/har/export';
import { readEitherFile, readHar } from '../../../core/files/recording/open';
import { readRulesFile } from '../../../core/network/rules/file';

const HUGE = 'k'.repeat(5_000_000);
const url = 'https://shop.test/';
const har = (...entries) => JSON.stringify({ log: { entries } });
const rules = (json) => () =>
  readRulesFile(Buffer.from(JSON.stringify(json).replace('HUGE', HUGE)));
const rule = { match: { url: '*' }, action: { type: 'block' } };

function recording(change) {
  const json = JSON.parse(readFileSync('test/fixtures/recording-v1.json', 'utf8'));
  change(json);
  return () => readEitherFile(JSON.stringify(json));
}

const nested = har({ request: { url }, response: { content: { text: 'DEEP' } } }).replace(
  '"DEEP"',
  '['.repeat(20_000) + ']'.repeat(20_000),
);
const keyframes = [{ offset: 0, easing: 'ease', values: { [HUGE]: '1' } }];

test.each([
  [/content\.text is Array, where text, or JSON nested at most 1000 deep/, () => readHar(nested)],
  [/startedDateTime is "kkk/, () => readHar(har({ startedDateTime: HUGE, request: { url } }))],
  [/does not belong there/, () => readHar(`{"a":${HUGE}}`)],
  [/Rule 1, k+…: is not a known field/, rules([{ ...rule, HUGE: 1 }])],
  [/Rule 1, action\.k+…: is not a known/, rules([{ ...rule, action: { type: 'block', HUGE: 1 } }])],
  [
    /is not a header name/,
    rules([{ ...rule, action: { type: 'mock', status: 200, headers: { HUGE: '' } } }]),
  ],
  [
    /keyframes\[0\]\.values\.k+…/,
    recording((json) => Object.assign(json.animations[0], { keyframes })),
  ],
  [
    /navigations\[0\] is over 3 MB/,
    recording((json) => Object.assign(json.navigations[0], { url: HUGE })),
  ],
])('a short message says %s', (cause, open) => {
  expect(open).toThrow(cause);
  expect(open).toThrow(/^.{0,250}$/);
});

const headers = [
  ...Array.from({ length: 400 }, (_, index) => [`X-${index}`, 'v'.repeat(60_000)]),
  ['Accept', '*/*'],
];

test('a HAR’s oversized headers are left out, and the record says so', () => {
  const entry = { request: { url, headers: headers.map(([name, value]) => ({ name, value })) } };
  const { requests } = readHar(har(entry, entry, entry));
  expect(requests).toHaveLength(3);
  for (const { request } of requests) {
    expect(JSON.stringify(request).length).toBeLessThan(MAX_RECORD_CHARS);
    expect(request.requestHeaders.map(([name]) => name)).toEqual([
      'X-0',
      'X-1',
      'X-2',
      'X-3',
      'Accept',
    ]);
    expect(request.omitted).toMatch(/^396 headers did not fit/);
  }
  const [again] = readHar(JSON.stringify(toHar(requests))).requests;
  expect(again.request.omitted).toBe(requests[0].request.omitted);
}, 30_000);

test('so are a recording’s, in a redirect too', () => {
  const hop = { method: 'GET', url, status: 302, location: url, startEpochMs: 0, durationMs: 0 };
  const redirects = [{ ...hop, requestHeaders: [], responseHeaders: headers }];
  const [{ request }] = recording((json) =>
    Object.assign(json.requests[0].request.wire, { redirects }),
  )().requests;
  expect(JSON.stringify(request).length).toBeLessThan(MAX_RECORD_CHARS);
  expect(request.omitted).toMatch(/^396 headers did not fit/);
}, 30_000);

test('a cut URL or header is told of, and a whole request has no note', () => {
  const long = 'a'.repeat(70_000);
  const { requests } = readHar(
    har(
      { request: { url: url + long, headers: { long } } },
      { request: { url, headers: { a: 1 } } },
    ),
  );
  expect(requests.map(({ request }) => request.omitted)).toEqual([
    'The URL was cut at 65536 characters. The end of 1 header was cut off.',
    undefined,
  ]);
});
