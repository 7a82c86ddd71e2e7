/** Where each site's rules are kept. */
import { messageOf } from '../../../core/base/errors';
import { patternsOf } from '../../../core/network/rules/match';
import {
  NO_SAVED_RULES,
  parseSavedRules,
  RULES_KEY_PREFIX,
  rulesForTab,
  SAVED_RULES_VERSION,
  type SavedRules,
} from '../../../core/network/rules/saved';
import type { SavedRulesNews } from '../../../core/protocol/messages/client';
import type { Store } from '../../state/store';
import type { Stored } from '../../state/stored';

export class DamagedRules extends Error {}

/** Each takes one of the browser's limited stock of header rules. */
const MAX_OTHER_SITES = 100;

export function storageOf(store: Store, site: string): Stored<SavedRules> {
  const name = store.host.isProxy ? 'rules' : `rules for ${site}`;
  return store.stored({
    key: RULES_KEY_PREFIX + site,
    name,
    version: SAVED_RULES_VERSION,
    parse(data) {
      try {
        return parseSavedRules(data);
      } catch (error) {
        throw new DamagedRules(`The saved ${name} are damaged. ${messageOf(error)}`);
      }
    },
  });
}

/** The patterns of each other site's rules, for the moment when the tab goes there. */
export async function otherSitesThan(
  store: Store,
  current: string,
): Promise<SavedRulesNews['otherSites']> {
  const found: SavedRulesNews['otherSites'] = [];
  for (const key of await store.storedKeys()) {
    const site = key.slice(RULES_KEY_PREFIX.length);
    if (!key.startsWith(`${RULES_KEY_PREFIX}http`) || site === current) continue;
    // Unreadable rules are reported when their own site shows.
    const saved = await storageOf(store, site)
      .read()
      .catch(() => undefined);
    const patterns = patternsOf(rulesForTab([], saved ?? NO_SAVED_RULES));
    if (patterns.length > 0) found.push({ site, patterns });
  }
  return found.slice(0, MAX_OTHER_SITES);
}
