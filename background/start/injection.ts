/** Getting the content scripts into a tab's documents. */
import browser from 'webextension-polyfill';
import type { InspectionState } from '../../core/protocol/messages/client';
import { frameIdsOf } from '../frames';
import { withinMs } from '../frames/within';

/** The watchers are first, so that they are waiting when the hooks start. */
const SCRIPTS = [
  { id: '1-watchers', js: ['watchers.js'], world: 'ISOLATED' },
  { id: '2-hooks', js: ['hooks.js'], world: 'MAIN' },
] as const;

const INJECTION_WAIT_MS = 5000;
const STORES =
  /^https:\/\/(chromewebstore\.google\.com|chrome\.google\.com\/webstore|addons\.mozilla\.org)/;

/** Registration is for the whole browser, so it lasts only while some tab is inspected. */
export async function setScriptsRegistered(wanted: boolean): Promise<void> {
  const registered = (await browser.scripting.getRegisteredContentScripts()).length > 0;
  if (registered === wanted) return;
  if (!wanted) return browser.scripting.unregisterContentScripts();
  await browser.scripting.registerContentScripts(
    SCRIPTS.map(({ id, js, world }) => ({
      id,
      js: [...js],
      world,
      matches: ['<all_urls>'],
      runAt: 'document_start',
      allFrames: true,
      matchOriginAsFallback: true,
      persistAcrossSessions: false,
    })),
  );
}

/** A second copy of either script does nothing. */
export async function injectInto(tabId: number, frameId: number): Promise<void> {
  const target = { tabId, frameIds: [frameId] };
  for (const { js, world } of SCRIPTS)
    await browser.scripting.executeScript({
      target,
      files: [...js],
      world,
      injectImmediately: true,
    });
}

/** For the documents that were there before. */
export async function injectNow(tabId: number): Promise<void> {
  // One frame that we may not touch, or that never loads, must not hold up the rest.
  await Promise.allSettled(
    (await frameIdsOf(tabId)).map((id) => withinMs(INJECTION_WAIT_MS, injectInto(tabId, id))),
  );
}

/** Why a tab's top frame has no uplink. */
export async function reasonForNoAccess(url: string): Promise<InspectionState['access']> {
  if (!/^(https?|file):/.test(url) || STORES.test(url)) return 'restricted';
  const { protocol, hostname } = new URL(url);
  const allowed =
    protocol === 'file:'
      ? await browser.extension.isAllowedFileSchemeAccess()
      : await browser.permissions.contains({ origins: [`${protocol}//${hostname}/*`] });
  return allowed ? 'restricted' : 'no-permission';
}
