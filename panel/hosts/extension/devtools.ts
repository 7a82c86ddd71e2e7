/** What the panel asks of the browser around it. In a tab of its own, there is no DevTools. */
import browser from 'webextension-polyfill';

export interface DevTools {
  /** The companion proxy serves this page, so there is no tab and no extension. */
  isProxy?: true;
  /** Selects, in the Elements panel, the element that the page exposes under `token`. */
  revealElement?(token: string, frameUrl?: string): Promise<void>;
  /** Sends an event named `token` at the element that the Elements panel has selected. */
  markSelected?(token: string, frameUrls: string[]): Promise<void>;
  onSelectionChanged?(listener: () => void, signal: AbortSignal): void;
  /** Absent in Firefox, which has no such call. `line` and `column` count from 1. False if DevTools lacks the file. */
  openSource?(url: string, line: number, column?: number): Promise<boolean>;
  /** Call it straight from a click. Absent where the browser lets no DevTools page ask. */
  requestPermission?(): Promise<boolean>;
}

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
    'That element is gone, or is in a cross-origin frame that this browser keeps extensions from selecting in.',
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
  const host: DevTools = {};
  const panels = browser.devtools?.panels as ChromePanels | undefined;
  if (panels) Object.assign(host, { revealElement, markSelected, onSelectionChanged });
  if (panels?.openResource) {
    host.openSource = (url, line, column = 1) =>
      new Promise((resolve) =>
        panels.openResource?.(url, line - 1, column - 1, (result) => resolve(!result?.isError)),
      );
  }
  if (browser.permissions) {
    host.requestPermission = () => browser.permissions.request({ origins: ['<all_urls>'] });
  }
  return host;
}
