/** The rules that are saved for a site, and how they share a tab with a script's. */

import { originOf } from '../../base/origin';
import type { Rule, SavedRule, SavedRules } from '../../protocol/rule';
import { checkRules } from './check';

/** Version 2 only added fields, so version 1 is read as it is. */
export const SAVED_RULES_VERSION = 2;
/** Before the site, in the key under which its rules are stored. */
export const RULES_KEY_PREFIX = 'rules:';
export const NO_SAVED_RULES: SavedRules = { paused: false, rules: [] };

/** The id tells the panel's rules from those that a script set on the same tab. */
const ID_PREFIX = 'saved-';
export const newRuleId = (): string => `${ID_PREFIX}${crypto.randomUUID()}`;
export const isSaved = (rule: Rule): rule is SavedRule => rule.id?.startsWith(ID_PREFIX) ?? false;

/** The origin. Pages that have none share their scheme, such as `file:`. */
export const siteOf = (url: string): string | undefined =>
  originOf(url) ?? URL.parse(url)?.protocol;

export function parseSavedRules(data: unknown): SavedRules {
  const { paused, rules } = Object(data) as Record<string, unknown>;
  const checked = checkRules(rules);
  if (!checked.every(isSaved)) throw new Error('A saved rule has lost its id.');
  return { paused: paused === true, rules: checked };
}

/** A script's rules stay first: without an id, a rule is known by its position. */
export const rulesForTab = (inTab: Rule[], saved: SavedRules): Rule[] => [
  ...inTab.filter((rule) => !isSaved(rule)),
  ...(saved.paused ? [] : saved.rules),
];

/** Ignores the order of keys, which Chrome's storage sorts. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys({ ...a, ...b });
  return keys.every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
}
