/** Finding a browser, among programs that are laid out as each installer lays them. */
import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Browser, BrowserPlatform, computeExecutablePath } from '@puppeteer/browsers';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { downloadedPlaces } from '../../driver/browsers/downloaded';
import { chooseBrowser, findBrowser } from '../../driver/browsers/find';
import { loadPlaywright } from '../../driver/playwright/library';
import { isWindows, need } from '../support/needs';

const machine = vi.hoisted(() => ({ installed: [] as string[], extension: '' }));
vi.mock('../../driver/browsers/installed', () => ({ installedPlaces: () => machine.installed }));
vi.mock('../../driver/browsers/extension', async (original) => ({
  ...(await original()),
  extensionPath: () => machine.extension,
}));

const { platform } = process;
const playwrightsOwn = loadPlaywright().chromium.executablePath();
const runOn = (value: string) => Object.defineProperty(process, 'platform', { value });
let home: string;

beforeEach(() => {
  home = realpathSync(mkdtempSync(join(tmpdir(), 'slowscope-home-')));
  Object.assign(machine, { installed: [], extension: join(home, 'app/node_modules/slowscope') });
  const ours = /^(SLOWSCOPE_|PUPPETEER_|PLAYWRIGHT_|XDG_CACHE_HOME|LOCALAPPDATA)/;
  for (const name of Object.keys(process.env)) if (ours.test(name)) vi.stubEnv(name, undefined);
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home);
  runOn('linux');
});
afterEach(() => {
  runOn(platform);
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

function program(path: string, text = '') {
  const file = path.startsWith(home) ? path : join(home, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  chmodSync(file, 0o755);
  return file;
}

const fromPuppeteer = (browser, buildId, on = BrowserPlatform.LINUX, folder = '.cache/puppeteer') =>
  program(computeExecutablePath({ browser, buildId, platform: on, cacheDir: join(home, folder) }));

test.each([
  ['linux', BrowserPlatform.LINUX],
  ['darwin', BrowserPlatform.MAC],
  ['darwin', BrowserPlatform.MAC_ARM],
  ['win32', BrowserPlatform.WIN32],
  ['win32', BrowserPlatform.WIN64],
])("Puppeteer's newest download is found on %s, as %s", (system, on) => {
  const chromes = ['99.0.1.1', '141.0.7390.9', '141.0.7390.54'].map((id) =>
    fromPuppeteer(Browser.CHROME, id, on),
  );
  fromPuppeteer(Browser.CHROMEHEADLESSSHELL, '150.0.0.0', on);
  const stable = fromPuppeteer(Browser.FIREFOX, 'stable_144.0.2', on);
  fromPuppeteer(Browser.FIREFOX, 'esr_140.3.0esr', on);
  runOn(system);
  expect([findBrowser('chrome'), findBrowser('firefox')]).toEqual([chromes[2], stable]);
  const nightly = fromPuppeteer(Browser.FIREFOX, 'nightly_146.0a1', on);
  expect(findBrowser('firefox')).toBe(nightly);
});

test.each([
  ['linux', '.cache', 'chrome-linux/chrome'],
  ['darwin', 'Library/Caches', 'chrome-mac/Chromium.app/Contents/MacOS/Chromium'],
  ['win32', 'AppData/Local', 'chrome-win64/chrome.exe'],
])(
  "Playwright's newest Chromium is found on %s, and nothing else of its",
  (system, cache, file) => {
    runOn(system);
    const download = (folder, inside = file) =>
      program(`${cache}/ms-playwright/${folder}/${inside}`);
    download('chromium-1100');
    download('chromium_headless_shell-1300');
    download('firefox-1500', 'firefox/firefox');
    expect([findBrowser('chrome'), findBrowser('firefox')]).toEqual([undefined, undefined]);
    download('chromium-1193');
    expect(download('chromium-1200')).toBe(findBrowser('chrome'));
  },
);

test('the installed Playwright expects its Chromium where we look', () => {
  runOn(platform);
  vi.stubEnv('PLAYWRIGHT_BROWSERS_PATH', join(home, 'browsers'));
  const file = program(`browsers/${/chromium-\d+.*/.exec(playwrightsOwn)[0]}`);
  expect(downloadedPlaces('chrome')).toContain(file);
});

test('the variables that move the caches are followed', () => {
  vi.stubEnv('XDG_CACHE_HOME', join(home, 'xdg'));
  expect(program('xdg/ms-playwright/chromium-1200/chrome-linux64/chrome')).toBe(
    findBrowser('chrome'),
  );
  vi.stubEnv('PUPPETEER_CACHE_DIR', join(home, 'moved'));
  expect(fromPuppeteer(Browser.CHROME, '141.0.0.0', undefined, 'moved')).toBe(
    findBrowser('chrome'),
  );
});

test("a library's own browser is taken unless it is missing or too old", () => {
  machine.installed = [program('bin/chromium')];
  const own = (build) => join(home, `ms-playwright/chromium-${build}/chrome-linux/chrome`);
  expect(findBrowser('chrome', { first: own(1200) })).toBe(machine.installed[0]);
  expect(findBrowser('chrome', { first: program(own(1100)) })).toBe(machine.installed[0]);
  expect(findBrowser('chrome', { first: program(own(1200)) })).toBe(own(1200));
});

test('PUPPETEER_EXECUTABLE_PATH counts for the browser that it names', () => {
  need(!isWindows, 'Linux or macOS, where any user may make a symbolic link');
  const usual = program('bin/usual');
  machine.installed = [usual];
  const both = (path) => {
    vi.stubEnv('PUPPETEER_EXECUTABLE_PATH', path);
    return [findBrowser('chrome'), findBrowser('firefox')];
  };
  const [edge, fox, fork] = ['firefox-tests/msedge', 'opt/firefox-bin', 'wolf/wolf'].map((path) =>
    program(path),
  );
  program('wolf/omni.ja');
  symlinkSync(fox, join(home, 'browser'));
  expect(both(edge)).toEqual([edge, usual]);
  for (const path of [fox, fork, join(home, 'browser')]) expect(both(path)).toEqual([usual, path]);
  expect(both(program('chrome-headless-shell'))).toEqual([usual, usual]);
  machine.installed = [];
  expect(() => chooseBrowser('chrome', {})).toThrow(/Found no Chrome.*headless shell/);
  expect(() => both(join(home, 'gone'))).toThrow(/PUPPETEER_EXECUTABLE_PATH is ".*gone"/);
  vi.stubEnv('SLOWSCOPE_CHROME', usual);
  expect(findBrowser('chrome')).toBe(usual);
});

test('a snap comes last, and is refused with the reason when it cannot read our files', () => {
  need(!isWindows, 'Linux or macOS, where any user may make a symbolic link');
  const wrapper = program('bin/firefox', '#!/bin/sh\nexec /snap/bin/firefox "$@"\n');
  const link = join(home, 'bin/chromium');
  symlinkSync(program('bin/snap'), link);
  const plain = program('opt/firefox', '#!/bin/sh\n# Unlike /snap/bin/firefox\nexec real\n');
  machine.installed = [wrapper, link, plain];
  expect(findBrowser('firefox')).toBe(plain);

  machine.installed = [wrapper];
  expect(() => chooseBrowser('firefox', {})).toThrow(
    /firefox is a snap, which cannot read the profile in /,
  );
  expect(chooseBrowser('firefox', { userDataDir: join(home, 'profile') })).toBe(wrapper);
  expect(chooseBrowser('chrome', { executablePath: link })).toBe(link);
  machine.extension = join(home, '.npm/_npx/slowscope');
  expect(() => chooseBrowser('chrome', { executablePath: link })).toThrow(
    /is a snap, which cannot read the extension in .*_npx/,
  );
});
