/** Playwright as a scope needs it. */

import { cached } from '../../core/base/maps';
import { DRIVER_PAGE } from '../browsers/extension';
import { type Adapter, type DrivenBrowser, swapTitle } from '../scope/adapter';
import { type HiddenPage, openHiddenPage } from './hidden-page';
import { type Installation, installations } from './launch';
import type { Page } from './types';
import { unreported } from './unreported';

const browsers = new WeakMap<Installation, DrivenBrowser>();

function drivenBrowser({ browser, session, origin }: Installation): DrivenBrowser {
  let hidden: HiddenPage | undefined;
  return {
    isOpen: () => browser.isConnected(),
    async driverPage() {
      if (!hidden?.isOpen()) {
        hidden = await openHiddenPage(browser, session, `${origin}/${DRIVER_PAGE}`);
      }
      return hidden.evaluate;
    },
  };
}

export const onlyChromium = (name: string): string =>
  `Slowscope runs in Playwright’s Chromium only, since Playwright loads no extension into ${name}.`;

function installationOf(page: Page): Installation {
  if (typeof page?.context !== 'function') {
    throw new TypeError(
      'This attach() takes a Page of Playwright. The one for Puppeteer is in slowscope/puppeteer.',
    );
  }
  const installation = installations.get(page.context());
  if (installation) return installation;
  const name = page.context().browser()?.browserType().name() ?? 'chromium';
  throw new Error(
    name === 'chromium'
      ? 'This page’s context has no Slowscope extension in it. Use a page of the context that launch() from slowscope/playwright gives, or the test of slowscope/playwright/test.'
      : `${onlyChromium(name)} For Firefox there is slowscope/puppeteer.`,
  );
}

export function adapterFor(page: Page): Adapter<Page> {
  const installation = installationOf(page);
  return {
    browser: cached(browsers, installation, drivenBrowser),
    isClosed: () => page.isClosed(),
    url: () => page.url(),
    bringToFront: () => unreported(page, () => page.bringToFront()),
    swapTitle: (title) => unreported(page, () => page.evaluate(swapTitle, title)),
    // To hide the caret, Playwright would write to the page's styles.
    takePicture: () => unreported(page, () => page.screenshot({ caret: 'initial' })),
    async openTab(path) {
      const tab = await page.context().newPage();
      await tab.goto(`${installation.origin}/${path}`);
      return tab;
    },
  };
}
