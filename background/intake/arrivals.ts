/** A document says that it is there: new, back from the cache, or prerendered and now shown. */
import type { Report } from '../../core/protocol/messages/uplink';
import { timelineMsAt } from '../../core/protocol/setting';
import type { DocumentInfo } from '../../host/log/documents';
import { TOP_FRAME } from '../frames';
import type { Inspection } from '../inspection';
import { dropBefore, moveToTop } from './navigations';
import type { Sender } from './sender';

export function arrive(
  inspection: Inspection,
  document: DocumentInfo,
  sender: Sender,
  { arrival, leaving }: Report,
): void {
  const { log, documents, session } = inspection;
  const isTop = sender.frameId === TOP_FRAME;
  const isShown = !!document.prerenderId && !sender.prerenderId && !leaving;
  const repeated = log.documents.has(document.id) && (document.present || leaving) && !isShown;
  if (!arrival || repeated) return;
  inspection.gate?.open(sender.frameId, sender.url);
  const replaced = documents.inFrame(sender.frameId).filter((each) => each !== document);
  if (!leaving) documents.close(replaced);

  const { setting, options } = session;
  // The document that the inspection found there is no navigation, nor is a new tab's blank one.
  const found = setting.revision === 0 && log.documents.size === 0 && arrival.late;
  if (isTop && !found && sender.url !== 'about:blank') {
    const startMs = timelineMsAt(setting, Math.max(arrival.epochMs, setting.anchorEpochMs));
    if (!options.keepAcrossNavigations) dropBefore(log, document, startMs);
    log.put({
      table: 'navigations',
      record: { id: crypto.randomUUID(), url: sender.url, startMs },
    });
    inspection.showPage({ url: sender.url, access: 'granted' });
  }
  if (isTop && isShown) moveToTop(log, document.frameId);
  log.saveDocument(Object.assign(document, sender, { late: arrival.late, present: true }));
}
