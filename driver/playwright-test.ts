/** `slowscope/playwright/test`: Playwright's `test`, with a `scope` on each test's page. */
import { messageOf } from '../core/base/errors';
import type { Scope } from './playwright';
import { adapterFor, onlyChromium } from './playwright/adapter';
import { loadRunner } from './playwright/library';
import { connectBrowser } from './playwright/remote-browser';
import { reportOnFailure } from './playwright/report';
import type { StorageState } from './playwright/storage-state';
import type { Browser, BrowserType, Expect, TestWith } from './playwright/types';
import { launchWorkerBrowser } from './playwright/worker-browser';
import { type AttachOptions, openScope } from './scope/scope';

export type * from './scope/types';
export type { Scope };

export interface ScopeOptions {
  /** What `scope` is attached with. Set it with `test.use`, or in the config's `use`. */
  scopeOptions: AttachOptions;
}

export interface ScopeFixtures extends ScopeOptions {
  /** On the test's `page`. If the test fails, its recording is attached to the report. */
  scope: Scope;
}

const runner = loadRunner();
/** `browser` outlives a test, and so cannot ask for a test's option. */
let configuredState: StorageState;

const noScopeIn = (name: string): string =>
  `${onlyChromium(name)} Put test.skip(({ browserName }) => browserName !== 'chromium') above the tests that use scope.`;

/** For the tests that use no scope. Nobody should install a browser in the hope of one. */
const launchOther = (type: BrowserType): Promise<Browser> =>
  type.launch().catch((error: unknown) => {
    throw new Error(`${messageOf(error)}\n${noScopeIn(type.name())}`);
  });

export const expect: Expect = runner.expect;

export const test: TestWith<ScopeFixtures> = runner.test.extend<
  ScopeFixtures & { _slowscopeStorage: undefined },
  { _reuseContext: boolean }
>({
  scopeOptions: [{}, { option: true }],

  browser: [
    async ({ playwright, browserName, connectOptions, launchOptions, channel, headless }, use) => {
      const type = playwright[browserName];
      const options = { ...launchOptions, channel, headless };
      let browser: Browser;
      if (connectOptions) browser = await connectBrowser(type, connectOptions, options);
      else if (browserName !== 'chromium') browser = await launchOther(type);
      else browser = await launchWorkerBrowser(type, options, () => configuredState);
      await use(browser);
      await browser.close({ reason: 'The worker has run its tests.' });
    },
    { scope: 'worker', timeout: 0 },
  ],

  // A context that the runner keeps between tests would not come from `newContext`.
  _reuseContext: [false, { scope: 'worker', box: true }],

  _slowscopeStorage: [
    async ({ storageState }, use) => {
      configuredState = storageState;
      await use(undefined);
      configuredState = undefined;
    },
    // With this value it also runs for `beforeAll`, as the runner's own options do.
    { auto: 'all-hooks-included' as unknown as true, box: true },
  ],

  scope: async ({ page, browserName, connectOptions, scopeOptions }, use, testInfo) => {
    if (browserName !== 'chromium') throw new Error(noScopeIn(browserName));
    if (connectOptions) {
      throw new Error(
        'Slowscope must start the browser to put its extension in, so scope does not work with connectOptions, or with an editor’s “Show browser”. Use --headed.',
      );
    }
    const attachment = await openScope(adapterFor(page), scopeOptions);
    const report = reportOnFailure(attachment, page, testInfo);
    await use(attachment.scope);
    await report();
  },
});
