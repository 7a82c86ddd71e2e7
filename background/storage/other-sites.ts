/** The patterns of other sites' saved rules, which must hold from a tab's first request there. */
import browser from 'webextension-polyfill';
import type { StorageArea } from '../../core/files/storage/stored';
import { patternsOf } from '../../core/network/rules/match';
import { RULES_KEY_PREFIX, rulesForTab } from '../../core/network/rules/saved';
import type { PublicMatch } from '../../core/protocol/rule';
import { readSiteRules } from '../../host/saved-rules';

export interface SitePatterns {
  site: string;
  patterns: PublicMatch[];
}

/** Each takes one of the browser's limited stock of header rules. */
const MAX_OTHER_SITES = 100;

export async function otherSitesThan(current: string | undefined): Promise<SitePatterns[]> {
  const area: StorageArea = browser.storage.local;
  const found: SitePatterns[] = [];
  for (const key of (await area.getKeys?.()) ?? Object.keys(await area.get(null))) {
    const site = key.slice(RULES_KEY_PREFIX.length);
    if (!key.startsWith(`${RULES_KEY_PREFIX}http`) || site === current) continue;
    const patterns = patternsOf(rulesForTab([], await readSiteRules(area, site)));
    if (patterns.length > 0) found.push({ site, patterns });
  }
  return found.slice(0, MAX_OTHER_SITES);
}
