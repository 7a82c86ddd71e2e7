import type { Page } from 'puppeteer-core';
import { beforeAll, describe, expect, test } from 'vitest';
import { caseNames, loadCases, runInBoth } from '../support/cases';
import { loadFirst, WAYS } from '../support/ways';
import { lastingTab, loadScript } from './tab';

const CASES = new URL('transparency-cases.js', import.meta.url);
const RULED_CASES = new URL('ruled-cases.js', import.meta.url);

describe.each(WAYS)('$name', (way) => {
  const tab = lastingTab(undefined, way);
  let plain: Page;

  async function load(file: URL) {
    for (const page of [plain, tab.page]) await loadCases(page, file);
  }

  async function expectAsPlain(name: string) {
    const [unwatched, watched] = await runInBoth(plain, tab.page, name);
    expect(watched).toEqual(unwatched);
    if (name.endsWith('closes the connection')) expect(watched).toBe(true);
  }

  beforeAll(async () => {
    plain = await tab.tabs.newWindow();
    await loadFirst(plain, tab.server.url, way);
    await loadScript(plain, 'probes.js');
    await tab.page.bringToFront();
  });

  describe('with no rule', () => {
    beforeAll(() => load(CASES));
    test.each(caseNames(CASES))('%s', expectAsPlain);

    test('the watched tab was in fact watched', async () => {
      await tab.scope.clear();
      await tab.run(() => cases['a string body']());
      expect(await tab.row('/echo')).toMatchObject({ status: 200, requestBody: { size: 2 } });
    });
  });

  const ruled = (action) => (scope) => scope.setRules([{ match: { url: '*' }, action }]);
  const conditions = [
    ['a delay', ruled({ type: 'delay', ms: 5 })],
    [
      'a rewrite',
      ruled({
        type: 'rewrite',
        requestHeaders: { 'X-Ruled': '1' },
        responseHeaders: { 'X-Ruled': '1' },
      }),
    ],
    [
      'a slowed network',
      (scope) => scope.setSlowNetwork(true).then(() => scope.setTimeDilation(1.5)),
    ],
    ['nothing', () => {}],
  ];
  // A late page with no wrappers takes the early one's paths, but for how it first hears an XHR.
  describe.each(way.isLate && !way.isWrapped ? conditions.slice(0, 1) : conditions)(
    'under %s',
    (_, apply) => {
      beforeAll(async () => {
        const { scope } = tab;
        await Promise.all([
          scope.setRules([]),
          scope.setSlowNetwork(false),
          scope.setTimeDilation(1),
        ]);
        await Promise.all([apply(scope), load(RULED_CASES)]);
      });
      test.each(caseNames(RULED_CASES))('%s', expectAsPlain);
    },
  );
});
