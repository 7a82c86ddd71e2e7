import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';
import {
  type BrowserName,
  checkBrowserName,
  extensionPath,
  findBrowser,
  missingBrowserMessage,
} from './find-browser';

/** Where each launched browser serves the extension's own pages from. */
const origins = new WeakMap<Browser, string>();

const UUIDS_PREF = 'extensions.webextensions.uuids';

export function extensionOrigin(browser: Browser): string {
  const origin = origins.get(browser);
  if (origin) return origin;
  throw new Error(
    'This browser has no Slowscope in it. Start it with launch() from slowscope/puppeteer.',
  );
}

function chromeOptions({ args = [], enableExtensions }: LaunchOptions): LaunchOptions {
  // Chromium will not start as root with its sandbox on.
  const own = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // A curve that is redrawn in part gets other edge pixels, so a picture would depend on the last.
  own.push('--disable-partial-raster');
  return { pipe: true, enableExtensions: enableExtensions || true, args: [...own, ...args] };
}

function firefoxOptions(
  { args = [], extraPrefsFirefox = {} }: LaunchOptions,
  uuid: string,
): LaunchOptions {
  const manifest = JSON.parse(
    readFileSync(join(extensionPath('firefox'), 'manifest.json'), 'utf8'),
  ) as {
    browser_specific_settings: { gecko: { id: string } };
  };
  const given = JSON.parse(String(extraPrefsFirefox[UUIDS_PREF] ?? '{}')) as Record<string, string>;
  const uuids = JSON.stringify({ ...given, [manifest.browser_specific_settings.gecko.id]: uuid });
  return {
    // Without this flag Firefox lets no automation into an extension's pages.
    args: ['--remote-allow-system-access', ...args],
    extraPrefsFirefox: { ...extraPrefsFirefox, [UUIDS_PREF]: uuids },
  };
}

/** Starts Chrome or Firefox with the extension installed. */
export async function launch(options: LaunchOptions = {}): Promise<Browser> {
  const name: BrowserName = checkBrowserName(options.browser);
  const path = extensionPath(name);
  const executablePath =
    options.executablePath ?? (options.channel ? undefined : findBrowser(name));
  if (!executablePath && !options.channel) throw new Error(missingBrowserMessage(name));

  const uuid = randomUUID();
  const browser = await puppeteer.launch({
    ...options,
    ...(name === 'chrome' ? chromeOptions(options) : firefoxOptions(options, uuid)),
    browser: name,
    executablePath,
  });
  try {
    const id = await browser.installExtension(path);
    origins.set(
      browser,
      name === 'chrome' ? `chrome-extension://${id}` : `moz-extension://${uuid}`,
    );
    return browser;
  } catch (error) {
    await browser.close();
    throw error;
  }
}
