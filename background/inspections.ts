/** The open inspections, and the scripts and listeners that exist only while there is one. */

import browser, { type Tabs } from 'webextension-polyfill';
import { createQueue } from '../core/base/queue';
import { RULES_KEY_PREFIX } from '../core/network/rules/saved';
import type { OpenRequest } from '../core/protocol/messages/client';
import { firstSetting } from '../core/protocol/setting';
import type { Opened } from '../host/server';
import { TOP_FRAME } from './frames';
import { Inspection } from './inspection';
import { setScriptsRegistered } from './start/injection';
import { deleteJournals } from './storage/disk-journal';
import { loadAll, type Session } from './storage/session';

type FrameEvent = { tabId: number; frameId: number };

const TAB_GONE = 'This inspection has ended: its tab was closed, or the browser discarded it.';
const DISCARDED =
  'This inspection has ended: the browser discarded its tab. Show that tab, and inspect it again.';

/** Throws the reason if the tab has nothing to inspect. */
async function liveTab(tabId: number): Promise<Tabs.Tab> {
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (!tab || tab.discarded) throw new Error(tab ? DISCARDED : TAB_GONE);
  return tab;
}

async function describeNew({ tabId, options }: OpenRequest): Promise<Session> {
  const { incognito } = await liveTab(tabId);
  return {
    tabId,
    options,
    isPrivate: incognito,
    ledgerRows: [],
    setting: firstSetting(),
  };
}

export class Inspections {
  private readonly byTab = new Map<number, Opened<Inspection>>();
  /** Beginnings and ends take turns, since they share the registered scripts. */
  private readonly inTurn = createQueue();
  private readonly restored = this.inTurn(() => this.restore());

  async of(tabId: number): Promise<Inspection | undefined> {
    await this.restored;
    return this.byTab.get(tabId)?.host;
  }

  /** `ready` resolves once the documents that are in the tab now have been reached. */
  open(request: OpenRequest): Promise<Opened<Inspection>> {
    return this.inTurn(async () => {
      const existing = this.byTab.get(request.tabId);
      if (existing) return existing;
      const session = await describeNew(request);
      await this.setWatching(true);
      const inspection = await Inspection.open(session, [], () => this.end(session.tabId));
      const opened = { host: inspection, ready: inspection.enter().catch(() => {}) };
      this.byTab.set(session.tabId, opened);
      return opened;
    });
  }

  /** `reason` is for the clients, if they would not expect the end. */
  end(tabId: number, reason?: string): Promise<void> {
    return this.inTurn(async () => {
      const inspection = this.byTab.get(tabId)?.host;
      this.byTab.delete(tabId);
      // Firefox waits for each page to hear of the scripts' end, and one back at full speed is busy.
      const watching = inspection && this.setWatching(this.byTab.size > 0).catch(() => {});
      await Promise.all([inspection?.end(), watching]);
      if (inspection) await this.tidy();
      inspection?.clients.end(reason);
    });
  }

  private async restore(): Promise<void> {
    for (const [session, rules] of await loadAll()) {
      const inspection = await Inspection.open(session, rules, () => this.end(session.tabId));
      // Its tab may have gone while nobody listened.
      if (!(await liveTab(session.tabId).catch(() => undefined))) {
        inspection.clients.end();
        await inspection.end();
        continue;
      }
      // A private window's log was in memory alone.
      if (session.isPrivate) inspection.log.losses.events++;
      this.byTab.set(session.tabId, { host: inspection });
      void inspection.lookAtFrame(TOP_FRAME);
    }
    await this.tidy();
  }

  private async tidy(): Promise<void> {
    const live = [...this.byTab.values()].map(({ host }) => host.session.setting.inspectionId);
    await Promise.allSettled([
      this.setWatching(live.length > 0),
      deleteJournals((id) => live.includes(id)),
    ]);
  }

  private async setWatching(on: boolean): Promise<void> {
    const { webNavigation, tabs, permissions, storage } = browser;
    const change = on ? 'addListener' : 'removeListener';
    if (tabs.onRemoved.hasListener(this.onTabRemoved) !== on) {
      tabs.onRemoved[change](this.onTabRemoved);
      tabs.onReplaced[change](this.onTabReplaced);
      tabs.onUpdated[change](this.onTabUpdated);
      permissions.onAdded[change](this.onPermission);
      storage.local.onChanged[change](this.onStored);
      webNavigation.onCommitted[change](this.onCommitted);
      webNavigation.onDOMContentLoaded[change](this.onLoaded);
      webNavigation.onErrorOccurred[change](this.onFailed);
    }
    await setScriptsRegistered(on);
  }

  private readonly onTabRemoved = (tabId: number): void => void this.end(tabId);

  /** Chromium may give a tab a new id as it discards it. DevTools and Puppeteer lose it too. */
  private readonly onTabReplaced = (_newTabId: number, tabId: number): void =>
    void this.end(tabId, DISCARDED);

  private readonly onTabUpdated = (tabId: number, { discarded }: { discarded?: boolean }): void => {
    if (discarded) void this.end(tabId, DISCARDED);
  };

  private readonly onPermission = (): void => {
    for (const { host } of this.byTab.values()) host.enter().catch(() => {});
  };

  /** The panel of another tab has edited some site's rules. */
  private readonly onStored = (changes: object): void => {
    if (!Object.keys(changes).some((key) => key.startsWith(RULES_KEY_PREFIX))) return;
    for (const { host } of this.byTab.values()) void host.loadSavedRules();
  };

  private readonly onCommitted = ({ tabId, frameId }: FrameEvent): void =>
    void this.byTab.get(tabId)?.host.greet(frameId);

  private readonly onLoaded = ({ tabId, frameId }: FrameEvent): void =>
    void this.byTab.get(tabId)?.host.lookAtFrame(frameId);

  private readonly onFailed = ({ tabId, frameId }: FrameEvent): void =>
    void this.byTab.get(tabId)?.host.lookAfterFailure(frameId);
}
