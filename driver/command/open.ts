import { once } from 'node:events';
import { sanitizedText } from '../../core/files/secrets/sanitize';
import { hasDisplay } from '../browsers/display';
import { closeDriverPage } from '../puppeteer/adapter';
import { showInDevTools } from '../puppeteer/devtools';
import type { Command } from './arguments';
import { visit } from './visit';

export async function openBrowser(command: Command): Promise<void> {
  if (!hasDisplay()) {
    throw new Error('There is no display to open a browser on. "slowscope record" needs none.');
  }
  const args = command.browser === 'chrome' ? ['--start-maximized'] : [];
  await visit(command, { headless: false, defaultViewport: null, args }, async ({ page }) => {
    const browser = page.browser();
    const child = browser.process();
    const closed = child && once(child, 'exit');
    await showInDevTools(page);
    // The panel has the inspection now, so that closing DevTools ends it.
    await closeDriverPage(browser);
    console.log(
      `Slowscope is open on ${sanitizedText(page.url())}. Close the browser, or press Ctrl+C, to stop.`,
    );
    await closed;
  });
}
