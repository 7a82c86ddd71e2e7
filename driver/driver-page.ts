/** Reaches the background through one tab of the extension's own, shared by a browser's scopes. */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'puppeteer-core';
import type { Call, ClientCall, InspectionOptions } from '../core/messages/client';
import type { CallReply, DriverWindow, TabFacts } from '../core/messages/driver-page';
import { openExtensionPage } from './extension-page';

export interface TabConnection {
  tabId: number;
  call: Call;
}

const FIND_TRIES = 100;
const FIND_POLL_MS = 30;
/** Chrome refuses more between an extension's parts, and hangs up on Puppeteer not far above it. */
const MAX_CALL_MB = 64;

const driverPages = new WeakMap<Browser, Page>();
const turns = new WeakMap<Browser, Promise<unknown>>();

export async function driverPageOf(browser: Browser): Promise<Page> {
  let driverPage = driverPages.get(browser);
  // Firefox does not report that an extension's tab has closed, so ask the tab.
  if (!driverPage || !(await driverPage.evaluate(() => true).catch(() => false))) {
    driverPage = await openExtensionPage(browser, 'extension/driver.html');
    driverPages.set(browser, driverPage);
  }
  return driverPage;
}

async function frontTabs(driverPage: Page, test: (tab: TabFacts) => boolean): Promise<TabFacts[]> {
  for (let tries = 0; tries < FIND_TRIES; tries++) {
    const tabs = await driverPage.evaluate(() =>
      (window as unknown as DriverWindow).slowscope.frontTabs(),
    );
    if (tabs.some(test)) return tabs.filter(test);
    await sleep(FIND_POLL_MS);
  }
  return [];
}

/** Puppeteer knows no tab ids. With the page in front, its tab is the front one of some window. */
async function findTabId(driverPage: Page, page: Page): Promise<number> {
  await page.bringToFront();
  let tabs = await frontTabs(driverPage, ({ url }) => !url?.endsWith('/extension/driver.html'));
  const isIsolated = page.browserContext() !== page.browser().defaultBrowserContext();
  if (tabs.length > 1 && !isIsolated) tabs = tabs.filter(({ url }) => url === page.url());
  if (tabs.length !== 1 || isIsolated) {
    // Only a title of its own tells it from another window's tab with the same address.
    const mark = randomUUID();
    const swapTitle = (title: string): string => {
      const old = document.title;
      document.title = title;
      return old;
    };
    const title = await page.evaluate(swapTitle, mark);
    tabs = await frontTabs(driverPage, (tab) => tab.title === mark);
    await page.evaluate(swapTitle, title);
  }
  if (tabs[0]) return tabs[0].id;
  throw new Error(
    'Slowscope cannot see this page. Chrome runs no extensions in a context from createBrowserContext(): use browser.newPage().',
  );
}

function jsonOf(call: ClientCall): string {
  const json = JSON.stringify(call);
  // Puppeteer sends it as a string inside its own JSON.
  const sizeMb = Buffer.byteLength(JSON.stringify(json)) / 2 ** 20;
  if (sizeMb <= MAX_CALL_MB) return json;
  throw new Error(
    `The call “${call.type}” could not be sent: it is ${Math.ceil(sizeMb)} MB, and the limit is ${MAX_CALL_MB} MB.`,
  );
}

export function connectToTab(page: Page, options: InspectionOptions): Promise<TabConnection> {
  const browser = page.browser();
  const open = async (): Promise<TabConnection> => {
    const driverPage = await driverPageOf(browser);
    const tabId = await findTabId(driverPage, page);
    const connection = await driverPage.evaluate(
      (request) => (window as unknown as DriverWindow).slowscope.open(request),
      { tabId, options, follow: false },
    );
    const call: Call = async (message) => {
      const json = await driverPage.evaluate(
        (number, callJson) => (window as unknown as DriverWindow).slowscope.call(number, callJson),
        connection,
        jsonOf(message),
      );
      const { result, error } = JSON.parse(json) as CallReply;
      if (error !== undefined) throw new Error(error);
      return result as never;
    };
    return { tabId, call };
  };
  // Only one page can be in front, so pages that attach at once take turns.
  const opened = (turns.get(browser) ?? Promise.resolve()).then(open);
  turns.set(
    browser,
    opened.catch(() => {}),
  );
  return opened;
}

/** Leaves this browser's inspections to their other clients, if they have any. */
export const closeDriverPage = async (browser: Browser): Promise<void> =>
  driverPages.get(browser)?.close();
