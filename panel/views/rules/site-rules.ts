/**
 * Keeps three things in step: the site's rules in storage, the editor's copy, and the tab's.
 * Storage is the truth. Each change reads it afresh, so two panels on one site lose nothing.
 */
import { computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { messageOf } from '../../../core/base/errors';

import { checkRules } from '../../../core/network/rules/check';
import {
  isSame,
  NO_SAVED_RULES,
  rulesForTab,
  type SavedRule,
  type SavedRules,
  siteOf,
} from '../../../core/network/rules/saved';
import type { Store } from '../../state/store';
import type { Stored } from '../../state/stored';
import { otherSitesThan, storageOf } from './storage';

export interface SiteRules {
  readonly site: ReadonlySignal<string | undefined>;
  readonly saved: ReadonlySignal<SavedRules>;
  /** Why what is stored for this site cannot be used. It is left as it is. */
  readonly unreadable: ReadonlySignal<Error | undefined>;
  /** Why the tab has not taken the saved rules. None of them applies meanwhile. */
  readonly unapplied: ReadonlySignal<string | undefined>;
  /** Each of these shows its own failure, and resolves to whether it worked. */
  change(edit: (rules: SavedRule[]) => SavedRule[]): Promise<boolean>;
  setPaused(paused: boolean): Promise<boolean>;
  discard(): Promise<boolean>;
  reload(): Promise<boolean>;
}

function createSiteRules(store: Store): SiteRules {
  const site = computed(() => siteOf(store.state.value?.url ?? ''));
  const saved = signal(NO_SAVED_RULES);
  const unreadable = signal<Error>();
  const unapplied = signal<string>();
  let loadedSite: string | undefined;
  let queue = Promise.resolve(true);

  async function apply(rules: SavedRules): Promise<void> {
    const inTab = store.state.value?.rules ?? [];
    const wanted = rulesForTab(inTab, rules);
    // The proxy applies what is stored by itself.
    if (store.host.isProxy || store.ended.value || isSame(wanted, inTab)) return;
    await store.call({ type: 'setRules', rules: wanted });
  }

  async function load(): Promise<void> {
    loadedSite = site.value;
    if (!loadedSite) return;
    let found = NO_SAVED_RULES;
    try {
      found = (await storageOf(store, loadedSite).read()) ?? found;
      unreadable.value = undefined;
    } catch (error) {
      unreadable.value = error as Error;
    }
    if (!isSame(found, saved.value)) saved.value = found;
    try {
      await apply(found);
      unapplied.value = undefined;
    } catch (error) {
      unapplied.value = messageOf(error);
      // Or the rules of the last site, or those from before an edit, would go on applying.
      await apply(NO_SAVED_RULES);
    }
    if (store.host.isProxy) return;
    const news = { site: loadedSite, otherSites: await otherSitesThan(store, loadedSite) };
    if (!store.ended.value) await store.call({ type: 'savedRules', news });
  }

  function inTurn(job: () => Promise<void>): Promise<boolean> {
    queue = queue.then(job).then(
      () => true,
      (error) => {
        store.showError(error);
        return false;
      },
    );
    return queue;
  }

  /** The change goes to the site that showed when it was asked for, even if the tab moves on. */
  function write(job: (storage: Stored<SavedRules>) => Promise<void>): Promise<boolean> {
    const target = site.value;
    return inTurn(async () => {
      if (!target) throw new Error('Rules are saved for a site. Open a page in this tab first.');
      await job(storageOf(store, target));
      await load();
    });
  }

  const update = (edit: (before: SavedRules) => SavedRules): Promise<boolean> =>
    write(async (storage) => {
      const next = edit((await storage.read()) ?? NO_SAVED_RULES);
      checkRules(rulesForTab(store.state.value?.rules ?? [], { ...next, paused: false }));
      await (next.rules.length > 0 ? storage.write(next) : storage.remove());
    });

  effect(() => {
    const inTab = store.state.value?.rules;
    const isNewSite = site.value !== loadedSite;
    untracked(() => {
      if (!inTab) return;
      const wanted = rulesForTab(inTab, unapplied.value ? NO_SAVED_RULES : saved.value);
      if (isNewSite || !isSame(inTab, wanted)) inTurn(load);
    });
  });
  // Another tab's panel may have changed this site's rules meanwhile.
  addEventListener('focus', () => store.ended.value || inTurn(load));
  // A script may keep the inspection open, and must not be left with the panel's breakpoints.
  addEventListener('pagehide', () => {
    if (store.host.isProxy) return;
    void Promise.allSettled([apply(NO_SAVED_RULES), store.call({ type: 'savedRules' })]);
  });

  return {
    site,
    saved,
    unreadable,
    unapplied,
    reload: () => inTurn(load),
    change: (edit) => update((before) => ({ ...before, rules: edit(before.rules) })),
    setPaused: (paused) => update((before) => ({ ...before, paused })),
    discard: () => write((storage) => storage.remove()),
  };
}

/** The first call starts it, and it lasts as long as the panel. */
export function siteRulesOf(store: Store): SiteRules {
  const kept = store.remember<SiteRules | undefined>('rules.site', undefined);
  const rules = kept.peek() ?? untracked(() => createSiteRules(store));
  kept.value = rules;
  return rules;
}
