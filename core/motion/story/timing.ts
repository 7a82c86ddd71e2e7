/** Where a record lies on the timeline. All times are page time. */

import { clamp } from '../../base/numbers';
import { isOpen } from '../../network/requests/kinds';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { RequestRecord } from '../../protocol/records/request';
import { FRAME_MS } from '../../protocol/setting';
import { directionOf, isAlternating, startsBackwards } from '../curves/direction';

export interface Span {
  startMs: number;
  /** Infinity when no end is known. */
  endMs: number;
}

export interface Timing extends Span {
  /** After the delay. Before `startMs` when the delay is negative. */
  activeMs: number;
  iterationMs: number;
}

export function timingOf(record: AnimationRecord): Timing {
  const { startMs, iterations, state } = record;
  const rate = Math.abs(record.playbackRate || 1);
  const activeMs = startMs + record.delayMs / rate;
  const iterationMs = record.durationMs / rate;
  const unknowable =
    record.scrollDriven || (record.kind === 'script' && state === 'running' && !record.imported);
  const plannedMs =
    unknowable || iterations === 'infinite' ? Infinity : activeMs + iterationMs * iterations;
  const notedMs = record.endMs ?? plannedMs;
  // A page notes a finish on a frame, so the planned end is the truer one unless it was cut short.
  const asPlanned = state === 'running' || (state === 'finished' && notedMs > plannedMs - FRAME_MS);
  const endMs = asPlanned ? plannedMs : notedMs;
  return { startMs, activeMs, iterationMs, endMs: Math.max(startMs, endMs) };
}

export function requestSpan(record: RequestRecord): Span {
  const { startMs } = record;
  const open = isOpen(record) && !record.imported;
  const endMs = record.endMs ?? (open ? Infinity : startMs + (record.durationMs ?? 0));
  return { startMs, endMs: Math.max(startMs, endMs) };
}

/** How far along its curve's time axis an animation is at `atMs`, from 0 to 1. */
export function phaseAt(record: AnimationRecord, timing: Timing, atMs: number): number {
  const elapsed = timing.iterationMs > 0 ? (atMs - timing.activeMs) / timing.iterationMs : 1;
  const limit = record.iterations === 'infinite' ? Infinity : record.iterations;
  const overall = clamp(elapsed, 0, limit);
  // The last instant belongs to the last iteration, not to one that never comes.
  const iteration = overall === limit ? Math.max(0, Math.ceil(overall) - 1) : Math.floor(overall);
  const direction = directionOf(record);
  const isBackwards =
    startsBackwards(direction) !== (isAlternating(direction) && iteration % 2 === 1);
  return isBackwards ? 1 - (overall - iteration) : overall - iteration;
}

/** The stretch that shows all that these animations do: of an endless one, a whole cycle. */
export function cycleOf(records: readonly AnimationRecord[]): Span {
  const span = { startMs: Infinity, endMs: -Infinity };
  for (const record of records) {
    const { startMs, activeMs, iterationMs, endMs } = timingOf(record);
    const cycleMs = iterationMs * (isAlternating(record.direction) ? 2 : 1);
    const lastMs = Number.isFinite(endMs) ? endMs : Math.max(startMs, activeMs) + cycleMs;
    span.startMs = Math.min(span.startMs, startMs);
    span.endMs = Math.max(span.endMs, lastMs);
  }
  return span;
}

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
