import { expect, it } from 'vitest';
import { stored } from '../../../core/files/storage/stored';
import {
  isSame,
  parseSavedRules,
  rulesForTab,
  SAVED_RULES_VERSION,
  siteOf,
} from '../../../core/network/rules/saved';
import type { Rule } from '../../../core/protocol/rule';
import savedV1 from './fixtures/saved-v1.json';
import savedV2 from './fixtures/saved-v2.json';

const saved = parseSavedRules(savedV1.data);
const scripted: Rule = { match: { url: '*' }, action: { type: 'block' } };

it('reads version 1, and refuses damage', () => {
  expect(saved).toEqual(savedV1.data);
  expect(() => parseSavedRules(null)).toThrow('must be a list');
  expect(() => parseSavedRules({ rules: [scripted] })).toThrow('lost its id');
});

it('moves version 1 to 2 unchanged, which a reader of version 1 then leaves alone', async () => {
  const kept = { rules: savedV1 };
  const area = { get: async () => kept, set: async (items) => Object.assign(kept, items) };
  const reader = (version) =>
    stored(area, { key: 'rules', name: 'rules', version, parse: parseSavedRules });
  const current = reader(SAVED_RULES_VERSION);
  await current.write(await current.read());
  expect(kept.rules).toEqual({ ...savedV1, version: 2 });
  kept.rules = savedV2;
  expect(await current.read()).toEqual(savedV2.data);
  await expect(reader(1).read()).rejects.toThrow('from a newer Slowscope');
});

it('keeps a script’s rules first, and replaces only its own', () => {
  const inTab = [scripted, { ...scripted, id: 'saved-for-another-site' }];
  expect(rulesForTab(inTab, saved)).toEqual([scripted, ...saved.rules]);
  expect(rulesForTab(inTab, { ...saved, paused: true })).toEqual([scripted]);
});

it('takes a site to be an origin', () => {
  const urls = ['https://a.test/x?y', 'http://a.test:81/', 'file:///a', 'about:blank', ''];
  expect(urls.map(siteOf)).toEqual([
    'https://a.test',
    'http://a.test:81',
    'file:',
    'about:',
    undefined,
  ]);
});

it('compares rules whatever the order of their keys, but not of the list', () => {
  expect(isSame({ a: 1, b: [2] }, { b: [2], a: 1, c: undefined })).toBe(true);
  expect(isSame({ a: {} }, { a: [] })).toBe(false);
  expect(isSame([1, 2], [2, 1])).toBe(false);
  expect(isSame([scripted], [scripted, scripted])).toBe(false);
});
