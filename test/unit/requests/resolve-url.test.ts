import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createUrlResolver } from '../../../core/network/requests/resolve-url';

const parse = (url: string, base: string) => new URL(url, base).href;
const outcome = (resolve, url, base) => {
  try {
    return resolve(url, base);
  } catch {
    return 'refused';
  }
};

const START = ['', '/', '//', 'http://a.test/', 'https://A.test:443/', 'http://a:99999/', 'x:/'];
const PIECES = [...`/?#.%@:;=&+ '"\\{|^~é\n`, '..', '%2e', '%2E', '%41', 'api', 'C:', '12'];
const BASES = ['http://u:p@b.test:80/c/d?e#f', 'https://b.test/', 'file:///C:/a', 'about:blank'];

test('a URL is resolved as the parser would, whatever was resolved before', () => {
  const resolve = createUrlResolver(parse);
  fc.assert(
    fc.property(
      fc.constantFrom(...START),
      fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }),
      fc.constantFrom(...BASES),
      (start, pieces, base) => {
        const url = start + pieces.join('');
        expect(outcome(resolve, url, base)).toBe(outcome(parse, url, base));
      },
    ),
    { seed: 15, numRuns: 10_000 },
  );
});

test('plain URLs of one root cost one parse', () => {
  const parsed = [];
  const resolve = createUrlResolver((url, base) => parsed.push(url) && parse(url, base));
  const urls = ['/a?b=1', '/c/d.json', 'https://api.test/v1/e', 'https://api.test/v1/f?g'];
  expect(urls.map((url) => resolve(url, BASES[1]))).toEqual(
    urls.map((url) => parse(url, BASES[1])),
  );
  expect(parsed).toEqual(['/', 'https://api.test/']);
});
