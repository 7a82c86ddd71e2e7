/** A browser on the wanted page, or on the demo, inspected from the page's first script. */
import type { LaunchOptions, Page } from 'puppeteer-core';
import { messageOf } from '../../core/base/errors';
import { sanitizedText } from '../../core/files/secrets/sanitize';
import { adapterFor } from '../puppeteer/adapter';
import { launchPuppeteer } from '../puppeteer/launch';
import { type Attachment, openScope } from '../scope/scope';
import type { Command } from './arguments';

export const VIEWPORT = { width: 1280, height: 720 };

export interface Visit extends Attachment<Page> {
  page: Page;
}

interface Site {
  url: string;
  close?(): Promise<void>;
}

/** The demo is built apart, into `dist/demo`. */
async function startDemo(): Promise<Site> {
  const path = '../demo/server.js';
  const demo = (await import(/* @vite-ignore */ new URL(path, import.meta.url).href)) as {
    startDemo(): Promise<Site>;
  };
  return demo.startDemo();
}

export async function visit<Result>(
  command: Command & { paused?: boolean },
  options: LaunchOptions,
  work: (visit: Visit) => Promise<Result>,
): Promise<Result> {
  const browser = await launchPuppeteer({ ...options, browser: command.browser });
  let site: Site | undefined;
  try {
    site = command.url ? { url: command.url } : await startDemo();
    const { url } = site;
    const page = (await browser.pages())[0] ?? (await browser.newPage());
    const { scope, call } = await openScope(adapterFor(page));
    await scope.setTimeDilation(command.dilation);
    if (command.paused) await scope.pause();
    await page.goto(url, { waitUntil: 'domcontentloaded' }).catch((error: unknown) => {
      throw new Error(`Could not load ${sanitizedText(url)}: ${sanitizedText(messageOf(error))}`);
    });
    return await work({ page, scope, call });
  } finally {
    await browser.close().catch(() => {});
    await site?.close?.();
  }
}
