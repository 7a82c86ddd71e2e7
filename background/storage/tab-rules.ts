/**
 * The rules that a script set on each tab, kept for when the background is stopped. Session storage
 * holds 10 MB for all tabs, and the inspections need some of it. So large rules go to disk beside
 * the log, unless the window is private.
 */

import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import browser from 'webextension-polyfill';
import { excerpt } from '../../core/base/excerpt';
import { createQueue } from '../../core/base/queue';
import { isQuotaError } from '../../core/base/quota';
import type { Rule } from '../../core/protocol/rule';

interface Schema extends DBSchema {
  rules: { key: number; value: Rule[] };
}

const PREFIX = 'rules ';
/** Stands in session storage for rules that are on disk. Any others there are left over. */
const ON_DISK = 'on disk';
const MAX_SESSION_CHARS = 100_000;
const MAX_NAMED_TABS = 3;

/** A change takes two writes, and a later one must not come between them. */
const inTurn = createQueue();

async function onDisk<T>(work: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  const database = await openDB<Schema>('tab-rules', 1, {
    upgrade: (fresh) => fresh.createObjectStore('rules'),
  });
  return work(database).finally(() => database.close());
}

/** Whoever calls this needs no disk, so a broken one is no failure. The next start tries again. */
const deleteFromDisk = (tabId: number): Promise<void> =>
  onDisk((database) => database.delete('rules', tabId)).catch(() => {});

const rulesIn = (session: Record<string, unknown>): [tabId: number, Rule[] | typeof ON_DISK][] =>
  Object.entries(session)
    .filter(([key]) => key.startsWith(PREFIX))
    .map(([key, rules]) => [Number(key.slice(PREFIX.length)), rules as Rule[] | typeof ON_DISK]);

async function noRoomFor(tabId: number): Promise<Error> {
  const largest = rulesIn(await browser.storage.session.get(null))
    .filter(([id, rules]) => id !== tabId && rules !== ON_DISK && rules.length > 0)
    .map(([id, rules]) => ({ id, chars: JSON.stringify(rules).length }))
    .sort((a, b) => b.chars - a.chars)
    .slice(0, MAX_NAMED_TABS);
  const urls = await Promise.all(
    largest.map(async ({ id }) => {
      const tab = await browser.tabs.get(id).catch(() => undefined);
      return excerpt(tab?.url?.replace(/[?#].*/, '') ?? `tab ${id}`);
    }),
  );
  const elsewhere =
    urls.length > 0 ? `, or those of another inspected tab: ${urls.join(', ')}` : '';
  return new Error(
    `The browser has no room for this tab’s rules. Delete some that have large bodies${elsewhere}.`,
  );
}

/** If it rejects, the rules that were kept before still are. */
export function saveRules(tabId: number, rules: Rule[], isPrivate: boolean): Promise<void> {
  return inTurn(async () => {
    const wantsDisk = !isPrivate && JSON.stringify(rules).length > MAX_SESSION_CHARS;
    const isOnDisk =
      wantsDisk &&
      (await onDisk((database) => database.put('rules', rules, tabId)).then(
        () => true,
        () => false,
      ));
    try {
      await browser.storage.session.set({ [PREFIX + tabId]: isOnDisk ? ON_DISK : rules });
    } catch (error) {
      throw isQuotaError(error) ? await noRoomFor(tabId) : error;
    }
  });
}

export const forgetRules = (tabId: number): Promise<void> =>
  inTurn(async () => {
    await browser.storage.session.remove(PREFIX + tabId);
    await deleteFromDisk(tabId);
  });

/** Also deletes what a crash or a closed browser left on disk. */
export async function loadRules(session: Record<string, unknown>): Promise<Map<number, Rule[]>> {
  const kept = new Map(rulesIn(session));
  await onDisk(async (database) => {
    for (const tabId of await database.getAllKeys('rules')) {
      if (kept.get(tabId) === ON_DISK) kept.set(tabId, (await database.get('rules', tabId)) ?? []);
      else await database.delete('rules', tabId);
    }
  }).catch(reportError);
  return new Map([...kept].map(([tabId, rules]) => [tabId, rules === ON_DISK ? [] : rules]));
}
