import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deadPattern } from '../../../core/network/rules/dead-pattern';
import { matchesPattern } from '../../../core/network/rules/match';

it.each([
  ['/api/items', '*/api/items*', 'https://a.test/api/items?page=2'],
  ['./api/*', '*/api/*', 'https://a.test/api/items'],
  ['a.test/café', '*a.test/caf%C3%A9*', 'https://a.test/café'],
  ['data', '*data*', 'https://a.test/data.json'],
  ['https://a.test', 'https://a.test/*', 'https://a.test'],
  ['https://a.test?q=1', 'https://a.test/?q=1', 'https://a.test?q=1'],
  ['HTTPS://A.test/Items', 'https://a.test/Items', 'https://a.test/Items'],
  ['https://bücher.test/a b', 'https://xn--bcher-kva.test/a%20b', 'https://bücher.test/a b'],
])('%s matches nothing, and %s is offered', (pattern, meant, typedUrl) => {
  const { href } = new URL(typedUrl);
  expect(deadPattern(pattern)?.meant).toBe(meant);
  expect([matchesPattern(pattern, href), matchesPattern(meant, href)]).toEqual([false, true]);
});

it('offers nothing for a socket', () => {
  expect(deadPattern('wss://a.test/*')).toEqual({ reason: 'rules do not reach WebSockets' });
});

it('never refuses a pattern that matches a URL', () => {
  fc.assert(
    fc.property(
      fc.webUrl({ withQueryParameters: true }),
      fc.nat(40),
      fc.nat(40),
      (url, from, length) => {
        const { href } = new URL(url);
        expect(deadPattern(`${href.slice(0, from)}*${href.slice(from + length)}`)).toBeUndefined();
        expect(deadPattern(href)).toBeUndefined();
      },
    ),
    { seed: 1 },
  );
});
