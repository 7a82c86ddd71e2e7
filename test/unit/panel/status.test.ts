import { expect, test } from 'vitest';
import { longStatus, shortStatus } from '../../../panel/views/network/status';
import { noteOf, summaryOf } from '../../../panel/views/timeline/describe';
import { request } from './records';

test.each([
  [{ status: 404 }, '404', '404', '80 ms · 404'],
  [{ status: 0, kind: 'beacon' }, 'done', 'done', '80 ms · done'],
  [{ status: 0, state: 'failed' }, 'failed', 'failed', '80 ms · failed'],
  [
    { status: 0, state: 'failed', rule: { type: 'block' } },
    'blocked',
    'blocked',
    '80 ms · blocked',
  ],
  [{ status: 0, state: 'pending' }, 'pending', '', 'pending'],
  [{ status: 0, state: 'pending', imported: true }, 'unfinished', '', 'unfinished'],
  [{ status: 0, state: 'streaming', imported: true }, 'unfinished', '', 'unfinished'],
])('the table and the timeline agree on %j', (fields, ...words) => {
  const row = { type: 'request', item: request({ endMs: 80, ...fields }) };
  expect([shortStatus(row.item), noteOf(row), summaryOf(row)]).toEqual(words);
});

test('an open request from a file is not said to be going on', () => {
  const open = request({ state: 'streaming' });
  expect(longStatus(open)).toBe('200, still open');
  expect(longStatus({ ...open, imported: true })).toBe('200, unfinished when its file was saved');
});
