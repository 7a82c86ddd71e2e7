/** A new tab starts a process, which in Firefox takes longer than most tests do. */
import type { Page } from 'puppeteer-core';
import { beforeAll, onTestFinished } from 'vitest';
import type { AttachOptions, Scope } from '../../../driver/puppeteer';
import { attach, sharedTabs } from './browser';
import { show, type Way } from './ways';

/**
 * At the top of a file or `describe`: one tab for all its tests. Each test loads a document of its
 * own, and gets an inspection of its own, which ends with the test.
 */
export function reusedTab() {
  const tabs = sharedTabs();
  let page: Page;
  beforeAll(async () => {
    page = await tabs.newPage();
  });

  function untilTestEnds(scope: Scope) {
    onTestFinished(() => scope.detach());
    return { page, scope };
  }

  /** The tab, with no inspection. */
  async function plain(url?: string) {
    await page.bringToFront();
    if (url) await page.goto(url);
    return page;
  }

  return {
    plain,
    /** Attaches to the document that is there. */
    attach: async (options?: AttachOptions) => untilTestEnds(await attach(page, options)),
    /** Attaches before `url` loads, with nothing of the last test's in the log. */
    async inspect(url?: string, options?: AttachOptions) {
      const inspected = untilTestEnds(await attach(await plain('about:blank'), options));
      if (url) await page.goto(url);
      return inspected;
    },
    /** As `show`, in this tab. */
    async show(site, way: Way, html: string, prepare?: (scope: Scope) => unknown) {
      await plain(way.isLate ? undefined : site.page(''));
      const scope = await show({ page, site, way }, html, async (attached) => {
        untilTestEnds(attached);
        await prepare?.(attached);
      });
      return { page, scope };
    },
  };
}
