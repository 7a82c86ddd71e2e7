import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstMatch } from '../../../core/network/rules/choose';
import { hostFit } from '../../../core/network/rules/pattern-host';
import { firstMatchForThirdParty, forThirdParty } from '../../../core/network/rules/third-party';

test.each([
  ['https://app.test/api/*', 'https://app.test/api/x', 'named'],
  ['*://app.test/*', 'http://app.test/', 'named'],
  ['*//app.test/*', 'http://app.test/', 'named'],
  ['*app.test/api/*', 'https://www.app.test/api/x', 'named'],
  ['*app.test*', 'https://app.test:8443/x', 'named'],
  ['https://*.app.test/*', 'https://a.b.app.test/', 'named'],
  ['https://api-*.app.test/*', 'https://api-2.app.test/', 'named'],
  ['http://localhost:*/*', 'http://localhost:3000/', 'named'],
  ['http://[::1]:3000/*', 'http://[::1]:3000/', 'named'],
  ['http://widget/*', 'http://widget/', 'named'],
  ['*', 'https://ad.test/', 'any'],
  ['*/api/*', 'https://ad.test/api/x', 'any'],
  ['https://*/api/*', 'https://ad.test/api/x', 'any'],
  ['https://*.test/*', 'https://ad.test/', 'any'],
  ['https://api.*/*', 'https://api.ad.test/', 'any'],
  ['*items/list', 'https://ad.test/items/list', 'any'],
  ['*data.json', 'https://ad.test/data.json', 'any'],
  ['*://app.test/*', 'https://ad.test/?://app.test/', 'other'],
  ['*app.test/*', 'https://myapp.test/', 'other'],
  ['https://app.test*', 'https://app.test.ad.test/', 'other'],
  ['https://app.test*', 'https://app.test@ad.test/', 'other'],
  ['https://*.app.test/*', 'https://ad.test/.app.test/', 'other'],
  ['*localhost:3000/*', 'http://localhost:4000/localhost:3000/', 'other'],
])('the host of %s, for %s, is %s', (pattern, url, fit) => {
  expect(hostFit(pattern, new URL(url))).toBe(fit);
});

const told = (pattern, action, origin, url) => {
  const rule = firstMatch([{ match: { url: pattern }, action }], 'GET', url);
  return rule && forThirdParty(rule, origin, url);
};

test("whatever URL it asks about, a frame learns nothing of a rule for another's host", () => {
  const pattern = fc.constantFrom(
    ...['https://app.test/*', '*://app.test/*', '*app.test/api/*', 'https://app.test*'],
    'https://*.app.test/*',
  );
  const action = fc.constantFrom(
    { type: 'mock', status: 200, body: 'SECRET' },
    { type: 'mock', status: 200, headers: { a: 'SECRET', 'access-control-allow-origin': '*' } },
    ...['url', 'requestBody', 'responseBody'].map((key) => ({ type: 'rewrite', [key]: 'SECRET' })),
    { type: 'rewrite', mapTo: 'https://SECRET.test/SECRET' },
    { type: 'rewrite', responsePatch: { a: 'SECRET' } },
    ...['requestHeaders', 'responseHeaders'].map((key) => ({
      type: 'rewrite',
      [key]: { a: 'SECRET' },
    })),
  );
  const origin = fc.constantFrom('https://ad.test', 'https://app.test.ad.test', 'null');
  const start = fc.constantFrom(
    ...['https://app.test', 'https://ad.test', 'https://app.test.ad.test', 'blob:https://ad.test'],
    ...['https://app.test@ad.test', 'data:'],
  );
  const rest = fc.array(fc.constantFrom('/', '?', '#', '://app.test/', '.app.test/', 'api/', '\\'));
  let matched = 0;
  fc.assert(
    fc.property(pattern, action, origin, start, rest, (...[on, does, asker, head, pieces]) => {
      const rule = told(on, does, asker, head + pieces.join(''));
      if (rule) matched++;
      expect(JSON.stringify(rule ?? '')).not.toContain('SECRET');
    }),
    { seed: 11, numRuns: 3000 },
  );
  expect(matched).toBeGreaterThan(500);
});

test('across origins, a mock keeps only the headers that CORS shows', () => {
  const shown = { 'Content-Type': 'text/plain', 'X-Total': '3' };
  const headers = {
    ...shown,
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': 'x-total, set-cookie',
    'Set-Cookie': 'a=1',
    'X-Token': 'a',
  };
  const mock = { type: 'mock', status: 200, headers };
  expect(told('*', mock, 'https://ad.test', 'https://app.test/').action.headers).toEqual(shown);
});

test('a rule with nothing to learn from applies to any frame', () => {
  const actions = [
    { type: 'block' },
    { type: 'delay', ms: 5 },
    { type: 'break', at: 'request' },
    { type: 'rewrite', status: 500, delayMs: 5 },
  ];
  for (const action of actions)
    expect(told('*', action, 'null', 'https://app.test/')).toEqual({
      id: '0',
      pattern: '*',
      action,
    });
});

test('what a frame is told does not depend on a text that it may not learn', () => {
  const seeking = (url) => ({ match: { url, bodyIncludes: 'SECRET' }, action: { type: 'block' } });
  const ask = (rules, body, url = 'https://ad.test/api') =>
    firstMatchForThirdParty(rules, 'https://ad.test', { method: 'POST', url, body });
  const later = { match: { url: '*' }, action: { type: 'delay', ms: 1 } };
  for (const pattern of ['*', '*/api', 'https://app.test/*'])
    for (const rules of [[seeking(pattern)], [seeking(pattern), later]])
      for (const url of ['https://ad.test/api', 'https://app.test/api'])
        expect(ask(rules, 'SECRET', url)).toEqual(ask(rules, 'guess', url));
  expect(ask([seeking('*')], '').withheld).toContain('passed over');
  expect(ask([{ ...seeking('*'), enabled: false }], '')).toBeUndefined();
  expect(ask([seeking('*'), later], 'SECRET').id).toBe('1');
  expect(ask([seeking('https://ad.test/*')], 'SECRET').action.type).toBe('block');
  expect(ask([seeking('https://ad.test/*')], 'guess')).toBeUndefined();
});
