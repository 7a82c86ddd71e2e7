import fc from 'fast-check';
import { expect, test } from 'vitest';
import { headerSearch, parseFilter } from '../../../core/network/requests/filter';
import { isPageTraffic } from '../../../core/network/requests/kinds';
import { sortInSteps } from '../../../core/network/requests/sort';
import { hostOf, nameOf } from '../../../core/network/requests/summary';
import { request } from './records';

const log = [
  request({ id: 'a', responseBody: { size: 2500, mimeType: 'application/json' } }),
  request({
    id: 'b',
    method: 'POST',
    url: 'https://api.shop.test:8443/graphql',
    status: 404,
    operationName: 'Load Cart',
  }),
  request({
    id: 'c',
    kind: 'other',
    url: 'http://cdn.test/logo.PNG',
    wire: {
      resourceType: 'image',
      fromCache: true,
      requestHeaders: [['Cookie', 'a=1; sid=2']],
      responseHeaders: [
        ['Content-Length', '1000'],
        ['Set-Cookie', 'x=1\ny=2'],
      ],
    },
  }),
  request({ id: 'd', url: 'not a url', status: 0, state: 'failed' }),
];
const ids = (keep) =>
  log
    .filter(keep)
    .map(({ id }) => id)
    .join('');

test.each([
  ['', 'abcd'],
  ['logo.png', 'c'],
  ['-shop', 'cd'],
  ['"load cart"', 'b'],
  ['/items$|\\.png/', 'ac'],
  ['-/^https/', 'cd'],
  ['/api/items', 'a'],
  ['method:post', 'b'],
  ['-method:GET', 'b'],
  ['status-code:404', 'b'],
  ['status-code:2xx', 'ac'],
  ['status-code:0', 'd'],
  ['domain:shop.test', 'a'],
  ['domain:*.shop.test', 'b'],
  ['domain:api.shop.test:8443', 'b'],
  ['domain:shopXtest', ''],
  ['larger-than:1k', 'a'],
  ['larger-than:999', 'ac'],
  ['larger-than:0.001M -domain:cdn.test', 'a'],
  ['is:failed', 'bd'],
  ['is:from-cache scheme:http resource-type:image', 'c'],
  ['mime-type:json', 'a'],
  ['has-response-header:Set-Cookie cookie-name:sid set-cookie-name:y', 'c'],
  ['https://shop', 'a'],
  ['method: -', 'abcd'],
  ['constructor:x', ''],
])('the filter %j shows %j', (filter, shown) => {
  expect(ids(parseFilter(filter))).toBe(shown);
});

test.each([
  ['/(/', '/(/ is not a valid regular expression'],
  ['larger-than:big', 'larger-than: takes a size'],
  ['status-code:ok', 'status-code: takes a status'],
  ['is:odd', 'is: takes one of running'],
])('the filter %j is refused', (filter, message) => {
  expect(() => parseFilter(filter)).toThrow(message);
});

test('a search looks in the wire’s headers', () => {
  expect(ids(headerSearch('SID=2'))).toBe('c');
});

test('a worker’s fetch is page traffic, and an image is not', () => {
  expect(ids(isPageTraffic)).toBe('abd');
  expect(isPageTraffic(request({ kind: 'other', wire: { resourceType: 'xmlhttprequest' } }))).toBe(
    true,
  );
});

test.each([
  ['https://u:p@A.test:81/x/y.js?v=1/2#top', 'y.js?v=1/2', 'a.test:81'],
  ['https://a.test/', 'a.test', 'a.test'],
  ['https://a.test/docs/', 'docs/', 'a.test'],
  ['data:text/plain,hi', 'data:text/plain,hi', ''],
])('%s is named %s', (url, name, host) => {
  expect([nameOf(url), hostOf(url)]).toEqual([name, host]);
});

test('sorting in steps agrees with a stable sort', () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(9), { maxLength: 3000, size: 'max' }),
      fc.boolean(),
      (statuses, descending) => {
        const records = statuses.map((status, index) => request({ id: String(index), status }));
        const steps = sortInSteps(records, { column: 'status', descending });
        let step = steps.next();
        while (!step.done) step = steps.next();
        const sorted = records.toSorted((a, b) => (a.status - b.status) * (descending ? -1 : 1));
        expect(step.value.map(({ id }) => id)).toEqual(sorted.map(({ id }) => id));
      },
    ),
    { seed: 1, numRuns: 25 },
  );
});
