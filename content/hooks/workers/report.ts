/** Puts what the panel must say about workers into the log, once for each worker. */
import { MAX_TEXT_CHARS } from '../../../core/base/limits';
import type { PageObservation } from '../../../core/protocol/records/observation';
import type { Inspection } from '../inspection';
import type { Workers } from '.';

const MAX_REPORTS = 100;

export function reportWorkers(inspection: Inspection, workers: Workers): void {
  const reported = new Map<string, PageObservation & { kind: 'worker' }>();
  workers.onNews.add((news, fullUrl, replaces) => {
    const url = fullUrl?.slice(0, MAX_TEXT_CHARS);
    const key = `${replaces ?? news} ${url}`;
    if (!reported.has(key) && reported.size >= MAX_REPORTS) return;
    const record = reported.get(key) ?? {
      id: inspection.nextId(),
      kind: 'worker',
      startMs: inspection.timelineMs(),
      news,
      url,
    };
    record.news = news;
    reported.set(key, record);
    inspection.report('observations', record);
  }, inspection.signal);
}
