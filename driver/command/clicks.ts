/** `--click`, and the waits before it. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { messageOf } from '../../core/base/errors';
import { waitFor } from '../wait';

const WAIT_MS = 10_000;
/** Most of what a load or a click sets going is over by then, in page time. */
const SETTLE_MS = 500;

/** Gives what stands in the way of a click, if anything does. */
async function obstacleTo(page: Page, selector: string): Promise<string | undefined> {
  try {
    const element = await page.$(selector);
    if (!element) return 'No element matches it.';
    return (await element.boundingBox()) ? undefined : 'Its element is not shown.';
  } catch (error) {
    if (/valid selector/.test(messageOf(error))) throw new Error('It is not a valid selector.');
    // The click before it may have led to another document.
    return messageOf(error);
  }
}

interface ClickOptions {
  dilation?: number;
  justBefore?(): Promise<void>;
}

export async function clickWhenReady(
  page: Page,
  selector: string,
  { dilation = 1, justBefore }: ClickOptions,
): Promise<void> {
  let obstacle: string | undefined;
  const isReady = async (): Promise<boolean> => {
    obstacle = await obstacleTo(page, selector);
    return obstacle === undefined;
  };
  try {
    await sleep(SETTLE_MS * dilation);
    if (!(await isReady())) {
      if (!(await waitFor(isReady, WAIT_MS))) throw new Error(obstacle);
      await sleep(SETTLE_MS * dilation);
    }
    await justBefore?.();
    await page.click(selector);
  } catch (error) {
    throw new Error(`Could not click "${selector}": ${messageOf(error)}`);
  }
}
