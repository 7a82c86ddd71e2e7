/** Where each part of a row's bar goes, in pixels across the track. Painting adds only colour. */

import { clamp } from '../../../core/base/numbers';
import { curveOf } from '../../../core/motion/curves/record-curve';
import type { Group } from '../../../core/motion/story/nodes';
import { phaseAt, type Span, timingOf } from '../../../core/motion/story/timing';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { isImported, type Row, spanOf } from './rows';
import { msAt, type Scale, xAt } from './viewport';

type Stretch = [fromPx: number, toPx: number];

export interface Bar {
  /** All of it, cut to the track. */
  whole: Stretch;
  /** Where the wait ends: for the delay, the response or the first motion. */
  activePx: number;
  /** Beyond this it has not happened yet. */
  nowPx: number;
  /** Where each new iteration begins. */
  iterationsPx: number[];
  /** Heights run from 0 to 1, overshoot included. Empty if it has no curve, or too fine a one. */
  curve: [xPx: number, height: number][];
  /** A fold's members, or an even sample of them. */
  strands: Stretch[];
}

const MIN_BAR_PX = 2;
const MIN_ITERATION_PX = 5;
const MAX_STRANDS = 7;
const SNAP_PX = 7;

function stretchOf({ startMs, endMs }: Span, scale: Scale): Stretch {
  const fromPx = clamp(xAt(scale, startMs), -MIN_BAR_PX, scale.widthPx);
  return [fromPx, Math.max(fromPx + MIN_BAR_PX, Math.min(xAt(scale, endMs), scale.widthPx + 1))];
}

function shapeOf(
  record: AnimationRecord,
  scale: Scale,
  [fromPx, toPx]: Stretch,
): Pick<Bar, 'curve' | 'iterationsPx'> {
  const timing = timingOf(record);
  const iterationPx = (timing.iterationMs / scale.spanMs) * scale.widthPx;
  const shape: Pick<Bar, 'curve' | 'iterationsPx'> = { curve: [], iterationsPx: [] };
  if (record.canvas || record.scrollDriven || iterationPx < MIN_ITERATION_PX) return shape;

  const curve = curveOf(record);
  let [low, high] = [0, 1];
  // A running script's samples come in batches, and so end a little before now.
  const knownMs = record.kind === 'script' ? timing.activeMs + timing.iterationMs : Infinity;
  const lastPx = Math.min(toPx, xAt(scale, knownMs));
  for (let xPx = fromPx; xPx < lastPx + 1; xPx++) {
    // Just short of the end, where a new iteration would begin.
    const atPx = Math.min(xPx, lastPx - 0.001);
    const progress = curve(phaseAt(record, timing, msAt(scale, atPx)));
    shape.curve.push([atPx, progress]);
    low = Math.min(low, progress);
    high = Math.max(high, progress);
  }
  for (const point of shape.curve) point[1] = (point[1] - low) / (high - low);

  if (record.iterations === 1) return shape;
  const intoPx = (fromPx - xAt(scale, timing.activeMs)) % iterationPx;
  for (let xPx = fromPx - intoPx + iterationPx; xPx < toPx - 1; xPx += iterationPx) {
    shape.iterationsPx.push(xPx);
  }
  return shape;
}

function strandsOf(group: Group, scale: Scale, nowMs: number): Stretch[] {
  if (group.type === 'interaction' || group.type === 'loops') return [];
  const { members } = group;
  const count = Math.min(members.length, MAX_STRANDS);
  return Array.from({ length: count }, (_, index) => {
    const member = members[Math.round((index * (members.length - 1)) / (count - 1 || 1))];
    const { startMs, activeMs, endMs } = timingOf(member as AnimationRecord);
    const lastMs = Number.isFinite(endMs) ? endMs : nowMs;
    return stretchOf({ startMs: Math.max(startMs, activeMs), endMs: lastMs }, scale);
  });
}

/** A request's wait ends at its response, an animation's with its delay, and the user's at the first motion. */
function activeMsOf({ type, item }: Row): number {
  if (type === 'group') {
    return (
      item.startMs + (item.type === 'interaction' ? (item.wait?.firstMotionMs ?? Infinity) : 0)
    );
  }
  return type === 'request' ? (item.responseMs ?? Infinity) : timingOf(item).activeMs;
}

/** The row's bar, or the side on which it is out of sight. */
export function layOut(row: Row, scale: Scale, liveNowMs: number): Bar | 'before' | 'after' {
  const nowMs = isImported(row.node) ? Infinity : liveNowMs;
  const { startMs, endMs } = spanOf(row);
  const lastMs = Number.isFinite(endMs) ? endMs : Math.max(startMs, nowMs);
  if (lastMs < scale.startMs) return 'before';
  if (startMs > scale.startMs + scale.spanMs) return 'after';
  const whole = stretchOf({ startMs, endMs: lastMs }, scale);
  const activePx = clamp(xAt(scale, activeMsOf(row)), ...whole);
  return {
    whole,
    activePx,
    nowPx: Number.isFinite(endMs) && endMs > nowMs ? clamp(xAt(scale, nowMs), ...whole) : whole[1],
    strands: row.type === 'group' ? strandsOf(row.item, scale, nowMs) : [],
    ...(row.type === 'animation' && activePx < whole[1]
      ? shapeOf(row.item, scale, [activePx, whole[1]])
      : { curve: [], iterationsPx: [] }),
  };
}

/** The time at `xPx`, or that of the row's start, response or end if one is close. */
export function snappedMsAt(row: Row | undefined, scale: Scale, xPx: number): number {
  const distancePx = (atMs: number): number => Math.abs(xAt(scale, atMs) - xPx);
  const edges = row ? [spanOf(row).endMs, activeMsOf(row), row.item.startMs] : [];
  const close = edges.filter((atMs) => distancePx(atMs) <= SNAP_PX);
  return close.sort((a, b) => distancePx(a) - distancePx(b))[0] ?? msAt(scale, xPx);
}
