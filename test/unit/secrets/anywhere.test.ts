/** A secret from any source, in any place, under any nesting of encodings, is in no export. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHar } from '../../../core/files/har/export';
import { readSavedRecording } from '../../../core/files/recording/open';
import { recordingPieces } from '../../../core/files/recording/save';
import { sanitizedText } from '../../../core/files/secrets/sanitize';
import { messagesBody, messagesOf } from '../../../core/network/requests/messages';
import { bodyBytes, bodyText } from '../../../core/protocol/body';
import { base64, request } from '../requests/records';
import { decoded, ENCODINGS, ESCAPES, encoded, leniently } from './encodings';

const withHeader = (name, value) => ({
  request: request({ id: 'source', requestHeaders: [[name, value]] }),
  bodies: {},
});
const withUrl = (url) => ({ request: request({ id: 'source', url }), bodies: {} });
const withPayload = (text) => ({
  request: request({ id: 'source' }),
  bodies: { request: { text } },
});
const escaped = encodeURIComponent;

const SOURCES = {
  bearer: (secret) => withHeader('Authorization', `Bearer ${secret}`),
  basic: (secret) =>
    withHeader('Authorization', `Basic ${Buffer.from(`ann:${secret}`).toString('base64')}`),
  cookie: (secret) => withHeader('Cookie', `lang=en; a=${escaped(secret)}`),
  header: (secret) => withHeader('Private-Token', secret),
  userInfo: (secret) => withUrl(`https://ann:${escaped(secret)}@shop.test/`),
  query: (secret) => withUrl(`https://shop.test/?api_key=${escaped(secret)}&a=1`),
  json: (secret) => withPayload(JSON.stringify({ user: { newPassword: secret } })),
  form: (secret) => withPayload(String(new URLSearchParams({ 'user[password]': secret, a: '1' }))),
  multipart: (secret) =>
    withPayload(
      `--b\r\nContent-Disposition: form-data; name="client_secret"\r\n\r\n${secret}\r\n--b--`,
    ),
};

const animation = {
  id: '1',
  kind: 'web-animation',
  properties: [],
  startMs: 0,
  delayMs: 0,
  durationMs: 1,
  iterations: 1,
  easing: 'ease',
  state: 'running',
};

/** `text` in each place that a log has. */
function logWith(text, source) {
  const headers = [['X-Note', text]];
  const sides = { requestHeaders: headers, responseHeaders: headers };
  const hop = {
    method: 'GET',
    url: text,
    status: 302,
    location: text,
    startEpochMs: 0,
    durationMs: 1,
    ...sides,
  };
  const binary = base64(0, 0, 0xff, text, 0, 0, 0xfe);
  const message = { direction: 'sent', epochMs: 0, size: 1 };
  const record = request({
    ...sides,
    kind: 'websocket',
    url: text,
    responseUrl: text,
    frameUrl: text,
    error: text,
    stack: `f@${text}:1:2`,
    wire: { ...sides, redirects: [hop] },
    rule: { id: text, type: 'rewrite', pattern: text, original: { url: text, ...sides } },
  });
  const bodies = {
    request: { text },
    response: binary,
    originalRequest: base64(text),
    originalResponse: { text },
    messages: messagesBody([
      { ...message, data: text, eventId: text },
      { ...message, data: binary.base64, binary: true },
    ]),
  };
  return {
    requests: [{ request: record, bodies }, source],
    animations: [
      {
        ...animation,
        name: text,
        selector: text,
        keyframes: [{ offset: 0, easing: 'ease', values: { [text]: text } }],
      },
    ],
    inputs: [],
    observations: [{ id: '1', kind: 'duplicate-hero', startMs: 0, name: text }],
    navigations: [{ id: '1', url: text, startMs: 0 }],
  };
}

/** Its ends are marks that nothing else in a log has. */
const secrets = fc
  .array(fc.constantFrom(...'aZ09+/=-_.~ %&"\\\'#?@:;<é🐌', '%41', '\\n', '&amp;'), {
    maxLength: 12,
  })
  .map((middle) => `Qk7w${middle.join('')}Jx9v`);
const nestings = (encodings) =>
  fc.array(fc.constantFrom(...Object.keys(encodings)), { maxLength: 5 });
const sources = fc.constantFrom(...Object.keys(SOURCES));
const inBinary = (body) => Buffer.from(bodyBytes(body)).subarray(3, -3).toString();

/** Under two layers that must keep their length, a base64 digit such as `\/` cannot be replaced. */
function expectBlanked(text, names, fixedLayers) {
  if (fixedLayers < 2) return expect(decoded(text, names)).toMatch(/^before REDACTEDx* after$/);
  expect(leniently(text, names)).not.toMatch(/Qk7w|Jx9v/);
}

test('a secret is in no export, and what was around it still decodes', () => {
  fc.assert(
    fc.property(secrets, sources, nestings(ENCODINGS), (secret, source, names) => {
      const text = encoded(`before ${secret} after`, names);
      const log = logWith(text, SOURCES[source](secret));
      const file = recordingPieces(log).join('');
      const har = JSON.stringify(toHar(log.requests));
      for (const written of [file, har]) {
        expect(written).not.toContain(JSON.stringify(text).slice(1, -1));
        expect(written).not.toMatch(/Qk7w|Jx9v/);
      }
      const { bodies } = readSavedRecording(file).requests[0];
      const [said, sent] = messagesOf(bodies.messages);
      const layers = names.filter((name) => !(name in ESCAPES)).length;
      const texts = [bodyText(bodies.request), bodyText(bodies.originalRequest), said.data];
      for (const left of texts) expectBlanked(left, names, layers);
      for (const body of [bodies.response, { base64: sent.data }]) {
        expectBlanked(inBinary(body), names, layers + 1);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
}, 60_000);

test('a named field is blanked under any nesting, and its neighbours are not', () => {
  const fields = fc.constantFrom(
    (value) => JSON.stringify({ a: 'x', password: value, b: 'y' }),
    (value) => String(new URLSearchParams({ a: 'x', password: value, b: 'y' })),
  );
  fc.assert(
    fc.property(secrets, fields, nestings(ESCAPES), (secret, write, names) => {
      expect(decoded(sanitizedText(encoded(write(secret), names)), names)).toBe(write('REDACTED'));
    }),
    { seed: 1, numRuns: 400 },
  );
}, 60_000);
