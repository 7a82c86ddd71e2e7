/** What an inspection needs to go on after the background is stopped. It is kept in session storage. */

import browser from 'webextension-polyfill';
import type { InspectionOptions } from '../../core/protocol/messages/client';
import type { Rule } from '../../core/protocol/rule';
import type { Setting } from '../../core/protocol/setting';
import type { LedgerRows } from '../../host/ledger';
import type { SitePatterns } from './other-sites';
import { forgetRules, loadRules } from './tab-rules';

export interface Session {
  tabId: number;
  isPrivate: boolean;
  setting: Setting;
  options: InspectionOptions;
  /** Set while a panel is open, which is when saved rules apply. */
  savedRules?: { site?: string; otherSites: SitePatterns[] };
  ledgerRows: LedgerRows;
}

const PREFIX = 'inspection ';
const keyOf = (tabId: number): string => `${PREFIX}${tabId}`;

export const save = (session: Session): Promise<void> =>
  browser.storage.session.set({ [keyOf(session.tabId)]: session });

export async function forget(tabId: number): Promise<void> {
  await Promise.all([browser.storage.session.remove(keyOf(tabId)), forgetRules(tabId)]);
}

export async function loadAll(): Promise<[Session, Rule[]][]> {
  const stored = await browser.storage.session.get(null);
  const rulesByTab = await loadRules(stored);
  return Object.keys(stored)
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => stored[key] as Session)
    .map((session) => [session, rulesByTab.get(session.tabId) ?? []]);
}
