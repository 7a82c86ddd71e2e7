/** Real frame times, laid along the axis. */
import type { ObservationRecord } from '../../../core/protocol/records/observation';
import { type Scale, xAt } from './viewport';

/** For each pixel across the track, the longest frame there in real milliseconds, or 0. */
export function frameColumns(
  observations: readonly ObservationRecord[],
  scale: Scale,
): Float32Array {
  const columns = new Float32Array(Math.ceil(scale.widthPx));
  for (const record of observations) {
    if (record.startMs > scale.startMs + scale.spanMs) break;
    if (record.kind !== 'frames' || (record.frames.at(-1)?.[0] ?? -Infinity) < scale.startMs)
      continue;
    let fromMs = record.startMs;
    for (const [atMs, realMs] of record.frames) {
      const lastPx = Math.min(columns.length - 1, Math.floor(xAt(scale, atMs)));
      for (let xPx = Math.max(0, Math.floor(xAt(scale, fromMs))); xPx <= lastPx; xPx++) {
        columns[xPx] = Math.max(columns[xPx] as number, realMs);
      }
      fromMs = atMs;
    }
  }
  return columns;
}
