import type { Entry, Motion } from '../../../core/motion/story/entry';
import type { Outline } from '../../../core/motion/story/outline';
import { TOGETHER_MS } from '../../../core/motion/story/repeats';
import type { AnimationRecord } from '../../../core/protocol/records/animation';

function startedWith(motion: Motion, outline: Outline): AnimationRecord[] {
  const own: Entry = motion.parent?.type === 'repeat' ? motion.parent : motion;
  const { parent } = own;
  const siblings = parent && parent.type !== 'motion' ? parent.entries : outline.entries;
  // With no cause to join them, a carousel's two slides still move as one.
  const hasCause = parent?.type === 'request' || (parent?.type === 'interaction' && parent.input);
  return siblings.flatMap((entry) => {
    if (entry.type !== 'motion' && entry.type !== 'repeat') return [];
    const isWith =
      hasCause ||
      (Math.abs(entry.startMs - own.startMs) <= TOGETHER_MS &&
        entry.members[0]?.documentId === motion.main.documentId);
    return isWith ? entry.members : [];
  });
}

/** What scrub and replay act on: all of a group, or a motion and all that started with it. */
export function castOf(entry: Entry | undefined, outline: Outline): AnimationRecord[] {
  if (!entry || entry.type === 'request') return [];
  return entry.type === 'motion' ? startedWith(entry, outline) : entry.members;
}

/** A part of a control's feedback, such as a ripple, while something else is selected. */
export function isOthersFeedback(
  record: AnimationRecord,
  selected: Entry | undefined,
  outline: Outline,
): boolean {
  const feedback = outline.motions.get(record.id)?.parent;
  if (feedback?.type !== 'repeat' || !feedback.control) return false;
  return selected !== feedback && selected?.parent !== feedback;
}
