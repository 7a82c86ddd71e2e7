/** The browser's DevTools, through the extension's APIs. */

import browser from 'webextension-polyfill';
import type { DevTools } from '../../state/devtools';

/** Chrome's own names, which the polyfill does not wrap. */
interface ChromePanels {
  openResource?(
    url: string,
    line: number,
    column: number,
    done: (result?: { isError?: boolean }) => void,
  ): void;
}

async function evaluate(code: string, frameURL?: string): Promise<unknown> {
  const { inspectedWindow } = browser.devtools;
  // Firefox refuses the option, even when it is undefined.
  const reply: unknown = await (frameURL
    ? inspectedWindow.eval(code, { frameURL })
    : inspectedWindow.eval(code));
  // Firefox gives [value, exception]; through the polyfill, Chrome gives a lone value as it is.
  return Array.isArray(reply) ? reply[0] : reply;
}

async function revealElement(token: string, frameUrl?: string): Promise<void> {
  const code = `(() => {
    const box = {};
    window.dispatchEvent(new CustomEvent(${JSON.stringify(token)}, { detail: box }));
    if (!box.element) return false;
    inspect(box.element);
    return true;
  })()`;
  if (await evaluate(code)) return;
  if (!frameUrl) throw new Error('That element is no longer in the page.');
  if (await evaluate(code, frameUrl).catch(() => false)) return;
  throw new Error(
    'That element is gone, or it is in a cross-origin frame, where this browser does not let an extension select it.',
  );
}

async function markSelected(token: string, frameUrls: string[]): Promise<void> {
  const code = `typeof $0 === 'object' && !!$0?.dispatchEvent(new Event(${JSON.stringify(token)}))`;
  // Chrome gives `$0` only to frames of the selected element's origin.
  for (const frameUrl of [undefined, ...frameUrls]) {
    if (await evaluate(code, frameUrl).catch(() => false)) return;
  }
}

function onSelectionChanged(listener: () => void, signal: AbortSignal): void {
  const event = browser.devtools.panels.elements.onSelectionChanged;
  event.addListener(listener);
  signal.addEventListener('abort', () => event.removeListener(listener));
}

export function findDevTools(): DevTools {
  const devtools: DevTools = {};
  const panels = browser.devtools?.panels as ChromePanels | undefined;
  if (panels) Object.assign(devtools, { revealElement, markSelected, onSelectionChanged });
  if (panels?.openResource) {
    devtools.openSource = (url, line, column = 1) =>
      new Promise((resolve) =>
        panels.openResource?.(url, line - 1, column - 1, (result) => resolve(!result?.isError)),
      );
  }
  if (browser.permissions) {
    devtools.requestPermission = () => browser.permissions.request({ origins: ['<all_urls>'] });
  }
  return devtools;
}
