import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mayBeJson, patchJson, patchJsonBytes } from '../../../core/network/rules/merge-patch';

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** The same patch, on parsed values. */
function onValues(target, patch) {
  if (!isObject(patch)) return patch;
  const members = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) members.delete(key);
    else members.set(key, onValues(members.get(key), value));
  }
  return Object.fromEntries(members);
}

test('a patch of the text means what a patch of the values does', () => {
  const key = fc.constantFrom('a', 'b', '', '"', '\\', '}', ':,', '__proto__', 'é');
  const { value, object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(key, fc.integer(), fc.constantFrom(null, true)),
      fc.array(tie('value'), { maxLength: 3 }),
      tie('object'),
    ),
    object: fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  }));
  fc.assert(
    fc.property(value, object, fc.constantFrom(0, 2, '\t'), (target, patch, indent) => {
      const text = JSON.stringify(target, null, indent);
      const patched = JSON.parse(patchJson(text, patch));
      expect(JSON.stringify(patched)).toBe(JSON.stringify(onValues(target, patch)));
      if (isObject(target)) expect(patchJson(text, {})).toBe(text);
    }),
    { seed: 14, numRuns: 2000 },
  );
});

test.each([
  [
    '{"id":12345678901234567890, "p" : 1.10 ,"e":1E400,"2":"\\u00e9","u":{"n":-0,"on":false}}',
    { u: { on: true } },
    '{"id":12345678901234567890, "p" : 1.10 ,"e":1E400,"2":"\\u00e9","u":{"n":-0,"on":true}}',
  ],
  [
    '\uFEFF{\n  "a": 1,\n  "b": 2\n}\n',
    { b: null, c: [null] },
    '\uFEFF{\n  "a": 1,\n  "c": [null]\n}\n',
  ],
  ['{"a":1,"\\u0061":2,"b":3}', { a: null }, '{"b":3}'],
  ['[1]', { a: { b: null } }, '{"a":{}}'],
])('the rest of %s stays as it was written', (text, patch, patched) => {
  expect(patchJson(text, patch)).toBe(patched);
  expect(patchJsonBytes(Buffer.from(text), patch)).toBe(patched);
});

test('what is not JSON is not patched', () => {
  for (const text of ['', '<p>', '{"a":1', '{"a":1}\n{"a":2}', "{'a':1}"])
    expect(patchJson(text, { a: 2 })).toBeUndefined();
  expect(patchJsonBytes(Buffer.from('{"a":"é"}', 'latin1'), { b: 1 })).toBeUndefined();
  const types = ['application/json', 'text/plain', null, 'text/event-stream', 'image/png'];
  expect(types.map(mayBeJson)).toEqual([true, true, true, false, false]);
});
