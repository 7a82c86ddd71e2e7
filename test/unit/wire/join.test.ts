import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Join, PATIENCE_MS } from '../../../core/network/wire/join';
import type { RequestRecord } from '../../../core/protocol/records/request';

const URL = 'https://a.test/x';

function world(rows = new Map<string, RequestRecord>()) {
  const kept = new Map();
  const join = new Join({
    get: (id) => rows.get(id),
    put: (record) => rows.set(record.id, record),
    remove: (id) => rows.delete(id),
    keepTransfer: (transfer) => kept.set(transfer.requestId, structuredClone(transfer)),
    dropTransfer: (id) => kept.delete(id),
  });
  return {
    rows,
    kept,
    join,
    page(id: string, fields = {}, now = 0) {
      const record = {
        ...{ id, frameId: 0, kind: 'fetch', method: 'GET', url: URL, status: 0, state: 'pending' },
        ...{ startMs: 0, startEpochMs: 0, requestHeaders: [], responseHeaders: [], ...fields },
      };
      rows.set(id, join.hearPage(record, now));
    },
    wire(requestId: string, type: string, epochMs: number, fields = {}, now = epochMs) {
      const event = {
        ...{ requestId, type, frameId: 0, resourceType: 'xmlhttprequest', method: 'GET', url: URL },
        ...{ at: { epochMs, timelineMs: epochMs }, headers: [], status: 200, statusLine: '' },
      };
      join.hearWire({ ...event, ...fields }, now);
    },
    settled(now = 1000) {
      join.flush(now, true);
      return [...rows.values()];
    },
  };
}

const done = { status: 200, state: 'done', waitMs: 20, durationMs: 30 };

test('in any order of arrival, each request is one row, with its own transfer', () => {
  const request = fc.record({
    source: fc.constantFrom('page', 'page', 'page', 'worker', 'mock', 'refused'),
    path: fc.constantFrom('a', 'b'),
    frameId: fc.constantFrom(0, 5),
    gapMs: fc.integer({ min: 1, max: 30 }),
    waitMs: fc.integer({ min: 2, max: 300 }),
    status: fc.constantFrom(200, 200, 404),
  });
  const steps = fc.array(fc.constantFrom('page', 'wire', 'flush', 'wait', 'read'), {
    maxLength: 80,
    size: 'max',
  });
  fc.assert(
    fc.property(fc.array(request, { maxLength: 15, size: 'max' }), steps, (requests, order) => {
      const { rows, join, page, wire, settled } = world();
      const queues = { page: [], wire: [] };
      let now = 2000;
      let start = 0;
      requests.forEach(({ source, path, frameId, gapMs, waitMs, status }, index) => {
        start += gapMs;
        const startEpochMs = start;
        const id = `${index}`;
        const where = { url: `https://a.test/${path}`, frameId };
        // Only a worker's request says what it is: the page's own look all alike.
        const mark = (who: string) => [['x-who', who]];
        const asked = { ...where, startEpochMs, requestHeaders: mark('page') };
        const ending = {
          page: { status, state: 'done', waitMs, durationMs: waitMs },
          mock: { status, state: 'done', waitMs, rule: { id: '0', type: 'mock', pattern: '*' } },
          refused: { state: 'failed', durationMs: 0 },
        }[source];
        if (source === 'page') queues.page.push([start, () => page(id, asked, now)]);
        if (ending)
          queues.page.push([start + waitMs, () => page(id, { ...asked, ...ending }, now)]);
        if (source !== 'page' && source !== 'worker') return;
        const sent = { ...where, headers: mark(source) };
        const answer = { ...where, status, headers: [['set-cookie', id]] };
        queues.wire.push([start, () => wire(id, 'sent', startEpochMs + 1, sent, now)]);
        queues.wire.push([
          start + waitMs,
          () => wire(id, 'answered', startEpochMs + waitMs - 1, answer, now),
        ]);
      });
      for (const queue of Object.values(queues)) queue.sort((a, b) => a[0] - b[0]);
      let wasImpatient = false;
      for (const step of order) {
        if (step === 'page' || step === 'wire') queues[step].shift()?.[1]();
        else if (step === 'flush') join.flush(now, false);
        else if (order.length % 2) {
          wasImpatient = true;
          now += PATIENCE_MS;
          join.flush(now, step === 'read');
        }
      }
      for (const [, deliver] of [...queues.wire, ...queues.page]) deliver();
      const all = settled(now);

      const cookies = all.flatMap(({ wire }) => wire?.responseHeaders?.[0]?.[1] ?? []);
      expect(new Set(cookies).size).toBe(cookies.length);
      const hasDecoy = requests.some(({ source }) => source === 'refused');
      if (!hasDecoy && !wasImpatient) expect(all).toHaveLength(requests.length);
      requests.forEach(({ source, status }, index) => {
        const row = rows.get(`${index}`);
        if (source === 'mock') expect(row.wire).toBeUndefined();
        if (source !== 'page' || wasImpatient) return;
        expect(row.wire).toMatchObject({ status, responseHeaders: [['set-cookie', `${index}`]] });
      });
    }),
    { seed: 4, numRuns: 1500 },
  );
});

