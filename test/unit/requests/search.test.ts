import { expect, test } from 'vitest';
import { finderOf, patternFor } from '../../../core/network/requests/search';

test.each([
  ['Zoë', String.raw`{"name":"Zo\u00eb"}`],
  ['ZOË', String.raw`{"name":"Zo\u00EB"}`],
  ['Zoë', JSON.stringify({ data: String.raw`{"name":"Zo\u00eb"}` })],
  ['😀', String.raw`"\ud83d\ude00"`],
  ['a/b', String.raw`"a\/b"`],
  ['"tick":1', JSON.stringify({ data: '{"tick":1}' })],
  ['Zoë B', 'name=Zo%C3%AB+B'],
  ['a+ë b', 'a+%C3%AB%20b'],
  ['Zoë', 'Zo&#235; or'],
  ['Zoë', 'Zo&#xEB; or'],
  [String.raw`\u00eb`, String.raw`"Zo\u00eb"`],
  ['Zoë', '100%ff &#9999999; Zo%C3%AB'],
])('%s is found in %s', (sought, text) => {
  expect(finderOf(sought)(text)).toBe(true);
});

test('what is not there is not found', () => {
  expect(finderOf('Zoë')(String.raw`Zoe Zo\u00ea Zo%C3`)).toBe(false);
});

test('a match is marked as it is written', () => {
  const text = String.raw`zoë (😀) Zo\u00EB (\ud83d\ude00) Zo%C3%AB (%F0%9F%98%80) Zoe (x)`;
  expect(text.replace(patternFor('Zoë (😀)'), '*')).toBe('* * * Zoe (x)');
});
