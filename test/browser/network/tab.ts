/** What the request tests share: the server, and a tab with the probes in it. */
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { bodyBytes, bodyText } from '../../../core/protocol/body';
import { attach, sharedTabs } from '../support/browser';
import { loadFirst, WAYS } from '../support/ways';
import { serveRequests } from './server';

export const loadScript = (page, name: string) =>
  page.evaluate(`${readFileSync(new URL(name, import.meta.url), 'utf8')};0`);

/** At the top of a file. Its log and rules last from one test to the next. */
export function lastingTab(options?, way = WAYS[0]) {
  const tabs = sharedTabs();
  const tab = {
    tabs,
    server: undefined,
    page: undefined,
    scope: undefined,
    async goto(path = '/') {
      await tab.page.goto(tab.server.url + path);
      await loadScript(tab.page, 'probes.js');
    },
    run: (work, ...args) => tab.page.evaluate(work, ...args),
    rows: async (part: string) =>
      (await tab.scope.requests()).filter(({ url }) => url.includes(part)),
    /** The one row whose URL has `part` in it. */
    async row(part: string) {
      const rows = await tab.rows(part);
      expect(rows).toHaveLength(1);
      return rows[0];
    },
    /** The same, once it has ended. */
    async ended(part: string) {
      await expect.poll(async () => (await tab.row(part)).state).toMatch(/done|failed/);
      return tab.row(part);
    },
    async text(row, part = 'response') {
      const body = (await tab.scope.bodies(row.id))[part];
      return body && bodyText(body, part === 'response' ? row.responseBody?.mimeType : '');
    },
    bytes: async (row, part = 'response') =>
      Buffer.from(bodyBytes((await tab.scope.bodies(row.id))[part])),
  };
  beforeAll(async () => {
    tab.server = await serveRequests();
    tab.page = await tabs.newPage();
    if (way.isLate) await loadFirst(tab.page, tab.server.url, way);
    tab.scope = await attach(tab.page, options);
    await (way.isLate ? loadScript(tab.page, 'probes.js') : tab.goto());
  });
  afterAll(() => tab.server.close());
  return tab;
}

/** The same, but each test starts with an empty log and no rules. */
export function inspectedTab(options?, way?) {
  const tab = lastingTab(options, way);
  beforeEach(async () => {
    await Promise.all([tab.scope.setRules([]), tab.scope.clear()]);
  });
  return tab;
}
