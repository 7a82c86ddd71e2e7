/** Who sent an uplink's message, by the browser's word and never the page's. */
import type { Runtime } from 'webextension-polyfill';
import { OPAQUE_ORIGIN } from '../../core/base/origin';
import type { DocumentInfo } from '../../host/log/documents';

export type Sender = Pick<DocumentInfo, 'frameId' | 'url' | 'origin' | 'prerenderId'>;

/** The typings lack these. Only Chromium has the second. */
type FullSender = Runtime.MessageSender & { origin?: string; documentLifecycle?: string };

export function senderOf(sender: FullSender): Sender {
  const { frameId = 0, url = '', origin = OPAQUE_ORIGIN, documentId, documentLifecycle } = sender;
  return {
    frameId,
    url,
    origin,
    prerenderId: documentLifecycle === 'prerender' ? documentId : undefined,
  };
}
