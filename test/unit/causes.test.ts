import { expect, test, vi } from 'vitest';
import {
  afterFrame,
  afterTimer,
  attributionOfMotion,
  attributionOfRequest,
  type Context,
  requestKeyOf,
} from '../../core/motion/causes/context';
import { LoopDetector } from '../../core/motion/causes/loop-detector';

const click = { kind: 'input', id: '1' } as const;
const next = { kind: 'input', id: '2' } as const;
const load = { kind: 'load' } as const;
const likely = (cause) => ({ ...cause, likely: true });
const frames = (context: Context, count: number): Context =>
  count ? frames(afterFrame(context, 0), count - 1) : context;
const timer = (context: Context, delayMs: number, { handler = {}, repeat = false } = {}) =>
  afterTimer(context, { handler, delayMs, repeat }, 0);
const motionAt = (nowMs, context, latest?) => attributionOfMotion(context, latest, nowMs).cause;

test('a few frames and timers keep their cause, however long they take and whatever comes between', () => {
  const context = timer(timer(frames({ cause: click }, 3), 4000), 200);
  expect(motionAt(4200, context, { cause: next, atMs: 4190 })).toEqual(click);
  expect(attributionOfRequest(context, '/a').cause).toEqual(click);
});

test('a ticker gives a new tween to the latest input, then to nobody', () => {
  const ticker = frames({ cause: click }, 10);
  expect(motionAt(100, ticker)).toEqual(click);
  expect(motionAt(1000, ticker)).toEqual(likely(click));
  expect(motionAt(1000, ticker, { cause: next, atMs: 990 })).toEqual(likely(next));
  expect(motionAt(5000, ticker, { cause: next, atMs: 4000 })).toBeUndefined();
  expect(motionAt(5000, ticker, { cause: next, atMs: 4700, isPassing: true })).toBeUndefined();
  expect(attributionOfRequest(ticker, '/a').cause).toBeUndefined();
});

test('a timer that comes round is a loop, which no click is blamed for', () => {
  const handler = () => {};
  const start = { cause: load };
  for (const loop of [
    timer(start, 500, { repeat: true }),
    timer(timer(start, 500, { handler }), 500, { handler }),
    timer(timer(timer(start, 500), 500), 500),
  ]) {
    expect(motionAt(500, loop, { cause: next, atMs: 500 })).toBeUndefined();
    expect(attributionOfRequest(loop, '/a').cause).toBeUndefined();
  }
});

test('the same request after a wait is a poll, whatever time its URL carries', () => {
  const context = { cause: click, asked: new Set<string>() };
  const ask = (on, url) => attributionOfRequest(on, requestKeyOf(url)).cause;
  expect(ask(context, '/a?t=1700000000000')).toEqual(click);
  expect(ask(context, '/a?t=1700000000001')).toEqual(click);
  expect(ask(timer(context, 100), '/a?page=2')).toEqual(click);
  expect(ask(timer(context, 100), '/a?t=1700000000100')).toBeUndefined();
});

test('a guess is withdrawn when the thing goes on by itself, and a traced cause always stands', () => {
  const loopDetector = new LoopDetector(0);
  const withdraw = vi.fn();
  expect(loopDetector.judge(likely(click), 0, withdraw)).toEqual(likely(click));
  expect(loopDetector.judge(undefined, 1000, withdraw)).toBeUndefined();
  expect(loopDetector.judge(likely(next), 2000, withdraw)).toBeUndefined();
  expect(loopDetector.judge(next, 3000, withdraw)).toEqual(next);
  expect(withdraw).toHaveBeenCalledOnce();
});

test('a loop that keeps its beat is found among many clicks', () => {
  const loopDetector = new LoopDetector(1);
  const withdraw = vi.fn();
  const guesses = ['1', '2', '2', '3', '4', '4', '5'].map((id) => likely({ kind: 'input', id }));
  const causes = guesses.map((guess, beat) => loopDetector.judge(guess, beat * 150, withdraw));
  expect(causes.slice(-2)).toEqual([undefined, undefined]);
  expect(withdraw).toHaveBeenCalledTimes(4);
});

test('what each click shows, and then hides itself, is no loop', () => {
  const loopDetector = new LoopDetector(1);
  const withdraw = vi.fn();
  for (const id of [1, 2, 3]) {
    const guess = likely({ kind: 'input', id: `${id}` });
    expect(loopDetector.judge(guess, id * 5000, withdraw)).toEqual(guess);
    loopDetector.judge(undefined, id * 5000 + 3000, withdraw);
  }
  expect(withdraw).not.toHaveBeenCalled();
});
