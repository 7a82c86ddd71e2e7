import type { AnimationRecord } from '../../protocol/records/animation';
import { timingOf } from '../story/timing';

type TimeSpan = [fromMs: number, toMs: number];

/** When it was really moving: after its delay, until it ended. Empty if it never did. */
export function activeSpan(record: AnimationRecord): TimeSpan {
  const { startMs, activeMs, endMs } = timingOf(record);
  const fromMs = Math.max(startMs, activeMs);
  const isHeld = record.state !== 'running' && record.state !== 'finished';
  const neverMoved =
    record.scrollDriven || record.playbackRate === 0 || (isHeld && record.endMs === undefined);
  return [fromMs, neverMoved ? fromMs : Math.max(fromMs, endMs)];
}
