import type { AnimationRecord } from '../records/animation';
import type { ObservationRecord } from '../records/observation';
import type { Fault } from './finding';
import { activeSpan } from './spans';

/** Three frames at 60 Hz, and the browsers' own mark for a long animation frame. */
export const LONG_FRAME_MS = 50;

/** `fromMs` and `toMs` are page time. */
interface LongFrame {
  fromMs: number;
  toMs: number;
  realMs: number;
}

/** Each document's, in order. */
export type LongFrames = Map<string | undefined, LongFrame[]>;

const found = new WeakMap<ObservationRecord, LongFrame[]>();

function longFramesIn(observation: ObservationRecord): LongFrame[] {
  if (observation.kind !== 'frames') return [];
  const { frames, startMs } = observation;
  const long =
    found.get(observation) ??
    frames.flatMap(([toMs, realMs], index) =>
      realMs > LONG_FRAME_MS ? [{ fromMs: frames[index - 1]?.[0] ?? startMs, toMs, realMs }] : [],
    );
  found.set(observation, long);
  return long;
}

/** The observations come oldest first. */
export function findLongFrames(observations: readonly ObservationRecord[]): LongFrames {
  const byDocument: LongFrames = new Map();
  for (const observation of observations) {
    const frames = byDocument.get(observation.documentId) ?? [];
    frames.push(...longFramesIn(observation));
    byDocument.set(observation.documentId, frames);
  }
  return byDocument;
}

export function longFrame(record: AnimationRecord, all: LongFrames): Fault | undefined {
  const frames = all.get(record.documentId) ?? [];
  const [beginMs, endMs] = activeSpan(record);
  let index = 0;
  for (let high = frames.length; index < high; ) {
    const middle = (index + high) >> 1;
    if ((frames[middle] as LongFrame).toMs <= beginMs) index = middle + 1;
    else high = middle;
  }
  let count = 0;
  let worstMs = 0;
  for (let frame = frames[index]; frame && frame.fromMs < endMs; frame = frames[++index]) {
    const { fromMs, toMs, realMs } = frame;
    // Only the part of the frame that fell inside the animation held it up.
    const inside = (Math.min(toMs, endMs) - Math.max(fromMs, beginMs)) / (toMs - fromMs);
    if (!(realMs * inside > LONG_FRAME_MS)) continue;
    count++;
    worstMs = Math.max(worstMs, Math.round(realMs));
  }
  if (count === 0) return undefined;
  return {
    rule: 'long-frame',
    message:
      count === 1
        ? `A frame took ${worstMs} ms while it ran.`
        : `${count} frames took over ${LONG_FRAME_MS} ms while it ran; the worst took ${worstMs} ms.`,
    why: 'While the main thread is busy, motion that needs it freezes and then leaps, and input waits.',
    fix: 'Find the long task in the Performance panel, and split it or do it before the motion. CSS animations of transform and opacity keep moving meanwhile.',
  };
}
