import { expect, test } from 'vitest';
import { formatBytes, formatCount, formatMs } from '../../../core/base/format';

test('times change unit where rounding would print a thousand', () => {
  expect([0, -0.01, 16.667, 300.4, 999.4, 999.6, 1250, 150_000].map(formatMs).join()).toBe(
    '0 ms,0 ms,16.7 ms,300 ms,999 ms,1 s,1.25 s,2.5 min',
  );
});

test('so do sizes', () => {
  expect([0, 999, 1000, 999_949, 999_999, 2.5e9].map(formatBytes).join()).toBe(
    '0 B,999 B,1 kB,999.9 kB,1 MB,2.5 GB',
  );
});

test('counts agree with their noun', () => {
  expect([formatCount(1, 'rule'), formatCount(1200, 'rule')]).toEqual(['1 rule', '1,200 rules']);
});
