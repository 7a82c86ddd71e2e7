/** Chromium runs extensions only in a profile's own context, so each context here is a browser. */
import { messageOf } from '../../core/base/errors';
import { chromeSwitches, extensionPath } from '../browsers/extension';
import { chooseBrowser } from '../browsers/find';
import type { Browser, BrowserContext, BrowserType, CDPSession, PersistentOptions } from './types';
import { unreported } from './unreported';

export interface LaunchOptions extends PersistentOptions {
  /** A profile to keep. Without one, a temporary profile is removed when the context closes. */
  userDataDir?: string;
}

export interface Installation {
  browser: Browser;
  session: CDPSession;
  /** Where the extension's own pages are served from. */
  origin: string;
}

export const installations = new WeakMap<BrowserContext, Installation>();

/** Playwright's own build comes before the system's, since a project's screenshots are of that. */
export function chromiumFor(chromium: BrowserType, options: LaunchOptions): string | undefined {
  return chooseBrowser('chrome', options, { first: chromium.executablePath() });
}

async function install(context: BrowserContext): Promise<Installation> {
  const browser = context.browser();
  if (!browser) throw new Error('Slowscope needs Playwright 1.55 or later.');
  const session = await browser.newBrowserCDPSession();
  try {
    const { id } = await session.send('Extensions.loadUnpacked', { path: extensionPath('chrome') });
    return { browser, session, origin: `chrome-extension://${id}` };
  } catch (error) {
    throw new Error(
      `This browser, of version ${browser.version()}, did not take the extension. Slowscope needs Chrome or Chromium 140 or later, and not the headless shell. ${messageOf(error)}`,
    );
  }
}

export async function launchContext(
  chromium: BrowserType,
  options: LaunchOptions,
): Promise<BrowserContext> {
  const { userDataDir = '', ...rest } = options;
  const context = await chromium.launchPersistentContext(userDataDir, {
    ...rest,
    ...chromeSwitches(options),
    executablePath: chromiumFor(chromium, options),
  });
  try {
    installations.set(context, await unreported(context, () => install(context)));
    return context;
  } catch (error) {
    await context.close();
    throw error;
  }
}
