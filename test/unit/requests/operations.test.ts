import fc from 'fast-check';
import { isExecutableDefinitionNode, parse, visit } from 'graphql';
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

const API = 'https://shop.test/api';
/** Each way in which a request can carry a text named `query`, as a URL and a body. */
const carriers = (query) => [
  [`${API}?${new URLSearchParams({ query, limit: '5' })}`, ''],
  [API, json({ query })],
  [API, String(new URLSearchParams({ query }))],
  [API, query],
];

test.each([
  '{job="api"}',
  '{job=~"api|web", env!="dev"} |= "error" | json',
  '{app}|="x"',
  'sum by (job) (rate(http_requests_total{code="500"}[5m]))',
  '{ span.http.status_code >= 500 }',
  '{ true }',
  '{!lucene q.op=AND}red shoes',
  '{ age: { $gt: 5 } }',
  '{ name: "Ada" }',
  "{ name: 'Ada' }",
  '{ active: true }',
  '{ me(func: eq(name, "Ada")) { name } }',
  '{{ name }}',
  '{red} shoes',
  '{shoes',
  'query builder {',
  'mutation testing { what is it? }',
  'subscription plans',
  'fragment F on T { a }',
  '{a '.repeat(20_000),
])('takes no other query language or search text for GraphQL: %#', (query) => {
  for (const [url, body] of carriers(query)) {
    expect(operationsIn(url, body)).toBeUndefined();
  }
});

test.each([
  [API, { operationName: 'Cart', variables: {}, client: 'web' }, 'Cart'],
  [API, { operationName: 'Cart', documentId: 'a1' }, 'Cart'],
  [URL, { operationName: 'Cart', signature: 'a1' }, 'Cart'],
  [API, { operationName: 'Typo', query: 'query Typo { a(b: ) }' }, 'Typo'],
  [API, { operationName: 'checkout', traceID: 'a1', duration: 5 }, undefined],
  [API, { operationName: 'GET /cart' }, undefined],
  [API, { operationName: 'search', query: 'red shoes' }, undefined],
  [API, { operationName: 'search', query: { term: 'shoes' } }, undefined],
])('an operationName counts only in a GraphQL request: %s %j', (url, body, name) => {
  expect(operationsIn(url, json(body))).toBe(name);
});

const DOCUMENT = `
  query Shop ( $id : [ ID ! ] ! = [ 1 -2.5e+3 ] @a $b : In = { c : null d : { } e : [ ] } ) @live {
    mine : cart ( id : $id note : "}\\"#é" text : """a"b\\"""{""" ) @include ( if : true ) {
      ... Parts @defer ... on Cart { total } ... @skip ( if : $b ) { on query } ... { id }
    }
  }
  fragment Parts on Cart @a { items { id } }
  mutation { saved : save }
  { ... on Query { viewer } }`;

/** Nothing where we differ on purpose: a field named like a constant, or a variable in a default. */
function referenceVerdict(query) {
  try {
    const document = parse(query, { noLocation: true, allowLegacyFragmentVariables: true });
    let hasConstant = false;
    const note = ({ name }) => {
      hasConstant ||= /^(true|null)$/.test(name.value);
    };
    visit(document, { Field: note, FragmentSpread: note });
    return hasConstant ? undefined : document.definitions.every(isExecutableDefinitionNode);
  } catch (error) {
    return error.message.includes('in constant value') ? undefined : false;
  }
}

test('takes the documents that the reference parser takes, and no others', () => {
  const tokens = DOCUMENT.trim().split(/\s+/);
  const edit = fc.tuple(
    fc.nat(tokens.length),
    fc.nat(2),
    fc.subarray([...new Set(tokens), '=', '01', '1a', '.', '#x\n', ','], { maxLength: 1 }),
  );
  const verdicts = fc
    .sample(fc.array(edit, { maxLength: 2 }), { seed: 2, numRuns: 3000 })
    .flatMap((edits) => {
      const edited = [...tokens];
      for (const [at, count, added] of edits) edited.splice(at, count, ...added);
      const query = edited.join(' ');
      const isValid = referenceVerdict(query);
      if (isValid === undefined) return [];
      expect(operationsIn(API, json({ query })) !== undefined, query).toBe(isValid);
      return isValid;
    });
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(300);
  expect(verdicts.filter((isValid) => !isValid).length).toBeGreaterThan(300);
});

test('names a document in each carrier, and wherever a long one was cut', () => {
  const padding = `# ${'x'.repeat(1000)}\n`;
  for (const [url, body] of carriers(padding + DOCUMENT)) {
    expect(operationsIn(url, body)).toBe('Shop, save, viewer');
    for (let end = body.indexOf('mine'); end > 0 && end < body.length; end++) {
      expect(operationsIn(url, body.slice(0, end)), body.slice(1000, end)).toMatch(/^Shop/);
    }
  }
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