test("a transfer gets its own row after a wait, and gives it up to the page's late record", () => {
  const { rows, join, page, wire, settled } = world();
  wire('7', 'sent', 1);
  wire('7', 'answered', 10);
  join.flush(20, false);
  expect(rows.size).toBe(0);
  join.flush(10 + PATIENCE_MS, false);
  expect([...rows.values()]).toMatchObject([{ id: 'wire:7', kind: 'fetch', state: 'done' }]);
  page('p', done, 900);
  expect(settled()).toMatchObject([{ id: 'p', wire: { status: 200 } }]);
});

test('visible headers decide when the wire carried two requests in the other order', () => {
  const { page, wire, settled } = world();
  for (const n of ['2', '1']) {
    wire(n, 'sent', 3 - Number(n));
    wire(n, 'answered', 10, { headers: [['X-N', n]], remoteAddress: n });
  }
  for (const n of ['1', '2']) page(n, { ...done, responseHeaders: [['x-n', n]] });
  expect(settled().map(({ id, wire }) => id + wire.remoteAddress)).toEqual(['11', '22']);
});

test('an answer from memory leaves the next request its transfer', () => {
  const { page, wire, settled } = world();
  page('cached', { ...done, waitMs: 1 });
  page('real', { ...done, startEpochMs: 50 });
  wire('1', 'sent', 51);
  wire('1', 'answered', 60);
  expect(settled().map(({ wire }) => wire?.status)).toEqual([undefined, 200]);
});

test('a request that was held is matched by when it left, and one that was edited by its original', () => {
  const { page, wire, settled } = world();
  const rule = { id: '0', type: 'break', pattern: '*', original: { status: 404 } };
  page('held', { ...done, rule, sentEpochMs: 500, waitMs: 520 });
  page('free', { ...done, status: 404, startEpochMs: 100 });
  for (const at of [100, 500]) {
    wire(`${at}`, 'sent', at);
    wire(`${at}`, 'answered', at + 5, { status: 404, remoteAddress: `${at}` });
  }
  expect(settled().map(({ status, wire }) => [status, wire.remoteAddress])).toEqual([
    [200, '500'],
    [404, '100'],
  ]);
});

test("the true cause replaces the page's, and outlasts the page's later reports", () => {
  const { join, page, wire, settled } = world();
  const failed = { state: 'failed', error: 'TypeError: Failed to fetch', durationMs: 5 };
  join.failuresOnly = true;
  wire('1', 'failed', 4, { error: 'net::ERR_CERT_DATE_INVALID' });
  wire('2', 'failed', 4, { error: 'net::ERR_FAILED', resourceType: 'image' });
  page('p', failed);
  settled();
  page('p', failed);
  expect(settled()).toMatchObject([
    { error: 'net::ERR_CERT_DATE_INVALID', certificateProblem: 'expired' },
  ]);
});

test('what was in flight at a clear stays out', () => {
  const { rows, join, wire, settled } = world();
  wire('1', 'sent', 1);
  wire('2', 'sent', 1, { resourceType: 'image' });
  rows.clear();
  join.clear();
  wire('1', 'answered', 5);
  wire('2', 'answered', 5, { resourceType: 'image' });
  expect(settled()).toEqual([]);
});

describe('after the background was stopped', () => {
  const restarted = ({ rows, kept }) => {
    const next = world(rows);
    next.join.resume([...rows.values()], kept.values(), 10);
    return next;
  };

  test("a worker's request that had no row yet gets one, and none stays open for ever", () => {
    const before = world();
    for (const id of ['1', '2', '3']) before.wire(id, 'sent', 1);
    before.wire('1', 'answered', 5);
    expect(before.rows.size).toBe(0);
    const { wire, settled } = restarted(before);
    wire('2', 'answered', 15, { status: 404 });
    expect(settled().map(({ state, status }) => `${state} ${status}`)).toEqual([
      'done 200',
      'done 404',
      'done 0',
    ]);
  });

  test("a kept transfer joins the page's finished request, whether or not its answer was heard", () => {
    for (const isHeard of [true, false]) {
      const before = world();
      before.wire('1', 'sent', 1, { headers: [['cookie', 'a']] });
      if (isHeard) before.wire('1', 'answered', 5);
      before.page('p', done);
      expect(restarted(before).settled()).toMatchObject([
        { id: 'p', status: 200, wire: { requestHeaders: [['cookie', 'a']] } },
      ]);
    }
  });

  test('a transfer is kept only until a row shows it', () => {
    const { kept, page, wire, settled } = world();
    for (const id of ['1', '2']) {
      wire(id, 'sent', 1);
      wire(id, 'answered', 5);
    }
    page('p', done);
    expect(kept.size).toBe(2);
    expect(settled()).toHaveLength(2);
    expect(kept.size).toBe(0);
  });

  test('the rest of a transfer joins its request, and makes no second row', () => {
    const before = world();
    before.wire('1', 'sent', 1);
    before.page('p');
    before.settled(5);
    const { page, wire, settled } = restarted(before);
    wire('1', 'answered', 15);
    page('p', done);
    expect(settled()).toMatchObject([{ id: 'p', wire: { status: 200 } }]);
  });

  test("a resource's row goes on, and none stays open for ever", () => {
    const before = world();
    for (const id of ['1', '2']) before.wire(id, 'sent', 1, { resourceType: 'image' });
    const { wire, settled } = restarted(before);
    wire('1', 'answered', 15);
    wire('1', 'completed', 21);
    expect(settled()).toMatchObject([
      { state: 'done', status: 200, durationMs: 20 },
      { state: 'done', status: 0 },
    ]);
  });
});
