/**
 * Where Puppeteer and Playwright keep the browsers that they download. Their headless shells run no
 * extension, and Playwright's Firefox is patched for a protocol of its own, so those are left out.
 */
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { safely } from '../../core/base/errors';
import { playwrightCoreFile } from '../playwright/library';
import type { BrowserName } from './names';

const MIN_VERSION = 140;
/** Playwright's folders are named for its own count of builds. This one is Chromium 140. */
const MIN_PLAYWRIGHT_BUILD = 1187;

const TESTING_APP = 'Google Chrome for Testing.app/Contents/MacOS/Google Chrome for Testing';
/** Inside one download's folder, as any of their releases has laid it out. */
const LAYOUTS: Record<BrowserName, Partial<Record<NodeJS.Platform, string[]>>> = {
  chrome: {
    linux: ['chrome-linux64/chrome', 'chrome-linux-arm64/chrome', 'chrome-linux/chrome'],
    darwin: [
      `chrome-mac-arm64/${TESTING_APP}`,
      `chrome-mac-x64/${TESTING_APP}`,
      'chrome-mac/Chromium.app/Contents/MacOS/Chromium',
    ],
    win32: ['chrome-win64/chrome.exe', 'chrome-win32/chrome.exe', 'chrome-win/chrome.exe'],
  },
  firefox: {
    linux: ['firefox/firefox'],
    darwin: ['Firefox.app/Contents/MacOS/firefox', 'Firefox Nightly.app/Contents/MacOS/firefox'],
    win32: ['core/firefox.exe', 'firefox/firefox.exe'],
  },
};

/** Such as `linux-141.0.7390.54`, `mac_arm-stable_144.0` and `chromium-1194`. */
const PUPPETEER_FOLDER = /^\w+-(?:[a-z]+_)?(\d+\..*)$/;
const PLAYWRIGHT_FOLDER = /^chromium(?:_.+_special)?-(\d+)$/;

const versionIn = (folder: string, pattern: RegExp): string => pattern.exec(folder)?.[1] ?? '0';

function newestFirst(cache: string, pattern: RegExp, oldest: number): string[] {
  return (safely(() => readdirSync(cache)) ?? [])
    .map((name) => ({ name, version: versionIn(name, pattern) }))
    .filter(({ version }) => Number.parseInt(version, 10) >= oldest)
    .sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true }))
    .map(({ name }) => join(cache, name));
}

function playwrightCache(): string | undefined {
  const { env, platform } = process;
  const chosen =
    env.PLAYWRIGHT_BROWSERS_PATH ??
    env.npm_config_playwright_browsers_path ??
    env.npm_package_config_playwright_browsers_path;
  if (chosen === '0') {
    const file = playwrightCoreFile();
    return file && join(dirname(file), '.local-browsers');
  }
  if (chosen) return resolve(env.INIT_CWD || '.', chosen);
  const caches: Partial<Record<NodeJS.Platform, string>> = {
    darwin: join(homedir(), 'Library/Caches'),
    win32: env.LOCALAPPDATA || join(homedir(), 'AppData/Local'),
  };
  const cache = caches[platform] ?? (env.XDG_CACHE_HOME || join(homedir(), '.cache'));
  return join(cache, 'ms-playwright');
}

export function downloadedPlaces(name: BrowserName): string[] {
  const cache = resolve(process.env.PUPPETEER_CACHE_DIR ?? join(homedir(), '.cache/puppeteer'));
  const folders = newestFirst(join(cache, name), PUPPETEER_FOLDER, MIN_VERSION);
  const other = name === 'chrome' && playwrightCache();
  if (other) folders.push(...newestFirst(other, PLAYWRIGHT_FOLDER, MIN_PLAYWRIGHT_BUILD));
  const files = LAYOUTS[name][process.platform] ?? [];
  return folders.flatMap((folder) => files.map((file) => join(folder, file)));
}

/** Its folder says that it is from before the extension's first supported version. */
export const isOldDownload = (path: string): boolean =>
  path.split(/[\\/]/).some((folder, at, folders) => {
    const isPuppeteers = /^(chrome|firefox)$/.test(folders[at - 1] ?? '');
    const pattern = isPuppeteers ? PUPPETEER_FOLDER : PLAYWRIGHT_FOLDER;
    const version = Number.parseInt(versionIn(folder, pattern), 10);
    return version > 0 && version < (isPuppeteers ? MIN_VERSION : MIN_PLAYWRIGHT_BUILD);
  });
