/** What the panel remembers. The clock is not here: each inspection starts at normal speed. */
import * as v from 'valibot';
import type { StoredFormat } from '../../core/files/storage/stored';

/** A damaged field falls back by itself, and costs no other. */
const settingsSchema = v.object({
  wireDetails: v.fallback(v.boolean(), true),
  keepAcrossNavigations: v.fallback(v.boolean(), false),
  /** How far "step by" moves the clock. */
  stepMs: v.fallback(v.pipe(v.number(), v.gtValue(0)), 100),
  /** The first pane's share of each split, from 0 to 1. */
  splits: v.fallback(v.record(v.string(), v.pipe(v.number(), v.minValue(0), v.maxValue(1))), {}),
});

export type Settings = v.InferOutput<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = v.parse(settingsSchema, {});

export const SETTINGS_FORMAT: StoredFormat<Settings> = {
  key: 'settings',
  name: 'settings',
  version: 1,
  parse: (data) => v.parse(v.fallback(settingsSchema, DEFAULT_SETTINGS), data),
};
