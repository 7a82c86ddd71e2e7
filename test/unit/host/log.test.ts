import { expect, test } from 'vitest';
import { Log } from '../../../host/log/log';

/** A journal in memory that copies what it is given, as a database does, and can be made full. */
function createDisk() {
  const disk = { changeSets: new Map(), segments: new Map(), roomChars: Infinity };
  const dropBelow = (rows, limit) =>
    [...rows.keys()].forEach((key) => void (key < limit && rows.delete(key)));
  const usedChars = (chunks) => chunks.reduce((sum, { body }) => sum + body.text.length, 0);
  disk.journal = {
    async write({ number, changeSet, chunks, whole }) {
      if (usedChars([...disk.segments.values(), chunks].flat()) > disk.roomChars)
        throw new Error('QuotaExceededError');
      if (whole) dropBelow(disk.changeSets, number);
      disk.changeSets.set(number, structuredClone(changeSet));
      if (chunks.length > 0) disk.segments.set(number, structuredClone(chunks));
    },
    dropSegmentsBelow: async (number) => dropBelow(disk.segments, number),
    readSegment: async (number) => disk.segments.get(number) ?? [],
    readChangeSets: async () => ({
      changeSets: structuredClone([...disk.changeSets.values()]),
      lastNumber: Math.max(0, ...disk.changeSets.keys()),
    }),
  };
  return disk;
}

async function addRequest(log, id, text = id.repeat(100)) {
  log.put({ table: 'requests', record: { id } });
  log.append({ id, part: 'response', body: { text } });
  await log.commit();
}

async function restarted(disk) {
  const log = new Log(disk.journal);
  await log.restore();
  return log;
}

async function contents(log) {
  await log.commit();
  const rows = [];
  for (const { id, bodiesDropped } of log.tables.requests.values()) {
    rows.push(
      `${id} ${(await log.bodies.read(id)).response?.text.length ?? 0}${bodiesDropped ? ' dropped' : ''}`,
    );
  }
  return rows;
}

test('a restart finds the same records, in order, with bodies joined across writes', async () => {
  const disk = createDisk();
  const log = new Log(disk.journal);
  for (const id of ['a', 'b', 'a', 'c']) await addRequest(log, id);
  log.remove('requests', 'b');
  expect(await contents(log)).toEqual(['a 200', 'c 100']);
  const again = await restarted(disk);
  await addRequest(again, 'c');
  expect(await contents(again)).toEqual(['a 200', 'c 200']);
  expect(await again.bodies.search('CC', () => undefined)).toEqual(['c']);
});

test('at the cap the oldest bodies go, and then the oldest records, and both are counted', async () => {
  const disk = createDisk();
  const log = new Log(disk.journal, { tableRecords: 4, bodyChars: 250 });
  for (const id of 'abcde') await addRequest(log, id);
  // A stream that lost its beginning must not come back with only its end.
  await addRequest(log, 'c');
  const expected = ['b 0 dropped', 'c 0 dropped', 'd 100', 'e 100'];
  expect(await contents(log)).toEqual(expected);
  expect(log.losses).toMatchObject({ records: 1, bodies: 3 });
  expect(disk.segments.size).toBe(2);
  expect(await contents(await restarted(disk))).toEqual(expected);
});

test('on a full disk the oldest bodies make room', async () => {
  const disk = Object.assign(createDisk(), { roomChars: 450 });
  const log = new Log(disk.journal);
  for (const id of 'abcde') await addRequest(log, id);
  const expected = ['a 0 dropped', 'b 0 dropped', 'c 0 dropped', 'd 100', 'e 100'];
  expect(await contents(log)).toEqual(expected);
  expect(await contents(await restarted(disk))).toEqual(expected);
  expect(log.losses).toMatchObject({ bodies: 3, diskFull: false });
});

test('a disk that takes nothing is reported, and catches up once it has room', async () => {
  const disk = Object.assign(createDisk(), { roomChars: -1 });
  const log = new Log(disk.journal);
  await addRequest(log, 'a');
  expect(await contents(log)).toEqual(['a 0 dropped']);
  expect(log.losses.diskFull).toBe(true);
  disk.roomChars = Infinity;
  await addRequest(log, 'b');
  expect(await contents(await restarted(disk))).toEqual(['a 0 dropped', 'b 100']);
});

test('clearing empties the disk too', async () => {
  const disk = createDisk();
  const log = new Log(disk.journal);
  await addRequest(log, 'a');
  log.clear();
  await addRequest(log, 'b');
  expect([disk.changeSets.size, disk.segments.size]).toEqual([1, 1]);
  expect(await contents(await restarted(disk))).toEqual(['b 100']);
});

test('a record that changes for ever does not grow the journal for ever', async () => {
  const disk = createDisk();
  const log = new Log(disk.journal);
  await addRequest(log, 'a');
  for (let round = 0; round < 500; round++) {
    for (let id = 0; id < 100; id++)
      log.put({ table: 'animations', record: { id: String(id), round } });
    await log.commit();
  }
  expect(disk.changeSets.size).toBeLessThan(250);
  const again = await restarted(disk);
  expect(again.tables.animations.get('7').round).toBe(499);
  expect(await contents(again)).toEqual(['a 100']);
});

test('a transfer with no row outlives a restart, until it is dropped or the log is cleared', async () => {
  const disk = createDisk();
  const keptIds = async (log) => {
    await log.commit();
    return (await restarted(disk)).transfers.all().map(({ requestId }) => requestId);
  };
  const log = new Log(disk.journal);
  for (const requestId of 'abc') log.setTransfer(requestId, { requestId });
  log.setTransfer('b', undefined);
  expect(await keptIds(log)).toEqual(['a', 'c']);
  expect(disk.changeSets.get(1).transfers).toHaveLength(2);
  const again = await restarted(disk);
  again.setTransfer('a', undefined);
  expect(await keptIds(again)).toEqual(['c']);
  again.clear();
  expect(await keptIds(again)).toEqual([]);
});
