import fc from 'fast-check';
import { expect, test } from 'vitest';
import { operationsIn } from '../../../core/network/requests/operations';

const json = JSON.stringify;
const URL = 'https://shop.test/graphql';
const persistedQuery = { version: 1, sha256Hash: 'ecf4edb46db40b5132295c0291d62fb6' };

test.each([
  [json({ query: 'query Hero { id }' }), 'Hero'],
  [json({ operationName: 'B', query: 'query A { a } query B { b }' }), 'B'],
  [json({ operationName: null, query: 'mutation Save($a: In = {b: "}"}) { save }' }), 'Save'],
  [
    json([{ operationName: 'A' }, { query: 'query B { b }' }, { query: '{ cart { id } }' }]),
    'A, B, cart',
  ],
  [json({ query: 'fragment F on query { a { b } }\nquery Late { ...F }' }), 'Late'],
  [json({ query: '# query Old {\n\tsubscription Live @live { a }' }), 'Live'],
  [json({ query: 'query ($id: ID) { me: viewer { id } }' }), 'viewer'],
  [
    json({ variables: { operationName: 'No', query: 'query No { a }' }, query: 'query Yes { a }' }),
    'Yes',
  ],
  [
    json(
      [{ variables: { a: 'x'.repeat(50_000) }, operationName: 'A' }, { operationName: 'B' }],
      null,
      2,
    ),
    'A, B',
  ],
  [json({ operationName: 'Cart', extensions: { persistedQuery } }), 'Cart'],
  [json({ extensions: { persistedQuery } }), 'persisted ecf4edb4'],
  ['{"query":"query Cut { a b', 'Cut'],
  ['# mine\nquery Bare { a }', 'Bare'],
  ['query=query+Form+%7B+a+%7D&variables=%7B%7D', 'Form'],
  [
    `--b\r\nContent-Disposition: form-data; name="operations"\r\n\r\n${json({ query: 'mutation Up { a }' })}\r\n--b--`,
    'Up',
  ],
])('names the operations of body %#', (body, names) => {
  expect(operationsIn(URL, body)).toBe(names);
});

test.each([
  [{ query: 'query Hero { id }' }, 'Hero'],
  [{ query: '{ hero { id } }' }, 'hero'],
  [{ operationName: 'Cart', extensions: json({ persistedQuery }) }, 'Cart'],
  [{ extensions: json({ persistedQuery }) }, 'persisted ecf4edb4'],
])('names the operation of a GET with %j', (query, name) => {
  expect(operationsIn(`${URL}?${new URLSearchParams(query)}#top`)).toBe(name);
});

test.each([
  ['?query=shoes', ''],
  ['?query=query+builder', ''],
  ['', json({ query: 'red shoes' })],
  ['', json({ query: { match: { query: 'query A { a }' } } })],
  ['', json({ query: json({ match: 1 }) })],
  ['', '{}'],
  ['', 'query the database'],
])('finds none in %s %s', (query, body) => {
  expect(operationsIn(URL + query, body)).toBeUndefined();
});

test('takes any text', () => {
  const piece = fc.constantFrom(...'{}[]()"\\:,#%&=', '"query"', 'query', ' A', '"""', '\n');
  const text = fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, text, (query, body) => {
      expect(operationsIn(`${URL}?query=${query}`, body) ?? 'none').toMatch(/^\w/);
    }),
    { seed: 1, numRuns: 500 },
  );
});
