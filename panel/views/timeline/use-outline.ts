import { useMemo } from 'preact/hooks';
import {
  emptyOutline,
  type Log,
  type Outline,
  outlineOf,
} from '../../../core/motion/story/outline';
import { type SlicedWork, useSliced, withStandIn } from '../../kit/use-sliced';
import type { Store } from '../../state/store';

const TABLES = ['animations', 'requests', 'inputs', 'navigations'] as const;

/** The last one is kept while the view is away, so that a long log's rows are there on its return. */
function outliner(store: Store): SlicedWork<Log, Outline> {
  const last = store.remember<{ log?: Log; outline: Outline }>('timeline.outline', {
    outline: emptyOutline(),
  });
  return function* (log) {
    const known = last.peek();
    if (TABLES.some((table) => known.log?.[table] !== log[table])) {
      known.outline = yield* withStandIn(outlineOf(log), known.outline);
      known.log = log;
    }
    return known.outline;
  };
}

export function useOutline(store: Store): { result: Outline; done: boolean } {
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
    useMemo(() => outliner(store), [store]),
  );
}
