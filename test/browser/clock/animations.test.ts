import type { Page } from 'puppeteer-core';
import { beforeAll, describe, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { caseNames, loadCases, runInBoth } from '../support/cases';
import { serve } from '../support/server';

const CASES = new URL('animation-cases.js', import.meta.url);
const site = serve();
const tabs = sharedTabs();
let plain: Page;
let inspected: { page: Page; scope: Scope };

beforeAll(async () => {
  inspected = await tabs.inspect(site.page(''));
  plain = await tabs.newWindow();
  await plain.goto(site.page(''));
  for (const page of [plain, inspected.page]) await loadCases(page, CASES);
  await inspected.page.bringToFront();
});

describe.each([1, 2, 0.5])('at %s×, Web Animations answer as in a plain tab', (dilation) => {
  beforeAll(() => inspected.scope.setTimeDilation(dilation));

  test.each(caseNames(CASES))('%s', async (name) => {
    const [unwatched, watched] = await runInBoth(plain, inspected.page, name);
    expect(watched).toEqual(unwatched);
  });
});
