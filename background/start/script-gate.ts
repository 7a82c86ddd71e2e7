/**
 * Firefox hides the hint from insecure pages and from cross-origin frames, so their hooks wait for
 * a message. It does let us hold a request: a new document's scripts are held until it has the
 * setting.
 *
 * A response need not become a document (a download, a 204), and a document need not report under
 * the address that it came from. So while a script is held the frame is asked what it shows.
 */

import browser, { type WebRequest } from 'webextension-polyfill';
import { sleep } from '../../core/base/sleep';
import type { Frames } from '../frames';
import { injectInto } from './injection';

export interface ScriptGate {
  /** The frame's document from this address has the setting. */
  open(frameId: number, url: string): void;
  remove(): void;
}

interface Awaited {
  url: string;
  /** Each lets one script go. */
  held: (() => void)[];
}

/** The last resort, for a process that answers nothing. */
const MAX_HOLD_MS = 5000;
const ASK_EVERY_MS = 25;
/** A document with no uplink by now may be one that the registered scripts passed over. */
const INJECT_AFTER_MS = 400;

const withoutHash = (url = ''): string => url.replace(/#.*/s, '');

export function gateScripts(tabId: number, frames: Frames): ScriptGate {
  const { onHeadersReceived, onBeforeRequest } = browser.webRequest;
  /** By frame, the last response that may become its document. */
  const awaited = new Map<number, Awaited>();

  function release(frameId: number): void {
    for (const letGo of awaited.get(frameId)?.held ?? []) letGo();
    awaited.delete(frameId);
  }

  function close({ frameId, url }: WebRequest.OnHeadersReceivedDetailsType): object {
    release(frameId);
    awaited.set(frameId, { url: withoutHash(url), held: [] });
    return {};
  }

  function open(frameId: number, url: string | undefined): void {
    if (awaited.get(frameId)?.url === withoutHash(url)) release(frameId);
  }

  async function askUntilOpen(frameId: number, document: Awaited): Promise<void> {
    const isAwaited = (): boolean => awaited.get(frameId) === document;
    const giveUp = (): void => void (isAwaited() && release(frameId));
    const timers = [
      setTimeout(() => injectInto(tabId, frameId).catch(giveUp), INJECT_AFTER_MS),
      setTimeout(giveUp, MAX_HOLD_MS),
    ];
    while (isAwaited()) {
      // Not awaited: a question that reaches the document before this one may never be answered.
      void frames.send(frameId).then((answer) => {
        if (isAwaited() && typeof answer === 'object') open(frameId, answer.loadedUrl);
      });
      await sleep(ASK_EVERY_MS);
    }
    timers.forEach(clearTimeout);
  }

  async function hold({
    frameId,
    documentUrl,
  }: WebRequest.OnBeforeRequestDetailsType): Promise<object> {
    const document = awaited.get(frameId);
    if (document?.url !== withoutHash(documentUrl)) return {};
    if (document.held.length === 0) void askUntilOpen(frameId, document);
    await new Promise<void>((resolve) => document.held.push(resolve));
    return {};
  }

  const urls = ['<all_urls>'];
  // Blocking, or the document could ask for a script, or report, before we hear of its response.
  onHeadersReceived.addListener(close, { tabId, urls, types: ['main_frame', 'sub_frame'] }, [
    'blocking',
  ]);
  onBeforeRequest.addListener(hold, { tabId, urls, types: ['script'] }, ['blocking']);
  return {
    open,
    remove() {
      for (const frameId of awaited.keys()) release(frameId);
      onHeadersReceived.removeListener(close);
      onBeforeRequest.removeListener(hold);
    },
  };
}
