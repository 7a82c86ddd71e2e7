/** A file of cases sets `window.cases`. Each gives what a page saw, to compare with a plain tab. */
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import type { Page } from 'puppeteer-core';

export function caseNames(file: URL): string[] {
  const window = {};
  runInNewContext(readFileSync(file, 'utf8'), { window });
  return Object.keys(window.cases);
}

/** In a block, so that the file's own names stay its own. */
export const loadCases = (page: Page, file: URL) =>
  page.evaluate(`{${readFileSync(file, 'utf8')}};0`);

export const runInBoth = (plain: Page, inspected: Page, name: string) =>
  Promise.all([plain, inspected].map((page) => page.evaluate((key) => cases[key](), name)));
