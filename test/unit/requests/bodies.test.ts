import { expect, test } from 'vitest';
import { asText, hexLine } from '../../../core/network/requests/body-format';
import { receivedCookies } from '../../../core/network/requests/cookies';
import { formFields, queryFields } from '../../../core/network/requests/forms';
import { formatJson } from '../../../core/network/requests/json-format';
import { indexJson, valueAt } from '../../../core/network/requests/json-index';
import { jsonRows, labelOf, previewOf } from '../../../core/network/requests/json-tree';
import { messageBody, messagesOf } from '../../../core/network/requests/messages';
import { stackFrames } from '../../../core/network/requests/stack';
import { base64 } from './records';

test('text is decoded by its charset, and what is not text stays bytes', () => {
  expect(asText(base64('caf', 0xe9), 'text/plain; charset=iso-8859-1')).toEqual({ text: 'café' });
  expect(asText(base64('{}'), '')).toEqual({ text: '{}' });
  expect(asText(base64('a', 0xe2, 0x82), 'text/plain', true)).toEqual({ text: 'a' });
  for (const [body, type] of [
    [base64('caf', 0xe9), 'text/plain'],
    [base64('a', 0), 'text/plain'],
    [base64('GIF89a'), 'image/gif'],
  ] as const) {
    expect(asText(body, type)).toEqual(body);
  }
});

test('a multipart form gives its fields and files', async () => {
  const form = new FormData();
  form.append('na"me', 'Zoë\r\n\r\n--');
  form.append('empty', '');
  form.append('photo', new Blob([Uint8Array.of(0, 255)], { type: 'image/png' }), 'é.png');
  const encoded = new Response(form);
  const body = { base64: Buffer.from(await encoded.arrayBuffer()).toString('base64') };
  expect(formFields(body, encoded.headers.get('content-type') ?? '')).toEqual([
    { name: 'na"me', value: 'Zoë\r\n\r\n--' },
    { name: 'empty', value: '' },
    { name: 'photo', fileName: 'é.png', contentType: 'image/png' },
  ]);
});

test('a query keeps its repeats, and survives a broken escape', () => {
  expect(queryFields('http://a.test/?a=1+2&a=%zz#b=3')).toEqual([
    { name: 'a', value: '1 2' },
    { name: 'a', value: '%zz' },
  ]);
});

test('cookies that share a header are told apart', () => {
  const header = 'a=1; Expires=Wed, 01 May 2024 12:00:00 GMT, b=%20\nc=3; HttpOnly';
  expect(receivedCookies([['set-cookie', header]])).toMatchObject([
    { name: 'a', expires: new Date('2024-05-01T12:00:00Z') },
    { name: 'b', value: '%20' },
    { name: 'c', httpOnly: true },
  ]);
});

const rowsOf = (text: string, cut = false) => {
  const index = indexJson(text, cut);
  return (
    index &&
    jsonRows(index, new Map())
      .slice(1)
      .map((row) => `${labelOf(text, index, row)}=${previewOf(text, valueAt(index, row.number))}`)
  );
};

test('JSON keeps its digits, and its keys’ order and repeats', () => {
  const text = '{"b":12345678901234567890,"2":1.10,"__proto__":1e400,"b":-0}';
  expect(rowsOf(text)).toEqual(['b=12345678901234567890', '2=1.10', '__proto__=1e400', 'b=-0']);
  expect(formatJson('{"a":[12345678901234567890]}')).toBe(
    '{\n  "a": [\n    12345678901234567890\n  ]\n}',
  );
});

test('only JSON that was cut may be unfinished', () => {
  expect(rowsOf('[1,2,"thr', true)?.slice(0, 2)).toEqual(['0=1', '1=2']);
  expect(rowsOf('[1,2,"thr')).toBeUndefined();
  expect(rowsOf('[info] started')).toBeUndefined();
  expect(rowsOf('['.repeat(200_000))).toBeUndefined();
});

test('forged socket messages are passed over, or shown as text', () => {
  const good = { direction: 'sent', epochMs: 1, size: 1, data: '<>', binary: true } as const;
  expect(messagesOf({ text: `null\n${JSON.stringify(good)}\n{"direction":"se` })).toEqual([good]);
  expect(messageBody(good)).toEqual({ text: '<>' });
});

test('a hex line has the offset, the bytes and their letters', () => {
  expect(hexLine(Buffer.from('0123456789abcdefHi\n'), 16, 16)).toMatch(
    /^000010 {2}48 69 0a +Hi\.$/,
  );
});

test('stacks are read as each browser prints them', () => {
  const url = 'http://a.test:81/@app/(x).js';
  const stack = `Error\n    at async load (${url}:3:7)\n    at ${url}:9:1\n    at Array.map (<anonymous>)\nload/<@${url}:4:2`;
  expect(stackFrames(stack)).toEqual([
    { functionName: 'async load', url, line: 3, column: 7 },
    { functionName: '', url, line: 9, column: 1 },
    { functionName: 'load/<', url, line: 4, column: 2 },
  ]);
});

test('the items of a long list start closed', () => {
  expect(rowsOf(JSON.stringify(Array(100).fill({ a: 1, b: 2 })))).toHaveLength(100);
});
