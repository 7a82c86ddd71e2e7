/** The nodes that head others, with their spans and waits. */

import { isDue, type Paced } from '../../base/pace';
import { hasMessages } from '../../network/requests/kinds';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { InputRecord } from '../../protocol/records/input';
import type { Aside, Interaction, StoryNode } from './nodes';
import { timingOf } from './timing';

interface Sum {
  members: AnimationRecord[];
  endMs: number;
  firstMotionMs: number;
  stillMs: number;
  /** Of the first motion. */
  likely: boolean;
}

function* addUp(children: readonly StoryNode[], sum: Sum, underLikely: boolean): Paced<Sum> {
  for (const node of children) {
    const likely = underLikely || node.likely === true;
    // A socket stays open long after the click that opened it is over.
    const lasts = node.type === 'request' && hasMessages(node.request);
    sum.endMs = Math.max(sum.endMs, lasts ? node.startMs : node.endMs);
    if (isDue()) yield;
    if (node.type !== 'motion') {
      if (node.children.length > 0) yield* addUp(node.children, sum, likely);
      continue;
    }
    sum.stillMs = Math.max(sum.stillMs, node.endMs);
    for (const member of node.members) {
      const { startMs, activeMs } = timingOf(member);
      const movesMs = Math.max(startMs, activeMs);
      if (movesMs < sum.firstMotionMs) Object.assign(sum, { firstMotionMs: movesMs, likely });
      sum.members.push(member);
    }
  }
  return sum;
}

const sumOf = (children: readonly StoryNode[], endMs: number): Paced<Sum> =>
  addUp(
    children,
    { members: [], endMs, firstMotionMs: Infinity, stillMs: -Infinity, likely: false },
    false,
  );

export function adopt<Parent extends StoryNode>(
  parent: Parent,
  children: readonly StoryNode[],
): Parent {
  for (const node of children) node.parent = parent;
  return parent;
}

export function* interactionOf(
  id: string,
  startMs: number,
  children: StoryNode[],
  input?: InputRecord,
): Paced<Interaction> {
  const sum = yield* sumOf(children, Math.max(startMs, input?.endMs ?? startMs));
  const { members, endMs, likely } = sum;
  // An animation is stamped with its frame's time, which can be just before the input's own.
  const after = (atMs: number): number => Math.max(0, atMs - startMs);
  const wait =
    members.length > 0
      ? { firstMotionMs: after(sum.firstMotionMs), stillMs: after(sum.stillMs), likely }
      : undefined;
  return adopt(
    { type: 'interaction', id, startMs, endMs, children, members, input, wait },
    children,
  );
}

/** `children` come oldest first. */
export function* asideOf(type: Aside['type'], key: string, children: StoryNode[]): Paced<Aside> {
  const startMs = children[0]?.startMs ?? 0;
  const { members, endMs } = yield* sumOf(children, startMs);
  return adopt({ type, id: `${type}:${key}`, startMs, endMs, children, members }, children);
}
