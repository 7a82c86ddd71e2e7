import type { AnimationRecord } from '../records/animation';

type TimeSpan = [fromMs: number, toMs: number];

/** When it was really moving: after its delay, until it ended. Empty if it never did. */
export function activeSpan(record: AnimationRecord): TimeSpan {
  const { startMs, delayMs, durationMs, iterations, endMs, state, kind } = record;
  const rate = Math.abs(record.playbackRate ?? 1);
  if (record.scrollDriven || rate === 0) return [startMs, startMs];
  const fromMs = startMs + Math.max(0, delayMs) / rate;
  const openEnded = iterations === 'infinite' || (kind === 'script' && state === 'running');
  const dueMs = openEnded ? Infinity : startMs + (delayMs + durationMs * iterations) / rate;
  if (state === 'running') return [fromMs, Math.max(fromMs, dueMs)];
  const toMs = endMs ?? (state === 'finished' && !openEnded ? dueMs : fromMs);
  return [fromMs, Math.max(fromMs, toMs)];
}
