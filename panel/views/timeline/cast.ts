import type { Motion, StoryNode } from '../../../core/motion/story/nodes';
import { TOGETHER_MS } from '../../../core/motion/story/repeats';
import type { Story } from '../../../core/motion/story/story';
import type { AnimationRecord } from '../../../core/protocol/records/animation';

function startedWith(motion: Motion, story: Story): AnimationRecord[] {
  const own: StoryNode = motion.parent?.type === 'repeat' ? motion.parent : motion;
  const { parent } = own;
  const siblings = parent && parent.type !== 'motion' ? parent.children : story.children;
  // With no cause to join them, a carousel's two slides still move as one.
  const hasCause = parent?.type === 'request' || (parent?.type === 'interaction' && parent.input);
  return siblings.flatMap((node) => {
    if (node.type !== 'motion' && node.type !== 'repeat') return [];
    const isWith =
      hasCause ||
      (Math.abs(node.startMs - own.startMs) <= TOGETHER_MS &&
        node.members[0]?.documentId === motion.main.documentId);
    return isWith ? node.members : [];
  });
}

/** What scrub and replay act on: all of a group, or a motion and all that started with it. */
export function castOf(node: StoryNode | undefined, story: Story): AnimationRecord[] {
  if (!node || node.type === 'request') return [];
  return node.type === 'motion' ? startedWith(node, story) : node.members;
}

/** A part of a control's feedback, such as a ripple, while something else is selected. */
export function isOthersFeedback(
  record: AnimationRecord,
  selected: StoryNode | undefined,
  story: Story,
): boolean {
  const feedback = story.motions.get(record.id)?.parent;
  if (feedback?.type !== 'repeat' || !feedback.control) return false;
  return selected !== feedback && selected?.parent !== feedback;
}
