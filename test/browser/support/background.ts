import type { Browser } from 'puppeteer-core';
import { runInFirefoxWindow } from '../../../driver/privileged';
import { isFirefox } from './browser';

export const FIREFOX_ID = 'slowscope@slowscope.invalid';

/** Stops the background as the browser does when it pleases. The next message starts it again. */
export async function stopBackground(browser: Browser) {
  if (isFirefox) {
    await runInFirefoxWindow(
      browser,
      `await WebExtensionPolicy.getByID('${FIREFOX_ID}').extension.terminateBackground({
        ignoreDevToolsAttached: true,
        disableResetIdleForTest: true,
      });`,
    );
    return;
  }
  const driverPage = (await browser.pages()).find((page) =>
    page.url().startsWith('chrome-extension:'),
  );
  const session = await driverPage.createCDPSession();
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  await session.detach();
}
