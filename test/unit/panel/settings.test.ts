import { expect, test } from 'vitest';
import { stored } from '../../../core/files/storage/stored';
import { DEFAULT_SETTINGS, SETTINGS_FORMAT } from '../../../panel/state/settings';
import versionOne from './settings-v1.json';

const settingsIn = (items: Record<string, unknown>) =>
  stored(
    {
      get: async () => items,
      set: async (changes) => void Object.assign(items, changes),
      remove: async (key) => void delete items[key],
    },
    SETTINGS_FORMAT,
  );

test('opens settings of version 1', async () => {
  expect(await settingsIn(versionOne).read()).toEqual(versionOne.settings.data);
});

test('reads what it wrote, and nothing before that or after removal', async () => {
  const settings = settingsIn({});
  expect(await settings.read()).toBeUndefined();
  await settings.write({ ...DEFAULT_SETTINGS, stepMs: 40 });
  expect(await settings.read()).toEqual({ ...DEFAULT_SETTINGS, stepMs: 40 });
  await settings.remove();
  expect(await settings.read()).toBeUndefined();
});

test('a damaged field costs no other', async () => {
  const data = { wireDetails: false, stepMs: -1, splits: 'wide' };
  expect(await settingsIn({ settings: { version: 1, data } }).read()).toEqual({
    ...DEFAULT_SETTINGS,
    wireDetails: false,
  });
  expect(await settingsIn({ settings: { version: 1, data: 7 } }).read()).toEqual(DEFAULT_SETTINGS);
});

test('refuses a newer version, and leaves it as it is', async () => {
  const items = { settings: { version: 2, data: 'new' } };
  const settings = settingsIn(items);
  await expect(settings.read()).rejects.toThrow(/newer Slowscope \(format 2/);
  await expect(settings.write(DEFAULT_SETTINGS)).rejects.toThrow(/newer/);
  await expect(settings.remove()).rejects.toThrow(/newer/);
  expect(items).toEqual({ settings: { version: 2, data: 'new' } });
});
