/** One finding for each long frame, however many animations ran through it. */

import { append, cached } from '../../base/maps';
import { countBefore } from '../../base/numbers';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { ObservationRecord, SlowScript } from '../../protocol/records/observation';
import { activeSpan } from '../story/timing';
import type { Fault } from './finding';
import { changingProperties } from './properties';

/** Three frames at 60 Hz, and the browsers' own mark for a long animation frame. */
export const LONG_FRAME_MS = 50;

/** `fromMs` and `toMs` are page time. */
export interface LongFrame {
  fromMs: number;
  toMs: number;
  realMs: number;
  script?: SlowScript;
}

/** Each document's, in order. */
export type LongFrames = Map<string | undefined, LongFrame[]>;

/** The browser moves these off the main thread. The last three only switch, and show no motion. */
const NEEDS_NO_MAIN_THREAD =
  /^(transform|translate|rotate|scale|opacity|(backdrop-)?filter|visibility|display|overlay)$/;

const found = new WeakMap<ObservationRecord, LongFrame[]>();

function longFramesIn(observation: ObservationRecord): LongFrame[] {
  if (observation.kind !== 'frames') return [];
  const { frames, startMs, scripts } = observation;
  return cached(found, observation, () =>
    frames.flatMap(([toMs, realMs], index) => {
      if (realMs <= LONG_FRAME_MS) return [];
      const script = scripts?.find(({ frame }) => frame === index);
      return { fromMs: frames[index - 1]?.[0] ?? startMs, toMs, realMs, script };
    }),
  );
}

/** The observations come oldest first. */
export function findLongFrames(observations: readonly ObservationRecord[]): LongFrames {
  const byDocument: LongFrames = new Map();
  for (const observation of observations) {
    for (const frame of longFramesIn(observation))
      append(byDocument, observation.documentId, frame);
  }
  return byDocument;
}

export function longFramesDuring(record: AnimationRecord, all: LongFrames): LongFrame[] {
  const frames = all.get(record.documentId) ?? [];
  const [beginMs, endMs] = activeSpan(record);
  let index = countBefore(frames, ({ toMs }) => toMs <= beginMs);
  const during: LongFrame[] = [];
  for (let frame = frames[index]; frame && frame.fromMs < endMs; frame = frames[++index]) {
    const { fromMs, toMs, realMs } = frame;
    // Only the part of the frame that fell inside the animation counts.
    const inside = (Math.min(toMs, endMs) - Math.max(fromMs, beginMs)) / (toMs - fromMs);
    if (realMs * inside > LONG_FRAME_MS) during.push(frame);
  }
  return during;
}

/** Whether a busy main thread stops it where someone can see. */
export function freezes(record: AnimationRecord): boolean {
  if (record.unseen && record.cutAt === undefined) return false;
  if (record.kind === 'script' || record.kind === 'smil') return true;
  return changingProperties(record).some((property) => !NEEDS_NO_MAIN_THREAD.test(property));
}

function blame({ url, name, invoker, realMs }: SlowScript): string {
  const file = url?.replace(/[?#].*/, '').match(/[^/]+(?=\/?$)/)?.[0];
  const who = [name ? `${name}()` : 'A script', file && `in ${file}`].filter(Boolean).join(' ');
  return ` ${who} ran for ${Math.round(realMs)} ms of it${invoker ? `, called by ${invoker}` : ''}.`;
}

export function longFrameFault({ realMs, script }: LongFrame, hasFrozen = true): Fault {
  return {
    rule: 'long-frame',
    message: `A frame took ${Math.round(realMs)} ms.${script ? blame(script) : ''}`,
    why: hasFrozen
      ? 'While the main thread is busy, motion that needs it freezes and then leaps, and input waits.'
      : 'Input waited meanwhile. What was moving needs no main thread, so it will have stayed smooth.',
    fix: script
      ? 'Split that work, or do it before the motion starts.'
      : 'Find the long task in the Performance panel, and split it or do it before the motion starts.',
  };
}

/** A row is marked once, with the worst frame that froze it. */
export function worstFreeze(record: AnimationRecord, all: LongFrames): Fault | undefined {
  const frames = longFramesDuring(record, all);
  if (frames.length === 0 || !freezes(record)) return undefined;
  const fault = longFrameFault(frames.reduce((a, b) => (b.realMs > a.realMs ? b : a)));
  if (frames.length === 1) return fault;
  return { ...fault, message: `${fault.message} That is the worst of ${frames.length}.` };
}
