/** Reaches the background through one page of the extension's own, shared by a browser's scopes. */
import { randomUUID } from 'node:crypto';
import { createQueue, type Queue } from '../../core/base/queue';
import type { Call, ClientCall } from '../../core/protocol/messages/calls';
import type { InspectionOptions, Outcome } from '../../core/protocol/messages/client';
import type { DriverWindow, TabFacts } from '../../core/protocol/messages/driver-page';
import { DRIVER_PAGE } from '../browsers/extension';
import { waitFor } from '../wait';
import type { DrivenBrowser, DrivenPage, Evaluate } from './adapter';

export interface TabConnection {
  tabId: number;
  call: Call;
}

const FIND_WAIT_MS = 4000;
/** Chrome refuses more between an extension's parts, and hangs up on its driver not far above it. */
const MAX_CALL_MB = 64;

const turns = new WeakMap<DrivenBrowser, Queue>();

async function frontTabs(
  evaluate: Evaluate,
  test: (tab: TabFacts) => boolean,
): Promise<TabFacts[]> {
  const passing = async (): Promise<TabFacts[] | undefined> => {
    const tabs = await evaluate(() => (window as unknown as DriverWindow).slowscope.frontTabs());
    return tabs.some(test) ? tabs.filter(test) : undefined;
  };
  return (await waitFor(passing, FIND_WAIT_MS)) ?? [];
}

/** Neither library knows tab ids. With the page in front, its tab is the front one of some window. */
async function findTabId(evaluate: Evaluate, page: DrivenPage): Promise<number> {
  await page.bringToFront();
  let tabs = await frontTabs(evaluate, ({ url }) => !url?.endsWith(`/${DRIVER_PAGE}`));
  const isIsolated = page.unseenAdvice !== undefined;
  if (tabs.length > 1 && !isIsolated) tabs = tabs.filter(({ url }) => url === page.url());
  if (tabs.length !== 1 || isIsolated) {
    // Only a title of its own tells it from another window's tab with the same address.
    const mark = randomUUID();
    const title = await page.swapTitle(mark);
    tabs = await frontTabs(evaluate, (tab) => tab.title === mark);
    await page.swapTitle(title);
  }
  if (tabs[0]) return tabs[0].id;
  throw new Error(`Slowscope cannot see this page. ${page.unseenAdvice ?? 'It is in no tab.'}`);
}

function jsonOf(call: ClientCall): string {
  const json = JSON.stringify(call);
  // It is sent as a string inside the protocol's own JSON.
  const sizeMb = Buffer.byteLength(JSON.stringify(json)) / 2 ** 20;
  if (sizeMb <= MAX_CALL_MB) return json;
  throw new Error(
    `The call “${call.type}” could not be sent: it is ${Math.ceil(sizeMb)} MB, and the limit is ${MAX_CALL_MB} MB.`,
  );
}

export function connectToTab(page: DrivenPage, options: InspectionOptions): Promise<TabConnection> {
  const { browser } = page;
  const open = async (): Promise<TabConnection> => {
    const evaluate = await browser.driverPage();
    const tabId = await findTabId(evaluate, page);
    const connection = await evaluate(
      (request) => (window as unknown as DriverWindow).slowscope.open(request),
      { tabId, options, follow: false },
    );
    const call: Call = async (message) => {
      const json = await evaluate(
        (number, callJson) => (window as unknown as DriverWindow).slowscope.call(number, callJson),
        connection,
        jsonOf(message),
      );
      const { result, error } = JSON.parse(json) as Outcome;
      if (error !== undefined) throw new Error(error);
      return result as never;
    };
    return { tabId, call };
  };
  // Only one page can be in front, so pages that attach at once take turns.
  const inTurn = turns.get(browser) ?? createQueue();
  turns.set(browser, inTurn);
  return inTurn(open);
}
