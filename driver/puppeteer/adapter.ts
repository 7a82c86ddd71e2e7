/** Puppeteer as a scope needs it. The driver's page is a tab like any other. */
import type { Browser, Page } from 'puppeteer-core';
import { cached } from '../../core/base/maps';
import { DRIVER_PAGE } from '../browsers/extension';
import { type Adapter, type DrivenBrowser, type Evaluate, swapTitle } from '../scope/adapter';
import { evaluatorOf, openExtensionPage } from './extension-page';
import { extensionOrigin } from './launch';

const browsers = new WeakMap<Browser, DrivenBrowser>();
const driverTabs = new WeakMap<Browser, Page>();

async function driverPageOf(browser: Browser): Promise<Evaluate> {
  let tab = driverTabs.get(browser);
  // Firefox does not report that an extension's tab has closed, so ask the tab.
  if (!tab || !(await tab.evaluate(() => true).catch(() => false))) {
    tab = await openExtensionPage(browser, DRIVER_PAGE);
    driverTabs.set(browser, tab);
  }
  return evaluatorOf(tab);
}

/** Leaves this browser's inspections to their other clients, if they have any. */
export const closeDriverPage = async (browser: Browser): Promise<void> =>
  driverTabs.get(browser)?.close();

export function adapterFor(page: Page): Adapter<Page> {
  if (typeof page?.browserContext !== 'function') {
    throw new TypeError(
      'This attach() takes a Page of Puppeteer. The one for Playwright is in slowscope/playwright.',
    );
  }
  const browser = page.browser();
  const isChrome = extensionOrigin(browser).startsWith('chrome');
  const driven = cached(browsers, browser, () => ({
    isOpen: () => browser.connected,
    driverPage: () => driverPageOf(browser),
  }));
  return {
    browser: driven,
    unseenAdvice:
      page.browserContext() === browser.defaultBrowserContext()
        ? undefined
        : 'Chrome runs no extensions in a context from createBrowserContext(): use browser.newPage().',
    isClosed: () => page.isClosed(),
    url: () => page.url(),
    bringToFront: () => page.bringToFront(),
    swapTitle: (title) => page.evaluate(swapTitle, title),
    // Firefox refuses the option.
    takePicture: () => page.screenshot({ optimizeForSpeed: isChrome || undefined }),
    openTab: (path) => openExtensionPage(browser, path),
  };
}
