/** Takes an uplink's report into the log: once each, under the sender's frame, with ids made unique. */
import type { PageEvent } from '../../core/protocol/messages/page';
import type { Report } from '../../core/protocol/messages/uplink';
import { withCauseId } from '../../core/protocol/records/cause';
import type { Source } from '../../core/protocol/records/fields';
import type { Put } from '../../core/protocol/records/tables';
import type { DocumentInfo } from '../../host/log/documents';
import { TOP_FRAME } from '../frames';
import type { Inspection } from '../inspection';
import { arrive } from './arrivals';
import type { Sender } from './sender';

const MAX_FRAME_URL_CHARS = 2000;

/** A record's id is its document's, a colon, and the page's own number for it. */
export function splitId(id: string): [documentId: string, localId: string] {
  const [documentId = '', localId = ''] = id.split(':');
  return [documentId, localId];
}

const newDocument = (id: string, sender: Sender): DocumentInfo => ({
  id,
  ...sender,
  batchNumber: 0,
  highestId: 0,
  clearedId: 0,
  late: false,
  present: true,
});

function takeEvent(
  { log, wire }: Inspection,
  document: DocumentInfo,
  event: Exclude<PageEvent, { type: 'caught' }>,
): void {
  const localId = Number(event.type === 'chunk' ? event.chunk.id : event.record.id);
  const id = `${document.id}:${localId}`;
  if (localId <= document.clearedId && !log.tables.requests.has(id)) return;
  document.highestId = Math.max(document.highestId, localId);
  const source: Source = { documentId: document.id, frameId: document.frameId };
  if (document.frameId !== TOP_FRAME) source.frameUrl = document.url.slice(0, MAX_FRAME_URL_CHARS);

  const adopt = <R extends object>(record: R): R & Source & { id: string } => ({
    ...withCauseId(record, (causeId) => `${document.id}:${Number(causeId)}`),
    ...source,
    id,
  });

  if (event.type === 'chunk') log.append({ ...event.chunk, id });
  else if (event.type === 'requests')
    log.put({ table: 'requests', record: wire.join(adopt(event.record)) });
  else log.put({ table: event.type, record: adopt(event.record) } as Put);
}

/** True if the page says that it has paused itself at an animation's start. */
function takeBatches(inspection: Inspection, document: DocumentInfo, report: Report): boolean {
  const { log } = inspection;
  let caught = false;
  for (const { number, events, refused } of report.batches) {
    if (number <= document.batchNumber) continue;
    document.batchNumber = number;
    log.losses.events += refused;
    for (const event of events) {
      if (event.type === 'caught') caught = true;
      else takeEvent(inspection, document, event);
    }
    log.saveDocument(document);
  }
  return caught;
}

/** Resolves when the report is stored. */
export async function takeReport(
  inspection: Inspection,
  report: Report,
  sender: Sender,
): Promise<void> {
  const { log, documents } = inspection;
  const { setting } = inspection.session;
  if ((report.inspectionId ?? setting.inspectionId) !== setting.inspectionId) return;
  const document = log.documents.get(report.documentId) ?? newDocument(report.documentId, sender);
  inspection.wire.catchUp();
  if (report.arrival) arrive(inspection, document, sender, report);
  else if (!report.leaving) document.present = true;
  const caught = takeBatches(inspection, document, report);
  if (report.leaving) documents.close([document]);
  if (caught && setting.pauseOnAnimation) {
    inspection.changeSetting({ paused: true, pauseOnAnimation: false }).catch(() => {});
  }
  await log.commit();
}
