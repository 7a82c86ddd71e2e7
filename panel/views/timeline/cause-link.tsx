import type { VNode } from 'preact';
import type { StoryNode } from '../../../core/motion/story/nodes';
import { inputKey } from '../../../core/motion/story/places';
import type { Story } from '../../../core/motion/story/story';
import { nameOf } from '../../../core/motion/story/words';
import type { Cause } from '../../../core/protocol/records/cause';
import { LinkButton } from '../../kit/link-button';
import type { Timeline } from './use-timeline';

const LEADS: Record<Cause['kind'], string> = {
  input: '',
  request: 'the response to ',
  animation: 'the end of ',
  load: 'the page’s load',
};

function nodeOf(story: Story, { kind, id = '' }: Cause): StoryNode | undefined {
  if (kind === 'input') return story.groups.get(inputKey(id));
  return kind === 'request' ? story.requests.get(id) : story.motions.get(id);
}

/** A record's cause in words, as a link to its row. */
export function CauseLink({ timeline, cause }: { timeline: Timeline; cause: Cause }): VNode {
  const node = nodeOf(timeline.story, cause);
  const isGone = !node && cause.kind !== 'load';
  return (
    <>
      {cause.likely && <i>probably </i>}
      {isGone ? `an earlier ${cause.kind}, which has no row` : LEADS[cause.kind]}
      {node && <LinkButton onClick={() => timeline.reveal(node)}>{nameOf(node)}</LinkButton>}
    </>
  );
}
