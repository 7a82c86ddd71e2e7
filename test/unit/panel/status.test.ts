import { expect, test } from 'vitest';
import { factsOf, joinFacts, noteOf } from '../../../core/motion/story/lines';
import { longStatus, shortStatus } from '../../../core/network/requests/status';
import { story } from '../story/log';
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
  [{ state: 'streaming' }, '200', '200', 'streaming · 200'],
  [{ status: 0, state: 'pending' }, 'pending', '', 'pending'],
  [{ status: 0, state: 'pending', imported: true }, 'unfinished', '', 'unfinished'],
  [{ status: 0, state: 'streaming', imported: true }, 'unfinished', '', 'unfinished'],
])('the table and the timeline agree on %j', (fields, ...words) => {
  const [node] = story(request({ endMs: 80, ...fields })).children;
  expect([shortStatus(node.request), noteOf(node), joinFacts(factsOf(node))]).toEqual(words);
});

test('an open request from a file is not said to be going on', () => {
  const open = request({ state: 'streaming' });
  expect(longStatus(open)).toBe('200, still open');
  expect(longStatus({ ...open, imported: true })).toBe('200, unfinished when its file was saved');
});
