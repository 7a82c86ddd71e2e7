/** The rules that are saved for each site, in a host's storage. */
import { messageOf } from '../core/base/errors';
import { createQueue } from '../core/base/queue';
import { type StorageArea, type Stored, stored } from '../core/files/storage/stored';
import { checkRules } from '../core/network/rules/check';
import {
  NO_SAVED_RULES,
  parseSavedRules,
  RULES_KEY_PREFIX,
  rulesForTab,
  SAVED_RULES_VERSION,
} from '../core/network/rules/saved';
import type { SiteRules } from '../core/protocol/messages/client';
import type { Rule, SavedRule, SavedRules, SavedRulesEdit } from '../core/protocol/rule';

class DamagedRules extends Error {}

/** All the tabs of a browser share one storage, and each edit reads it afresh. */
const inTurn = createQueue();

const storedFor = (area: StorageArea, site: string): Stored<SavedRules> =>
  stored(area, {
    key: RULES_KEY_PREFIX + site,
    name: `rules for ${site}`,
    version: SAVED_RULES_VERSION,
    parse(data) {
      try {
        return parseSavedRules(data);
      } catch (error) {
        throw new DamagedRules(`The saved rules for ${site} are damaged. ${messageOf(error)}`);
      }
    },
  });

export async function readSiteRules(area: StorageArea, site?: string): Promise<SiteRules> {
  try {
    return { site, ...((site && (await storedFor(area, site).read())) || NO_SAVED_RULES) };
  } catch (error) {
    const unreadable = { message: messageOf(error), isDamaged: error instanceof DamagedRules };
    return { site, ...NO_SAVED_RULES, unreadable };
  }
}

function edited(rules: SavedRule[], edit: SavedRulesEdit): SavedRule[] {
  const id = 'rule' in edit ? edit.rule.id : 'id' in edit && edit.id;
  const at = rules.findIndex((rule) => rule.id === id);
  const rule = rules[at];
  if (edit.type === 'save')
    return rule ? rules.with(at, { ...rule, ...edit.rule }) : [...rules, edit.rule];
  if (edit.type === 'insert') {
    const others = rules.filter((old) => !edit.rules.some((added) => added.id === old.id));
    return others.toSpliced(edit.index ?? others.length, 0, ...edit.rules);
  }
  if (!rule) return rules;
  if (edit.type === 'switch') return rules.with(at, { ...rule, enabled: edit.enabled });
  if (edit.type !== 'move') return rules.toSpliced(at, 1);
  const displaced = rules[at + edit.by];
  return displaced ? rules.with(at, displaced).with(at + edit.by, rule) : rules;
}

/** If it rejects, nothing has changed. The result must fit beside the `scripted` rules. */
export function editSiteRules(
  area: StorageArea,
  site: string,
  edit: SavedRulesEdit,
  scripted: Rule[],
): Promise<void> {
  return inTurn(async () => {
    const storage = storedFor(area, site);
    if (edit.type === 'discard') return storage.remove();
    const before = (await storage.read()) ?? NO_SAVED_RULES;
    const paused = edit.type === 'pause' ? edit.paused : before.paused;
    const { rules } = parseSavedRules({ rules: edited(before.rules, edit) });
    // An edit that takes rules out of force is the way back under the limits.
    if (edit.type !== 'remove' && edit.type !== 'pause')
      checkRules(rulesForTab(scripted, { rules, paused: false }));
    await (rules.length > 0 ? storage.write({ paused, rules }) : storage.remove());
  });
}
