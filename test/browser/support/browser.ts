/** One real browser with the built extension, shared by all the test files that a worker runs. */
import type { Browser, LaunchOptions, Page } from 'puppeteer-core';
import { afterAll, onTestFinished } from 'vitest';
import { attach, launch } from '../../../dist/driver/puppeteer.js';
import type { AttachOptions, Scope } from '../../../driver/puppeteer';
import { quietOptions } from './quiet';

export const browserName = process.env.TEST_BROWSER as 'chrome' | 'firefox';
export const isFirefox = browserName === 'firefox';
export { attach };

/** Chrome loads its address bar's popups, which are web pages, for every new window. */
const LEAN_ARGS = isFirefox ? [] : ['--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup'];
const LEAN_PREFS = {
  // A new tab takes over the process of one that has closed. Open tabs still have one each.
  'dom.ipc.keepProcessesAlive.web': 4,
  'dom.ipc.processPrelaunch.enabled': false,
  // Firefox does each of these for every tab or page, and no test needs them.
  'browser.newtab.preload': false,
  'browser.pagethumbnails.capturing_disabled': true,
  'browser.sessionstore.max_tabs_undo': 0,
  'browser.translations.enable': false,
  'places.history.enabled': false,
  'reader.parse-on-load.enabled': false,
};

/** A browser of the test's own, for one that changes the profile or the extension. Close it. */
export function launchBrowser(options: LaunchOptions = {}): Promise<Browser> {
  const quiet = quietOptions(browserName);
  return launch({
    ...quiet,
    ...options,
    args: [...quiet.args, ...LEAN_ARGS, ...(options.args ?? [])],
    extraPrefsFirefox: { ...quiet.extraPrefsFirefox, ...LEAN_PREFS, ...options.extraPrefsFirefox },
  });
}

let shared: Promise<Browser> | undefined;

function sharedBrowser(): Promise<Browser> {
  shared ??= launchBrowser();
  return shared;
}

export async function clearSharedCookies() {
  const browser = await shared;
  await browser?.deleteCookie(...(await browser.cookies()));
}

export async function closeSharedBrowser() {
  const closing = shared;
  shared = undefined;
  await (await closing)?.close();
}

const closeQuietly = (page: Page) => page.close().catch(() => {});

/** Inside a test: a plain tab that closes when the test ends. */
export async function newPage(): Promise<Page> {
  const page = await (await sharedBrowser()).newPage();
  onTestFinished(() => closeQuietly(page));
  return page;
}

/** Inside a test: an inspected tab, attached before `url` loads. */
export async function inspect(url?: string, options?: AttachOptions) {
  const page = await newPage();
  const scope: Scope = await attach(page, options);
  if (url) await page.goto(url);
  return { page, scope };
}

/** At the top of a file or `describe`: makes tabs that its tests share, closed after the last. */
export function sharedTabs() {
  const pages: Page[] = [];
  afterAll(() => Promise.all(pages.map(closeQuietly)));
  const keep = (page: Page) => {
    pages.push(page);
    return page;
  };
  const open = async () => keep(await (await sharedBrowser()).newPage());
  return {
    /** Closes this one too, such as a panel. */
    keep,
    newPage: open,
    /** A window of its own, since a tab behind another gets no frames and few timers. */
    newWindow: async () => keep(await (await sharedBrowser()).newPage({ type: 'window' })),
    async inspect(url?: string, options?: AttachOptions) {
      const page = await open();
      const scope: Scope = await attach(page, options);
      if (url) await page.goto(url);
      return { page, scope };
    },
  };
}
