/** Finds the browsers that `npm start` and `npm test` need, and gets those that are missing. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  Browser,
  detectBrowserPlatform,
  getInstalledBrowsers,
  install,
  resolveBuildId,
} from '@puppeteer/browsers';
import { messageOf } from '../core/base/errors';
import { findBrowser, missingBrowserMessage } from '../driver/browsers/find';
import { type BrowserName, variableFor } from '../driver/browsers/names';

const DEBIAN_PACKAGES: Record<BrowserName, string> = { chrome: 'chromium', firefox: 'firefox-esr' };
const DOWNLOADS: Record<BrowserName, Browser> = {
  chrome: Browser.CHROME,
  firefox: Browser.FIREFOX,
};
const cacheDir = resolve('node_modules/.cache/browsers');

let hasUpdatedApt = false;

export function installWithApt(...names: string[]): boolean {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
  console.log(`Installing ${names.join(', ')} with apt.`);
  const apt = (...args: string[]): boolean =>
    spawnSync('apt-get', ['-qq', '-y', ...args], {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status === 0;
  if (!hasUpdatedApt) hasUpdatedApt = apt('update');
  return apt('install', ...names);
}

async function download(name: BrowserName): Promise<string> {
  const browser = DOWNLOADS[name];
  const kept = (await getInstalledBrowsers({ cacheDir })).find(
    (entry) => entry.browser === browser,
  );
  if (kept) return kept.executablePath;
  const platform = detectBrowserPlatform();
  if (!platform) throw new Error('there is no download for this system');
  console.log(`Downloading ${name} into ${cacheDir}.`);
  const buildId = await resolveBuildId(browser, platform, 'stable');
  return (await install({ browser, buildId, cacheDir })).executablePath;
}

/** Leaves the browser where `launch()` finds it, in this process and those that it starts. */
export async function provideBrowser(name: BrowserName): Promise<void> {
  if (findBrowser(name) || (installWithApt(DEBIAN_PACKAGES[name]) && findBrowser(name))) return;
  try {
    process.env[variableFor(name)] = await download(name);
  } catch (error) {
    throw new Error(`${missingBrowserMessage(name)} Downloading it failed: ${messageOf(error)}`);
  }
}
