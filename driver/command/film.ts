import { writeFile } from 'node:fs/promises';
import type { Page } from 'puppeteer-core';
import { formatBytes, formatCount } from '../../core/base/format';
import { waitFor } from '../wait';
import type { Command, FilmRequest } from './arguments';
import { clickWhenReady } from './clicks';
import { progressBar } from './progress';
import { VIEWPORT, visit } from './visit';

const LOAD_WAIT_MS = 10_000;

/** Only the window is scrolled. A box that hides its overflow may be part of the motion. */
function bringIntoView(page: Page, selector: string): Promise<void> {
  return page.evaluate((wanted) => {
    const box = document.querySelector(wanted)?.getBoundingClientRect();
    if (!box || (box.top >= 0 && box.bottom <= innerHeight)) return;
    scrollBy({ top: box.top - Math.max(0, innerHeight - box.height) / 2, behavior: 'instant' });
  }, selector);
}

/** With nothing to click, the page loads paused, and is filmed from its first moment. */
export function film(command: Command, request: FilmRequest): Promise<void> {
  const { out, format, fps, click, selector } = request;
  const start = { ...command, dilation: 1, paused: click === undefined };
  return visit(start, { defaultViewport: VIEWPORT }, async ({ page, scope }) => {
    // A picture or font that never comes is no reason to make no film.
    const isLoaded = (): Promise<boolean> =>
      page.evaluate(() => document.readyState === 'complete').catch(() => false);
    await waitFor(isLoaded, LOAD_WAIT_MS);
    // The film itself says what is wrong with a selector.
    if (selector !== undefined) await bringIntoView(page, selector).catch(() => {});
    if (click !== undefined) await clickWhenReady(page, click, { justBefore: scope.pause });
    const onProgress = progressBar('Filming', process.stderr);
    const made = await scope.film({
      durationMs: command.seconds * 1000,
      fps,
      selector,
      onProgress,
    });
    console.error('Encoding…');
    const bytes = await made.encode(format, { dilation: command.dilation });
    await writeFile(out, bytes);
    const count = formatCount(made.frames.length, 'frame');
    console.log(`Saved ${count} to ${out} (${formatBytes(bytes.length)})`);
  });
}
