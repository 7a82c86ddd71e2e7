import { useMemo } from 'preact/hooks';
import {
  emptyStory,
  type Story,
  type StoryRecords,
  storyOf,
} from '../../../core/motion/story/story';
import { type SlicedWork, useSliced, withStandIn } from '../../kit/use-sliced';
import type { Store } from '../../state/store';

const TABLES = ['animations', 'requests', 'inputs', 'navigations'] as const;

/** The last one is kept while the view is away, so that a long log's rows are there on its return. */
function storyteller(store: Store): SlicedWork<StoryRecords, Story> {
  const last = store.remember<{ log?: StoryRecords; story: Story }>('timeline.story', {
    story: emptyStory(),
  });
  return function* (log) {
    const known = last.peek();
    if (TABLES.some((table) => known.log?.[table] !== log[table])) {
      known.story = yield* withStandIn(storyOf(log), known.story);
      known.log = log;
    }
    return known.story;
  };
}

export function useStory(store: Store): { result: Story; done: boolean } {
  const animations = store.animations.all.value;
  const requests = store.requests.all.value;
  const inputs = store.inputs.all.value;
  const navigations = store.navigations.all.value;
  const log = useMemo(
    () => ({ animations, requests, inputs, navigations }),
    [animations, requests, inputs, navigations],
  );
  return useSliced(
    log,
    useMemo(() => storyteller(store), [store]),
  );
}
