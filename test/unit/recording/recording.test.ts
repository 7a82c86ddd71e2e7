import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MAX_BODY_BYTES } from '../../../core/base/limits';
import { addToLog, readEitherFile, readSavedRecording } from '../../../core/files/recording/open';
import { recordingPieces } from '../../../core/files/recording/save';
import { request } from '../requests/records';

const VERSION_1 = readFileSync('test/fixtures/recording-v1.json', 'utf8');

async function callsFor(recording) {
  const calls = [];
  await addToLog(async (call) => void calls.push(call), recording);
  return calls;
}

test('a version 1 recording opens, and is saved the same', () => {
  const recording = readEitherFile(VERSION_1);
  expect(recording).toMatchObject({
    animations: [{ name: 'spin', iterations: 'infinite' }],
    requests: [
      { request: { url: 'https://shop.test/cart' }, bodies: { request: { text: 'café' } } },
    ],
    observations: [{ kind: 'duplicate-hero', name: 'card' }],
    navigations: [{ url: 'https://shop.test/' }],
  });
  expect(readSavedRecording(recordingPieces(recording).join(''))).toEqual(recording);
});

test.each([
  ['"version": 1', '"version": 4', 'from a newer Slowscope (format 4; this one reads 3)'],
  ['"version": 1,', '', 'version is missing'],
  ['slowscope-recording', 'other', 'not a Slowscope recording'],
  ['"durationMs": 800', '"durationMs": "long"', 'animations[0].durationMs is "long"'],
  ['"AP8="', '"AP8"', 'requests[0].bodies.response is Object, where text or base64'],
  ['"127.0.0.1"', '{}', 'requests[0].request.wire.remoteAddress is Object'],
  [
    '"navigations": [',
    '"navigations": [{"id":"doc","url":"","startMs":0},',
    'navigations[1] repeats an earlier id',
  ],
])('a recording with %s as %s is refused', (good, bad, message) => {
  expect(() => readSavedRecording(VERSION_1.replace(good, bad))).toThrow(message);
});

test('opened records are marked, and tied to no live frame, breakpoint or earlier import', async () => {
  const recording = readSavedRecording(
    VERSION_1.replace('"status": 200', '"status": 200, "held": "response"'),
  );
  const calls = [...(await callsFor(recording)), ...(await callsFor(recording))];
  const records = calls.flatMap(({ puts }) => puts.map(({ record }) => record));
  expect(new Set(records.map(({ id }) => id)).size).toBe(8);
  for (const { imported, frameId, held, documentId } of records) {
    expect([imported, frameId, held]).toEqual([true, undefined, undefined]);
    expect(documentId).not.toBe('doc');
  }
  expect(calls[0].bodies[records[3].id].response).toEqual({ base64: 'AP8=' });
});

test('a large file goes in slices, with each body held to the cap', async () => {
  const bodies = { response: { text: 'a'.repeat(MAX_BODY_BYTES + 1) } };
  const requests = ['1', '2', '3', '4', '5'].map((id) => ({ request: request({ id }), bodies }));
  const calls = await callsFor({
    animations: [],
    inputs: [],
    observations: [],
    navigations: [],
    requests,
  });
  for (const call of calls) expect(JSON.stringify(call).length).toBeLessThan(16e6);
  expect(calls.flatMap(({ puts }) => puts.map(({ record }) => record.responseBody))).toEqual(
    Array(5).fill({ size: MAX_BODY_BYTES + 1, cut: true }),
  );
});

test('a version 1 recording gets no inputs, and its selectors for labels', () => {
  const { inputs, animations } = readSavedRecording(VERSION_1);
  expect(inputs).toEqual([]);
  expect(animations.map(({ label }) => label)).toEqual(animations.map(({ selector }) => selector));
});

test('a version 2 recording opens whole, and its causes follow the new ids', async () => {
  const text = readFileSync('test/fixtures/recording-v2.json', 'utf8');
  const recording = readSavedRecording(text);
  const saved = JSON.parse(recordingPieces(recording, { sanitize: false }).join(''));
  expect(saved).toMatchObject({
    version: 2,
    inputs: JSON.parse(text).inputs,
    animations: JSON.parse(text).animations,
  });
  const [{ puts }] = await callsFor(recording);
  const [input, request, animation] = ['inputs', 'requests', 'animations'].map(
    (name) => puts.find(({ table }) => table === name).record,
  );
  expect([request.cause.id, animation.cause.id]).toEqual([input.id, request.id]);
});

test('a version 3 recording opens whole, and is saved the same', () => {
  const text = readFileSync('test/fixtures/recording-v3.json', 'utf8');
  const saved = recordingPieces(readSavedRecording(text), { sanitize: false }).join('');
  expect(JSON.parse(saved)).toEqual(JSON.parse(text));
});
