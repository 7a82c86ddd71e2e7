import type { VNode } from 'preact';
import type { Entry } from '../../../core/motion/story/entry';
import type { Outline } from '../../../core/motion/story/outline';
import { inputKey } from '../../../core/motion/story/places';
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

function entryOf(outline: Outline, { kind, id = '' }: Cause): Entry | undefined {
  if (kind === 'input') return outline.groups.get(inputKey(id));
  return kind === 'request' ? outline.calls.get(id) : outline.motions.get(id);
}

/** A record's cause in words, as a link to its row. */
export function CauseLink({ timeline, cause }: { timeline: Timeline; cause: Cause }): VNode {
  const entry = entryOf(timeline.outline, cause);
  const isGone = !entry && cause.kind !== 'load';
  return (
    <>
      {cause.likely && <i>probably </i>}
      {isGone ? `an earlier ${cause.kind}, which has no row` : LEADS[cause.kind]}
      {entry && <LinkButton onClick={() => timeline.reveal(entry)}>{nameOf(entry)}</LinkButton>}
    </>
  );
}
