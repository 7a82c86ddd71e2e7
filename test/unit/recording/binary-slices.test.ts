import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isBase64 } from '../../../core/base/base64';
import {
  decodeSlice,
  encodeSlice,
  withBodiesRead,
} from '../../../core/files/recording/binary-slice';
import { byteLength } from '../../../core/files/recording/body-cap';
import { addToLog } from '../../../core/files/recording/open';
import { slicesOf } from '../../../core/files/recording/slices';
import { withLender } from '../../../driver/scope/lend';
import { request } from '../requests/records';

const recordingOf = (allBodies) => ({
  animations: [],
  inputs: [],
  observations: [],
  navigations: [],
  requests: allBodies.map((bodies, index) => ({ request: request({ id: `${index}` }), bodies })),
});

const text = fc.string({ unit: fc.constantFrom('a', 'é', '😀', '\uFEFF', '\ud83d', '\0', '\r\n') });
const body = fc.oneof(
  text.map((text) => ({ text })),
  fc.uint8Array().map((bytes) => ({ base64: Buffer.from(bytes).toString('base64') })),
);

test('any bodies come out of a binary slice as they went in', async () => {
  const bodies = fc.record({ request: body, response: body }, { requiredKeys: [] });
  await fc.assert(
    fc.asyncProperty(fc.array(bodies, { minLength: 1 }), async (allBodies) => {
      const [slice] = slicesOf(recordingOf(allBodies));
      const { pieces, headBytes } = encodeSlice(slice);
      const { puts, parts } = await decodeSlice(new Blob(pieces), headBytes);
      const found = {};
      for (const { id, part, body } of await withBodiesRead(parts))
        found[id] = { ...found[id], [part]: body };
      expect([puts, found]).toEqual([slice.puts, slice.bodies]);
    }),
    { seed: 1 },
  );
});

test('a binary slice that was cut short is refused', async () => {
  const [slice] = slicesOf(recordingOf([{ response: { text: 'whole' } }]));
  const { pieces, headBytes } = encodeSlice(slice);
  await expect(decodeSlice(new Blob(pieces).slice(0, -1), headBytes)).rejects.toThrow('cut short');
});

test.each(['a', 'é', '€', '😀', 'a😀', '\ud83d'])(
  'a long text of %j is measured in bytes',
  (unit) => {
    const text = `a${unit.repeat(300_000)}`;
    expect(byteLength({ text })).toBe(Buffer.byteLength(text));
  },
);

test('base64 is padded, and has nothing between its digits', () => {
  const texts = ['', 'QQ==', 'QUI=', 'QUJD', 'QQ', 'Q===', '====', 'QQ  ', 'Q=Q=', 'QU-_'];
  expect(texts.filter(isBase64)).toEqual(['', 'QQ==', 'QUI=', 'QUJD']);
  const long = 'QUJD'.repeat(3000);
  const ends = ['', 'QQ==', 'QR==', 'QQ  ', 'QU-_', 'QUJŁ', 'Q!I='];
  expect(ends.filter((end) => isBase64(long + end))).toEqual(['', 'QQ==', 'QR==']);
});

/** A host that fetches the first `fetchable` slices, and takes its time over each. */
async function added(fetchable: number, failAt = -1) {
  const recording = recordingOf(Array(8500).fill({ response: { text: 'café' } }));
  const log = { ids: [], calls: [], urls: [], shares: [] };
  const take = (puts) => log.ids.push(...puts.map(({ record }) => Number(record.id.split('/')[1])));
  async function call({ type, url, headBytes, puts }) {
    if (log.calls.push(type) === failAt) throw new Error('It has ended.');
    if (type === 'import') return void take(puts);
    if (log.urls.push(url) > fetchable) return false;
    expect((await fetch(new URL('/other', url))).status).toBe(404);
    take((await decodeSlice(await (await fetch(url)).blob(), headBytes)).puts);
    return true;
  }
  await withLender((lend) => addToLog(call, recording, lend, (share) => log.shares.push(share)));
  expect(log.ids.toSorted((a, b) => a - b)).toEqual(recording.requests.map((_, index) => index));
  expect(log.shares.at(-1)).toBe(1);
  return log;
}

test('slices are lent while the host fetches them, and sent in calls once it cannot', async () => {
  expect((await added(Infinity)).calls).toEqual(Array(9).fill('importBinarySlice'));
  const { ids, urls } = await added(0);
  expect(ids).toEqual(ids.toSorted((a, b) => a - b));
  expect(urls.length).toBeLessThan(9);
  expect((await added(2)).calls.filter((type) => type === 'import')).toHaveLength(7);
  await expect(added(Infinity, 3)).rejects.toThrow('It has ended.');
});
