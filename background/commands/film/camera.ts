/** Pictures of an inspected tab, and never of another. */
import browser from 'webextension-polyfill';
import { messageOf } from '../../../core/base/errors';
import { sleep } from '../../../core/base/sleep';
import { TOP_FRAME } from '../../frames';
import type { Inspection } from '../../inspection';
import { IS_FIREFOX } from '../../platform';
import { ask } from '../questions';

const PNG = { format: 'png' } as const;
/** Chrome allows an extension two pictures a second, for all its tabs together. */
const GAP_MS = 505;
const OVER_QUOTA = /MAX_CAPTURE_VISIBLE_TAB_CALLS_PER_SECOND/;
const QUOTA_WAIT_MS = 50;
/** The tab is being dragged, or its window has nothing to show just now. */
const NOT_SHOWN = /dragging a tab|view is invisible|readback failed/;
const HIDDEN_WAIT_MS = 250;
const DRAW_WAIT_MS = 20_000;
/** Chrome copies the screen, which is a frame or two behind the page. Firefox draws it afresh. */
const DRAWN = { type: 'drawn', frameCount: IS_FIREFOX ? 0 : 2 } as const;

let nextPictureAtMs = 0;

/** A hidden tab gets no frames, and its animations send no events, so it is not filmed. */
async function isOnScreen(inspection: Inspection): Promise<boolean> {
  const answers = await Promise.all(
    inspection.documents.present().map(async (document) => {
      const isDrawn = await ask(inspection, document, DRAWN, DRAW_WAIT_MS);
      return isDrawn !== false || document.frameId !== TOP_FRAME;
    }),
  );
  return answers.every(Boolean);
}

async function awaitTurn(): Promise<void> {
  while (performance.now() < nextPictureAtMs) await sleep(nextPictureAtMs - performance.now());
  nextPictureAtMs = performance.now() + GAP_MS;
}

/** Chrome can picture only a window's front tab, so that must be ours from before until after. */
async function captureIfInFront(tabId: number): Promise<string | undefined> {
  const switchedIn = new Set<number>();
  const onSwitch = ({ windowId }: { windowId: number }): void => void switchedIn.add(windowId);
  browser.tabs.onActivated.addListener(onSwitch);
  try {
    const { active, windowId = -1 } = await browser.tabs.get(tabId);
    if (!active) return undefined;
    const [taken] = await Promise.allSettled([browser.tabs.captureVisibleTab(windowId, PNG)]);
    const after = await browser.tabs.get(tabId);
    if (!after.active || after.windowId !== windowId || switchedIn.has(windowId)) return undefined;
    if (taken.status === 'rejected') throw taken.reason;
    return taken.value;
  } finally {
    browser.tabs.onActivated.removeListener(onSwitch);
  }
}

async function capture(inspection: Inspection): Promise<string | undefined> {
  if (!(await isOnScreen(inspection))) return undefined;
  if (IS_FIREFOX) return browser.tabs.captureTab(inspection.session.tabId, PNG);
  for (;;) {
    await awaitTurn();
    try {
      return await captureIfInFront(inspection.session.tabId);
    } catch (error) {
      if (NOT_SHOWN.test(messageOf(error))) return undefined;
      if (!OVER_QUOTA.test(messageOf(error))) throw error;
      nextPictureAtMs = performance.now() + QUOTA_WAIT_MS;
    }
  }
}

/** A PNG as base64. While the tab is not shown, it waits a moment and gives nothing. */
export async function takePicture(inspection: Inspection): Promise<string | undefined> {
  const dataUrl = await capture(inspection).catch((error: unknown) => {
    throw new Error(`The browser gave no picture of the page: ${messageOf(error)}`);
  });
  if (!dataUrl) await sleep(HIDDEN_WAIT_MS);
  return dataUrl?.slice(dataUrl.indexOf(',') + 1);
}
