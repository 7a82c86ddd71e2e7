/** A browser on the wanted page, or on the demo, inspected from the page's first script. */
import type { LaunchOptions, Page } from 'puppeteer-core';
import { messageOf } from '../../core/errors';
import { sanitizedText } from '../../core/requests/sanitize';
import { launch } from '../launch';
import { attach, type Scope } from '../scope';
import type { Command } from './arguments';

export const VIEWPORT = { width: 1280, height: 720 };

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

export async function visit(
  command: Command & { paused?: boolean },
  options: LaunchOptions,
  work: (page: Page, scope: Scope) => Promise<void>,
): Promise<void> {
  const browser = await launch({ ...options, browser: command.browser });
  let site: Site | undefined;
  try {
    site = command.url ? { url: command.url } : await startDemo();
    const { url } = site;
    const page = (await browser.pages())[0] ?? (await browser.newPage());
    const scope = await attach(page);
    await scope.setTimeDilation(command.dilation);
    if (command.paused) await scope.pause();
    await page.goto(url, { waitUntil: 'domcontentloaded' }).catch((error: unknown) => {
      throw new Error(`Could not load ${sanitizedText(url)}: ${sanitizedText(messageOf(error))}`);
    });
    await work(page, scope);
  } finally {
    await browser.close().catch(() => {});
    await site?.close?.();
  }
}
