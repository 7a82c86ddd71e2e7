/** The open inspections, and the scripts and listeners that exist only while there is one. */
import browser, { type Tabs } from 'webextension-polyfill';
import type { OpenRequest } from '../core/protocol/messages/client';
import { firstSetting } from '../core/protocol/setting';
import { TOP_FRAME } from './frames';
import { Inspection } from './inspection';
import { setScriptsRegistered } from './start/injection';
import { deleteJournals } from './storage/disk-journal';
import { loadAll, type Session } from './storage/session';

type FrameEvent = { tabId: number; frameId: number };

interface Ending {
  /** For the clients, if they would not expect it. */
  reason?: string;
  /** Runs when the page is back to normal, and the clients are still connected. */
  beforeGoodbye?(): void;
}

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
    stepCallIds: [],
    setting: firstSetting(),
  };
}

export class Inspections {
  private readonly byTab = new Map<number, { inspection: Inspection; entered: Promise<unknown> }>();
  private readonly restored = this.restore();
  /** Beginnings and ends take turns, since they share the registered scripts. */
  private turn: Promise<unknown> = this.restored;

  async of(tabId: number): Promise<Inspection | undefined> {
    await this.restored;
    return this.byTab.get(tabId)?.inspection;
  }

  /** `entered` resolves once the documents that are in the tab now have been reached. */
  open(request: OpenRequest): Promise<{ inspection: Inspection; entered: Promise<unknown> }> {
    return this.inTurn(async () => {
      const existing = this.byTab.get(request.tabId);
      if (existing) return existing;
      const session = await describeNew(request);
      await this.setWatching(true);
      const inspection = await Inspection.open(session, [], () => void this.end(session.tabId));
      const opened = { inspection, entered: inspection.enter().catch(() => {}) };
      this.byTab.set(session.tabId, opened);
      return opened;
    });
  }

  end(tabId: number, { reason, beforeGoodbye }: Ending = {}): Promise<void> {
    return this.inTurn(async () => {
      const inspection = this.byTab.get(tabId)?.inspection;
      this.byTab.delete(tabId);
      // Firefox waits for each page to hear of the scripts' end, and one back at full speed is busy.
      const watching = inspection && this.setWatching(this.byTab.size > 0).catch(() => {});
      await Promise.all([inspection?.end(), watching]);
      if (inspection) await this.tidy();
      beforeGoodbye?.();
      inspection?.clients.end(reason);
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => {});
    return done;
  }

  private async restore(): Promise<void> {
    for (const [session, rules] of await loadAll()) {
      const inspection = await Inspection.open(session, rules, () => void this.end(session.tabId));
      // Its tab may have gone while nobody listened.
      if (!(await liveTab(session.tabId).catch(() => undefined))) {
        inspection.clients.end();
        await inspection.end();
        continue;
      }
      // A private window's log was in memory alone.
      if (session.isPrivate) inspection.log.losses.events++;
      this.byTab.set(session.tabId, { inspection, entered: Promise.resolve() });
      void inspection.lookAtFrame(TOP_FRAME);
    }
    await this.tidy();
  }

  private async tidy(): Promise<void> {
    const live = [...this.byTab.values()].map(
      ({ inspection }) => inspection.session.setting.inspectionId,
    );
    await Promise.allSettled([
      this.setWatching(live.length > 0),
      deleteJournals((id) => live.includes(id)),
    ]);
  }

  private async setWatching(on: boolean): Promise<void> {
    const { webNavigation, tabs, permissions } = browser;
    const change = on ? 'addListener' : 'removeListener';
    if (tabs.onRemoved.hasListener(this.onTabRemoved) !== on) {
      tabs.onRemoved[change](this.onTabRemoved);
      tabs.onReplaced[change](this.onTabReplaced);
      tabs.onUpdated[change](this.onTabUpdated);
      permissions.onAdded[change](this.onPermission);
      webNavigation.onCommitted[change](this.onCommitted);
      webNavigation.onDOMContentLoaded[change](this.onLoaded);
      webNavigation.onErrorOccurred[change](this.onFailed);
    }
    await setScriptsRegistered(on);
  }

  private readonly onTabRemoved = (tabId: number): void => void this.end(tabId);

  /** Chromium may give a tab a new id as it discards it. DevTools and Puppeteer lose it too. */
  private readonly onTabReplaced = (_newTabId: number, tabId: number): void =>
    void this.end(tabId, { reason: DISCARDED });

  private readonly onTabUpdated = (tabId: number, { discarded }: { discarded?: boolean }): void => {
    if (discarded) void this.end(tabId, { reason: DISCARDED });
  };

  private readonly onPermission = (): void => {
    for (const { inspection } of this.byTab.values()) inspection.enter().catch(() => {});
  };

  private readonly onCommitted = ({ tabId, frameId }: FrameEvent): void =>
    void this.byTab.get(tabId)?.inspection.greet(frameId);

  private readonly onLoaded = ({ tabId, frameId }: FrameEvent): void =>
    void this.byTab.get(tabId)?.inspection.lookAtFrame(frameId);

  private readonly onFailed = ({ tabId, frameId }: FrameEvent): void =>
    void this.byTab.get(tabId)?.inspection.lookAfterFailure(frameId);
}
