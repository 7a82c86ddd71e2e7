/** A page chooses these texts. If a search went back over them, each would take minutes. */
import { expect, test } from 'vitest';
import { sanitizedText } from '../../../core/files/secrets/sanitize';
import { KEYS } from './made-up';

const CHARS = 200_000;
const LONG_NAME = 'a'.repeat(CHARS);

test.each([
  ['a JWT’s start', '', 'eyJ'],
  ['a key’s prefix', '', '-EAAM'],
  ['a private key’s armor', '', `-----BEGIN ${'PRIVATE'} KEY-----`],
  ['groups of digits', '', '4111 '],
  ['objects that never close', '', '"tokens":{'],
  ['elements that never close', '', '<secrets><a>'],
  ['variables in variables', '{a(password:$p)} {', '"variables":{"p":{'],
  ['events in events', '', '{"type":"auth","data":['],
  ['a long name over a long list', `{"secrets":{"${LONG_NAME}":[`, '"a",'],
  ['a long name over many lines', `event: token\nevent: ${LONG_NAME} token\n`, 'data: a\n'],
])(
  'the search gets past %s',
  (_, start, piece) => {
    const text = `${start}${piece.repeat(CHARS / piece.length)}\n\n${KEYS.github}`;
    expect(sanitizedText(text).slice(-10)).toBe('\n\nREDACTED');
  },
  30_000,
);
