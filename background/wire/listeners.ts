/** One tab's `webRequest` events. Each event that is heard slows the page, so we hear few. */

import browser, { type WebRequest } from 'webextension-polyfill';
import { MAX_URL_CHARS } from '../../core/base/limits';
import { originOf } from '../../core/base/origin';
import type { Answer, WireEvent, WireNews } from '../../core/network/wire/transfer';
import { wireHeaders } from '../../core/network/wire/wire-headers';
import type { ChainCertificate } from '../../core/protocol/records/request';
import { IS_FIREFOX } from '../platform';

type Details = Pick<
  WebRequest.OnSendHeadersDetailsType,
  'requestId' | 'frameId' | 'type' | 'method' | 'url' | 'timeStamp' | 'documentUrl'
> & { initiator?: string };

interface WebRequestEvent<D> {
  addListener(listener: (details: D) => never, filter: never, extra?: never): void;
  removeListener(listener: (details: D) => never): void;
}

const { webRequest } = browser;
/** Chromium leaves out cookies and a few others unless asked. Firefox throws on the word. */
const ALL_HEADERS = IS_FIREFOX ? [] : ['extraHeaders'];
const ALL_URLS = ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'];

/** The page tells when its own fetches end, which spares an event for each. */
function typesBesideFetch(): string[] {
  const { ResourceType } = webRequest as unknown as { ResourceType: Record<string, string> };
  return Object.values(ResourceType).filter((type) => type !== 'xmlhttprequest');
}

async function chainOf(requestId: string): Promise<ChainCertificate[]> {
  const info = await webRequest.getSecurityInfo(requestId, { certificateChain: true });
  return info.certificates.map(({ subject, issuer, validity, fingerprint, isBuiltInRoot }) => ({
    subject,
    issuer,
    validFromEpochMs: validity.start,
    validToEpochMs: validity.end,
    sha256: fingerprint.sha256,
    builtInRoot: isBuiltInRoot,
  }));
}

const answerOf = (response: WebRequest.OnResponseStartedDetailsType): Answer => ({
  status: response.statusCode,
  statusLine: response.statusLine ?? '',
  headers: wireHeaders(response.responseHeaders),
  fromCache: response.fromCache,
  remoteAddress: response.ip ?? undefined,
});

/** Without `details`, only failures are heard. `hear` may read an event later. Returns what stops it. */
export function listenToWire(
  tabId: number,
  details: boolean,
  timelineMsAt: (epochMs: number) => number,
  hear: (read: () => WireEvent) => void,
): () => void {
  const stops: (() => void)[] = [];

  function on<D>(
    event: WebRequestEvent<D>,
    listener: (details: D) => unknown,
    extra?: string[],
    filter?: { urls?: string[]; types?: string[] },
  ): void {
    const added = listener as (details: D) => never;
    const fullFilter = { tabId, urls: ALL_URLS, ...filter } as never;
    // Firefox's `onErrorOccurred` refuses a third argument, even an undefined one.
    if (extra) event.addListener(added, fullFilter, extra as never);
    else event.addListener(added, fullFilter);
    stops.push(() => event.removeListener(added));
  }

  /** The timeline's pace may change before the event is read, so its moment is taken now. */
  function pass(heard: Details, read: () => WireNews): void {
    const at = { epochMs: heard.timeStamp, timelineMs: timelineMsAt(heard.timeStamp) };
    hear(() => ({
      requestId: heard.requestId,
      frameId: heard.frameId,
      resourceType: heard.type,
      initiator: originOf(heard.initiator ?? heard.documentUrl),
      method: heard.method,
      url: heard.url.slice(0, MAX_URL_CHARS),
      at,
      ...read(),
    }));
  }

  on<WebRequest.OnErrorOccurredDetailsType>(webRequest.onErrorOccurred, (failure) =>
    pass(failure, () => ({ type: 'failed', error: failure.error })),
  );
  if (details) {
    on<WebRequest.OnSendHeadersDetailsType>(
      webRequest.onSendHeaders,
      (sent) => pass(sent, () => ({ type: 'sent', headers: wireHeaders(sent.requestHeaders) })),
      ['requestHeaders', ...ALL_HEADERS],
    );
    on<WebRequest.OnBeforeRedirectDetailsType>(
      webRequest.onBeforeRedirect,
      (hop) =>
        pass(hop, () => ({
          type: 'redirected',
          location: hop.redirectUrl.slice(0, MAX_URL_CHARS),
          ...answerOf(hop),
        })),
      ['responseHeaders', ...ALL_HEADERS],
    );
    on<WebRequest.OnResponseStartedDetailsType>(
      webRequest.onResponseStarted,
      (response) => pass(response, () => ({ type: 'answered', ...answerOf(response) })),
      ['responseHeaders', ...ALL_HEADERS],
    );
    on<Details>(webRequest.onCompleted, (end) => pass(end, () => ({ type: 'completed' })), [], {
      types: typesBesideFetch(),
    });
  }
  if (details && IS_FIREFOX) {
    // Firefox tells of the chain only while a blocking listener holds the response.
    on<Details>(
      webRequest.onHeadersReceived,
      async (response) => {
        const chain = await chainOf(response.requestId).catch(() => []);
        if (chain.length) pass(response, () => ({ type: 'secured', chain }));
      },
      ['blocking'],
      { urls: ['https://*/*', 'wss://*/*'] },
    );
  }
  return () => {
    for (const stop of stops.splice(0)) stop();
  };
}
