/** The entries that head others, with their spans and waits. */

import { isDue, type Paced } from '../../base/pace';
import { hasMessages } from '../../network/requests/kinds';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { InputRecord } from '../../protocol/records/input';
import type { Aside, Entry, Interaction } from './entry';
import { timingOf } from './timing';

interface Sum {
  members: AnimationRecord[];
  endMs: number;
  firstMotionMs: number;
  stillMs: number;
  /** Of the first motion. */
  likely: boolean;
}

function* addUp(entries: readonly Entry[], sum: Sum, underLikely: boolean): Paced<Sum> {
  for (const entry of entries) {
    const likely = underLikely || entry.likely === true;
    // A socket stays open long after the click that opened it is over.
    const lasts = entry.type === 'request' && hasMessages(entry.request);
    sum.endMs = Math.max(sum.endMs, lasts ? entry.startMs : entry.endMs);
    if (isDue()) yield;
    if (entry.type !== 'motion') {
      if (entry.entries.length > 0) yield* addUp(entry.entries, sum, likely);
      continue;
    }
    sum.stillMs = Math.max(sum.stillMs, entry.endMs);
    for (const member of entry.members) {
      const { startMs, activeMs } = timingOf(member);
      const movesMs = Math.max(startMs, activeMs);
      if (movesMs < sum.firstMotionMs) Object.assign(sum, { firstMotionMs: movesMs, likely });
      sum.members.push(member);
    }
  }
  return sum;
}

const sumOf = (entries: readonly Entry[], endMs: number): Paced<Sum> =>
  addUp(
    entries,
    { members: [], endMs, firstMotionMs: Infinity, stillMs: -Infinity, likely: false },
    false,
  );

export function adopt<Parent extends Entry>(parent: Parent, entries: readonly Entry[]): Parent {
  for (const entry of entries) entry.parent = parent;
  return parent;
}

export function* interactionOf(
  id: string,
  startMs: number,
  entries: Entry[],
  input?: InputRecord,
): Paced<Interaction> {
  const sum = yield* sumOf(entries, Math.max(startMs, input?.endMs ?? startMs));
  const { members, endMs, likely } = sum;
  // An animation is stamped with its frame's time, which can be just before the input's own.
  const after = (atMs: number): number => Math.max(0, atMs - startMs);
  const wait =
    members.length > 0
      ? { firstMotionMs: after(sum.firstMotionMs), stillMs: after(sum.stillMs), likely }
      : undefined;
  return adopt({ type: 'interaction', id, startMs, endMs, entries, members, input, wait }, entries);
}

/** `entries` come oldest first. */
export function* asideOf(type: Aside['type'], key: string, entries: Entry[]): Paced<Aside> {
  const startMs = entries[0]?.startMs ?? 0;
  const { members, endMs } = yield* sumOf(entries, startMs);
  return adopt({ type, id: `${type}:${key}`, startMs, endMs, entries, members }, entries);
}
