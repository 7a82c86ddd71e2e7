/** When all that an input caused is still, as far as the log can tell. */

import { groupBy } from '../../base/maps';
import type { Stillness } from '../../protocol/messages/film';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { InputRecord } from '../../protocol/records/input';
import type { RequestRecord } from '../../protocol/records/request';
import { cycleOf, requestSpan } from '../story/timing';

type Effect = AnimationRecord | RequestRecord;

function effectsOf(input: InputRecord, records: Effect[]): Set<Effect> {
  const byCause = groupBy(records, ({ cause }) => cause?.id);
  const effects = new Set(byCause.get(input.id));
  for (const { id } of effects) for (const next of byCause.get(id) ?? []) effects.add(next);
  return effects;
}

function busyUntilMs(effect: Effect, nowMs: number): number {
  if ('method' in effect) {
    // A socket or a stream may never end.
    if (effect.state === 'pending') return nowMs;
    const { startMs, endMs } = requestSpan(effect);
    return Number.isFinite(endMs) ? endMs : startMs;
  }
  // A script's run is still open for a while after its last write. An endless animation has one cycle.
  return effect.kind === 'script' ? effect.startMs + effect.durationMs : cycleOf([effect]).endMs;
}

export function stillnessOf(
  input: InputRecord,
  animations: AnimationRecord[],
  requests: RequestRecord[],
  nowMs: number,
): Stillness {
  const timed = animations.filter(({ scrollDriven }) => !scrollDriven);
  const effects = effectsOf(input, [...timed, ...requests]);
  let untilMs: number | undefined;
  for (const effect of effects)
    untilMs = Math.max(untilMs ?? -Infinity, busyUntilMs(effect, nowMs));
  const hasMotion = timed.some((record) => effects.has(record));
  const isTarget = ({ documentId, elementId }: AnimationRecord): boolean =>
    documentId === input.documentId && elementId === input.elementId;
  const mayBeInCanvas = timed.some(
    (record) =>
      record.canvas &&
      record.state === 'running' &&
      !effects.has(record) &&
      (!hasMotion || isTarget(record)),
  );
  return { busyUntilMs: untilMs, mayBeInCanvas };
}
