import { groupBy } from '../../base/maps';
import type { AnimationRecord } from '../../protocol/records/animation';
import { activeSpan } from '../story/timing';
import type { Fault } from './finding';

/** More than this many at once, in one document, are too many. */
export const MAX_AT_ONCE = 100;

/** A fault for each stretch over the limit, by the id of the record that first went over it. */
export function findCrowds(records: readonly AnimationRecord[]): Map<string, Fault> {
  const faults = new Map<string, Fault>();
  for (const all of groupBy(records, ({ documentId }) => documentId).values()) {
    if (all.length <= MAX_AT_ONCE) continue;
    const spans = all
      .map((record) => ({ id: record.id, span: activeSpan(record) }))
      .filter(({ span }) => span[1] > span[0])
      .sort((a, b) => a.span[0] - b.span[0]);
    const ends = Float64Array.from(spans, ({ span }) => span[1]).sort();
    const peaks = new Map<string, number>();
    let ended = 0;
    let firstOver: string | undefined;
    spans.forEach(({ id, span }, index) => {
      while ((ends[ended] as number) <= span[0]) ended++;
      const running = index + 1 - ended;
      // A crowd that hovers about the limit is one crowd.
      if (running <= MAX_AT_ONCE / 2) firstOver = undefined;
      if (running <= MAX_AT_ONCE) return;
      firstOver ??= id;
      peaks.set(firstOver, Math.max(running, peaks.get(firstOver) ?? 0));
    });
    for (const [id, peak] of peaks) {
      faults.set(id, {
        rule: 'too-many',
        message: `${peak} animations ran at once; the limit is ${MAX_AT_ONCE}.`,
        why: 'Each costs style work in every frame, and often a layer of its own, so slower devices drop frames.',
        fix: 'Animate their container instead, start only those that are on screen, or draw them on one canvas.',
      });
    }
  }
  return faults;
}
