import { expect, test } from 'vitest';
import { stillnessOf } from '../../../core/motion/film/stillness';
import { request } from '../requests/records';

const input = { id: 'click', type: 'click', startMs: 100, documentId: 'd', elementId: '1' };
const motion = (id, causeId, more = {}) => ({
  id,
  kind: 'css-transition',
  documentId: 'd',
  cause: causeId && { kind: 'input', id: causeId },
  startMs: 100,
  delayMs: 0,
  durationMs: 200,
  iterations: 1,
  state: 'running',
  ...more,
});
const spinner = motion('spinner', undefined, { iterations: 'infinite', durationMs: 9000 });
const still = (animations, requests = []) => stillnessOf(input, animations, requests, 250);
const post = (more) => request({ id: 'post', cause: { id: 'click' }, startMs: 100, ...more });

test('follows causes through requests and ends, and leaves out the background', () => {
  const toast = motion('toast', 'post', { startMs: 200 });
  const after = motion('after', 'toast', { startMs: 400, delayMs: 50 });
  expect(still([spinner]).busyUntilMs).toBeUndefined();
  expect(still([spinner, after, toast], [post({ endMs: 200 })]).busyUntilMs).toBe(650);
});

test('waits for a response, but not for a stream’s end or an endless animation', () => {
  expect(still([], [post({ state: 'pending', endMs: undefined })]).busyUntilMs).toBe(250);
  expect(still([], [post({ state: 'streaming', endMs: undefined })]).busyUntilMs).toBe(100);
  expect(still([motion('a', 'click', { iterations: 'infinite' })]).busyUntilMs).toBe(300);
  expect(still([motion('a', 'click', { kind: 'script', durationMs: 90 })]).busyUntilMs).toBe(190);
  expect(still([motion('a', 'click', { state: 'cancelled', endMs: 150 })]).busyUntilMs).toBe(150);
});

test('causes that go round in a circle end', () => {
  expect(still([motion('click', 'a'), motion('a', 'click')]).busyUntilMs).toBe(300);
});

test('a canvas that is always drawn is suspected if it was clicked, or nothing else moved', () => {
  const canvas = motion('loop', undefined, { kind: 'script', canvas: true, elementId: '2' });
  const fade = motion('fade', 'click');
  expect(still([canvas]).mayBeInCanvas).toBe(true);
  expect(still([canvas, fade]).mayBeInCanvas).toBe(false);
  expect(still([{ ...canvas, elementId: '1' }, fade]).mayBeInCanvas).toBe(true);
});
