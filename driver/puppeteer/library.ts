/**
 * The project's own Puppeteer. `puppeteer-core` is also a dependency, for a project that has none:
 * package.json lets npm (`acceptDependencies`) and pnpm (as a peer) put the project's in its place.
 * As an optional peer, pnpm would not install it at all.
 */
import { createRequire } from 'node:module';
import type { PuppeteerNode } from 'puppeteer-core';
import { safely } from '../../core/base/errors';

/** The first that drives an unpatched Firefox. */
const MIN_MAJOR = 23;

function majorOf(name: string): number {
  const manifest = safely(() => createRequire(import.meta.url)(`${name}/package.json`));
  return Number.parseInt((manifest as { version: string } | undefined)?.version ?? '0', 10);
}

export async function loadPuppeteer(): Promise<PuppeteerNode> {
  const name = ['puppeteer', 'puppeteer-core'].find((each) => majorOf(each) >= MIN_MAJOR);
  if (!name) {
    throw new Error(
      `Slowscope needs puppeteer or puppeteer-core ${MIN_MAJOR} or later. Install one.`,
    );
  }
  return ((await import(/* @vite-ignore */ name)) as { default: PuppeteerNode }).default;
}

/** Where its configuration file says that its browser is. `puppeteer-core` has none, and throws. */
export async function ownBrowserOf(puppeteer: PuppeteerNode): Promise<string | undefined> {
  try {
    return await puppeteer.executablePath();
  } catch {
    return undefined;
  }
}
