import { useCallback, useMemo } from 'preact/hooks';
import type { Paced } from '../../../core/base/pace';
import {
  emptyStory,
  type Story,
  type StoryRecords,
  storyOf,
} from '../../../core/motion/story/story';
import { useSliced } from '../../kit/use-sliced';
import type { Store } from '../../state/store';

const TABLES = ['animations', 'requests', 'inputs', 'navigations'] as const;

interface Last {
  log?: StoryRecords;
  story: Story;
}

function* retell(last: Last, log: StoryRecords): Paced<Story> {
  if (TABLES.some((table) => last.log?.[table] !== log[table])) {
    Object.assign(last, { log, story: yield* storyOf(log) });
  }
  return last.story;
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
  // It is kept while the view is away, so that a long log's rows are there on its return.
  const last = store.remember<Last>('timeline.story', { story: emptyStory() }).peek();
  const work = useCallback((from: StoryRecords) => retell(last, from), [last]);
  return useSliced(log, work, last.story);
}
