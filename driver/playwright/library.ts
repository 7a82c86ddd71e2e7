/**
 * The project's own Playwright, in whichever of its three packages. It is required, since a
 * CommonJS project can load no module that awaits an import.
 */
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { safely } from '../../core/base/errors';
import type { BaseTest, BrowserType, Expect } from './types';

/** Each depends on the next. */
const PACKAGES = ['@playwright/test', 'playwright', 'playwright-core'];

const resolveFrom = (file: string, name: string): string | undefined =>
  safely(() => createRequire(file).resolve(name));

/** The runner refuses a second copy of itself, so inside one we look from where it is. */
function startingPoint(): string {
  const [, main = ''] = process.argv;
  const file = existsSync(main) ? realpathSync(main) : '';
  return /node_modules[\\/](@playwright[\\/]test|playwright)[\\/]/.test(file)
    ? file
    : import.meta.url;
}

/** By way of the packages above it, since pnpm shows us only those that the project names. */
function fileOf(name: string, packagesAbove: string[]): string | undefined {
  const from = packagesAbove.reduce(
    (file, above) => resolveFrom(file, above) ?? file,
    startingPoint(),
  );
  return resolveFrom(from, name);
}

export const playwrightCoreFile = (): string | undefined =>
  fileOf('playwright-core', PACKAGES.slice(0, 2));

function load<Exports>(file: string | undefined, need: string): Exports {
  if (file) return createRequire(import.meta.url)(file) as Exports;
  throw new Error(`${need}. Run "npm install --save-dev @playwright/test".`);
}

export const loadPlaywright = (): { chromium: BrowserType } =>
  load(playwrightCoreFile(), 'slowscope/playwright needs Playwright, which is not installed');

export const loadRunner = (): { test: BaseTest; expect: Expect } =>
  load(
    fileOf('playwright/test', PACKAGES.slice(0, 1)),
    'slowscope/playwright/test needs Playwright’s runner, which is not installed',
  );
