/** Whatever a page calls a secret, our own words stay, and the sanitized file opens again. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { harFile } from '../../../core/files/har/export';
import { readHar, readSavedRecording } from '../../../core/files/recording/open';
import { recordingPieces } from '../../../core/files/recording/save';
import { sanitizerFor } from '../../../core/files/secrets/sanitize';
import { messagesBody, messagesOf } from '../../../core/network/requests/messages';
import { CERTIFICATE_PROBLEMS } from '../../../core/network/wire/certificate-problem';
import { pageAnimationSchema } from '../../../core/protocol/records/animation';
import { pageInputSchema } from '../../../core/protocol/records/input';
import { pageObservationSchema } from '../../../core/protocol/records/observation';
import { pageRequestSchema } from '../../../core/protocol/records/request';
import { request } from '../requests/records';
import { json } from './exported';
import { card, jwt } from './made-up';

const TEXTS = [
  'plain words',
  'https://shop.test/a?b=c',
  `${'pwd=a&'.repeat(5)}${'.'.repeat(16_350)}`,
  jwt(),
  '\ud800',
];
const ID = card('37424545540012');

/** Any value that a schema takes, so that a field added later is tried too. */
function valuesOf(schema) {
  const each = (entries) =>
    fc.record(
      Object.fromEntries(Object.entries(entries).map(([name, inner]) => [name, valuesOf(inner)])),
    );
  const kinds = {
    object: () => each(schema.entries),
    optional: () => valuesOf(schema.wrapped),
    array: () => fc.array(valuesOf(schema.item), { maxLength: 2 }),
    tuple: () => fc.tuple(...schema.items.map(valuesOf)),
    record: () => fc.dictionary(valuesOf(schema.key), valuesOf(schema.value), { maxKeys: 2 }),
    union: () => fc.oneof(...schema.options.map(valuesOf)),
    variant: () => kinds.union(),
    picklist: () => fc.constantFrom(...schema.options),
    literal: () => fc.constant(schema.literal),
    boolean: () => fc.boolean(),
    number: () => fc.nat(1000),
    string: () =>
      schema.pipe?.some(({ type }) => type === 'regex')
        ? fc.constant(ID)
        : fc.constantFrom(...TEXTS),
  };
  return kinds[schema.type]();
}

/** Every name and every text in a value. */
const wordsIn = (value) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([name, inner]) => [name, ...wordsIn(inner)])
    : [String(value)];

const logs = fc.record({
  animation: valuesOf(pageAnimationSchema),
  input: valuesOf(pageInputSchema),
  observation: valuesOf(pageObservationSchema),
  sent: valuesOf(pageRequestSchema),
  certificateProblem: fc.constantFrom(...CERTIFICATE_PROBLEMS),
  event: fc.constantFrom(...TEXTS),
});

test('a log in which every word is also a password opens again, as a recording and as a HAR file', () => {
  fc.assert(
    fc.property(logs, (log) => {
      const { animation, input, observation, sent, certificateProblem, event } = log;
      const passwords = [...new Set([...wordsIn(log), 'received'])].filter(
        ({ length }) => length < 200,
      );
      const bodies = {
        request: { text: json(passwords.map((password) => ({ password }))) },
        messages: messagesBody([{ direction: 'received', epochMs: 0, size: 1, data: '', event }]),
      };
      const requests = [{ request: { ...sent, certificateProblem }, bodies }];
      const navigations = [{ id: ID, url: sent.url, startMs: 0 }];
      const recording = {
        animations: [animation],
        requests,
        inputs: [input],
        observations: [observation],
        navigations,
      };
      const opened = readSavedRecording(recordingPieces(recording).join(''));
      expect(json(opened)).not.toMatch(/plain words|pwd=a/);
      const { id, type, key, elementId } = input;
      expect(opened.inputs).toMatchObject([{ id, type, key, elementId }]);
      expect(opened.animations[0].cause).toEqual(animation.cause);
      expect(messagesOf(opened.requests[0].bodies.messages)).toHaveLength(1);
      expect(readHar(harFile(requests).pieces.join('')).requests).toHaveLength(1);
    }),
    { seed: 1, numRuns: 40 },
  );
}, 60_000);

test('a new field is sanitized, and a new list of pairs is taken for headers', () => {
  const record = request({
    closing: { reason: 'bad key k3y-of-mine', code: 4401 },
    trailers: [
      ['X-Api-Key', 'k3y-of-mine'],
      ['X-Sum', jwt()],
      ['grpc-status', '0'],
    ],
  });
  expect(sanitizerFor([{ request: record, bodies: {} }]).record(record)).toMatchObject({
    closing: { reason: 'bad key REDACTED', code: 4401 },
    trailers: [
      ['X-Sum', 'REDACTED'],
      ['grpc-status', '0'],
    ],
  });
});
