import { expect, test } from 'vitest';
import { decodeFile } from '../../core/base/file-text';
import { bodyText, joinBody } from '../../core/protocol/body';

const TEXT = '{"café": "日本"}';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16LE with a mark', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16BE with a mark', utf16(`\uFEFF${TEXT}`).swap16()],
])('a file in %s reads like a clean one', (_name, bytes) => {
  expect(decodeFile(bytes)).toBe(TEXT);
});

test('a file in a code page is refused with its line', () => {
  expect(() => decodeFile(Buffer.from('{\n"café"}', 'latin1'))).toThrow(
    'Line 2 is not valid UTF-8',
  );
});

test('a body is read in its own charset, also when a character is split between chunks', () => {
  expect(bodyText({ base64: 'Y2Fm6Q==' }, 'text/plain; charset="ISO-8859-1"')).toBe('café');
  expect(
    bodyText(
      joinBody([{ text: 'caf' }, { base64: 'ww==' }, { base64: 'qQ==' }]),
      'text/plain; charset=nonsense',
    ),
  ).toBe('café');
});
