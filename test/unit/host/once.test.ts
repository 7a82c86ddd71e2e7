/** A call that must not repeat runs once, however often its client connects and sends it. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../../core/protocol/connection';
import { Ledger } from '../../../host/ledger';
import { MemoryHost } from '../../../host/memory';

const page = (command) => ({ type: 'page', command: { ids: ['1'], ...command } });

/** The line is cut while the host works on the call, and again as it answers. */
async function runsOf(message) {
  const host = new MemoryHost();
  const ports = [];
  const openPort = () => ports[ports.push(host.openPort()) - 1];
  const { call, close } = connect(openPort, { follow: false }, () => {});
  onTestFinished(close);
  let runs = 0;
  host.handlers[message.type] = async () => {
    if (++runs > 1) return runs;
    ports[0].disconnect();
    await vi.waitUntil(() => ports[1], { interval: 1 });
    ports[1].disconnect();
    return runs;
  };
  const result = await call(message);
  return { runs, result };
}

test.each([
  page({ type: 'resend', request: { method: 'POST' } }),
  page({ type: 'replay' }),
  page({ type: 'edit', edit: {}, replay: true }),
  { type: 'step', ms: 10 },
  { type: 'clear' },
  { type: 'reload' },
  { type: 'editSavedRules' },
])('%j runs once, and its result reaches the client', async (message) => {
  expect(await runsOf(message)).toEqual({ runs: 1, result: 1 });
});

test('a read is simply run again', async () => {
  expect((await runsOf({ type: 'sync' })).runs).toBe(2);
});

/** Gives a ledger, and one that a restarted host would make from what the first has stored. */
function restartable() {
  const rows = [];
  let stored = [];
  const store = () => {
    stored = structuredClone(rows);
  };
  return { ledger: new Ledger(rows, store), store, restart: () => new Ledger(stored) };
}

test('after a restart, a call that had ended gives its result or its error again', async () => {
  const { ledger, restart } = restartable();
  await ledger.once('a', () => 7);
  await ledger.once('b', () => Promise.reject(new Error('Refused')));
  const work = vi.fn();
  expect(await restart().once('a', work)).toEqual({ result: 7 });
  expect(await restart().once('b', work)).toEqual({ error: 'Refused' });
  expect(work).not.toHaveBeenCalled();
});

test('a call that a restart interrupted is resumed if it can be, and otherwise says so', async () => {
  const { ledger, store, restart } = restartable();
  const begin = (callId, effect, resume) =>
    new Promise((begun) => ledger.once(callId, () => new Promise(() => begun(effect())), resume));
  const work = vi.fn();
  await begin('replay', () => {});
  expect((await restart().once('replay', work)).error).toContain('may or may not have been done');
  await begin('step', store, work);
  expect(await restart().once('step', work, () => 'resumed')).toEqual({ result: 'resumed' });
  expect(work).not.toHaveBeenCalled();
});

test('storage that fails neither stops a call nor lets it repeat', async () => {
  const ledger = new Ledger([], () => Promise.reject(new Error('Full')));
  const work = vi.fn(() => 1);
  for (const _ of [1, 2]) expect(await ledger.once('a', work)).toEqual({ result: 1 });
  expect(work).toHaveBeenCalledOnce();
});
