import { expect, test } from 'vitest';
import { checkRules } from '../../../core/network/rules/check';
import { firstMatch, needsBody } from '../../../core/network/rules/choose';
import { patternsOf } from '../../../core/network/rules/match';

const API = 'https://app.test/graphql';
const blocking = (match) => ({ match: { url: '*/graphql*', ...match }, action: { type: 'block' } });
const named = (operationName) => ({ operationName, query: `query ${operationName} { a }` });

test.each([
  [{ operation: 'Cart' }, API, named('Cart'), true],
  [{ operation: 'Cart' }, API, named('CartItems'), false],
  [{ operation: 'Cart' }, API, { ...named('Me'), variables: named('Cart') }, false],
  [{ operation: 'Cart' }, API, { query: 'mutation Cart { a }' }, true],
  [{ operation: 'Cart' }, `${API}?operationName=Cart`, undefined, true],
  [{ operation: 'Cart' }, API, [named('Me'), named('Cart')], true],
  [{ operation: 'Me, Cart' }, API, named('Cart'), false],
  [{ operation: 'Cart' }, API, undefined, false],
  [{ bodyIncludes: '"id":7' }, API, { id: 7 }, true],
  [{ bodyIncludes: 'ID' }, API, { id: 7 }, false],
  [{ operation: 'Cart', bodyIncludes: 'x' }, API, named('Cart'), false],
])('%j for %s with %j: %s', (match, url, body, isTaken) => {
  expect(!!firstMatch([blocking(match)], 'POST', url, JSON.stringify(body))).toBe(isTaken);
});

test('a body is waited for only when it can change the choice', () => {
  const rules = [blocking({ method: 'PUT' }), blocking({ operation: 'Cart' }), blocking({})];
  expect(needsBody(rules, 'PUT', API)).toBe(false);
  expect(needsBody(rules, 'POST', API)).toBe(true);
  expect(needsBody(rules, 'POST', 'https://app.test/')).toBe(false);
  expect(firstMatch(rules, 'POST', API, '{}').id).toBe('2');
});

test('frames are not told the text that a rule looks for', () => {
  expect(patternsOf([blocking({ bodyIncludes: 'hunter2' })])).toEqual([
    { url: '*/graphql*', seeksText: true },
  ]);
});

const mapping = (url, mapTo) =>
  checkRules([{ match: { url }, action: { type: 'rewrite', mapTo } }]);

test.each([
  [
    'https://a.test/api/*',
    'http://localhost:8080/v2/{1}',
    '/api/x/y?z=$&',
    'http://localhost:8080/v2/x/y?z=$&',
  ],
  ['https://a.test*', 'http://localhost:8080{1}', '/x', 'http://localhost:8080/x'],
  [
    'https://*.test/*',
    'https://{1}.dev/{2}?was={1}',
    '/{1}?{1}',
    'https://a.dev/%7B1%7D?{1}?was=a',
  ],
  ['*/v1/*', '{1}/v2/{2}', '/v1/a/v1/b', 'https://a.test/v2/a/v1/b'],
  ['*/old/*', '/{2}', '/old//b.test/', 'https://a.test//b.test/'],
])('%s maps to %s', (pattern, mapTo, path, url) => {
  const { action } = firstMatch(mapping(pattern, mapTo), 'GET', `https://a.test${path}`);
  expect(action).toEqual({ type: 'rewrite', url });
});

test('a request that maps to no URL is not sent', () => {
  const rules = mapping('https://a.test/*', 'https://b.test{1}');
  expect(firstMatch(rules, 'GET', 'https://a.test/@c.test/')).toMatchObject({
    action: { type: 'block' },
    withheld: expect.stringContaining('no valid http'),
  });
});

const loop = {};
loop.self = loop;

test.each([
  [{ operation: '' }, {}, 'match.operation: must be the name of a GraphQL operation'],
  [{ bodyIncludes: 7 }, {}, 'match.bodyIncludes: must be text'],
  [{}, { delayMs: -1 }, 'action.delayMs: must be a number of milliseconds'],
  [{}, { mapTo: 'ftp://a/{1}' }, 'action.mapTo: must be an http or https URL'],
  [{}, { mapTo: '/{2}' }, 'action.mapTo: has {2}, and the pattern has too few *'],
  [{}, { mapTo: '/{0}' }, 'action.mapTo: has {0}'],
  [{}, { mapTo: '/a', url: '/b' }, 'action.mapTo: cannot go with url'],
  [{}, { responsePatch: [] }, 'action.responsePatch: must be a JSON object, not a list'],
  [{}, { responsePatch: { a: [Number.NaN] } }, 'holds NaN, which is not JSON'],
  [{}, { responsePatch: { a: undefined } }, 'holds undefined'],
  [{}, { responsePatch: { a: new Date() } }, 'holds an object of a class'],
  [{}, { responsePatch: loop }, 'is nested more than 32 deep'],
  [{}, { responsePatch: {}, responseBody: '' }, 'cannot go with responseBody'],
])('a bad field is refused by name (%#)', (match, action, cause) => {
  const rule = { match: { url: '*', ...match }, action: { type: 'rewrite', ...action } };
  expect(() => checkRules([rule])).toThrow(cause);
});
