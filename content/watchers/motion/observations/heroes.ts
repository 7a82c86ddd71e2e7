/**
 * A view transition is skipped when two elements share a name. Only its `ready` promise says so,
 * and a handler on that would hide the rejection from the page. So this looks for the twins itself.
 */

import { listen } from '../../../bridge/listen';
import { requestRealFrame } from '../../../bridge/real-timers';
import { safely } from '../../../bridge/safely';
import { selectorOf } from '../../dom/selector';
import type { Inspection } from '../../inspection';
import { namedElements } from '../browser-animations/view-transitions';

/** Says whether it found any. */
function reportTwins(inspection: Inspection): boolean {
  const shared = [...namedElements()].filter(
    ([name, elements]) => elements.length > 1 && !/^(auto|match-element|)$/.test(name),
  );
  for (const [name, elements] of shared) {
    inspection.report('observations', {
      id: inspection.hooks.nextId(),
      kind: 'duplicate-hero',
      startMs: inspection.hooks.timelineMs(),
      name: name.slice(0, 1000),
      selectors: elements.slice(0, 5).map((element) => selectorOf(element)),
    });
  }
  return shared.length > 0;
}

/** Returns what to call when a view transition's animations begin, which clears it of the charge. */
export function watchHeroes(inspection: Inspection): () => void {
  const { signal } = inspection;
  let suspect = false;
  const nextFrame = (work: () => void): unknown =>
    requestRealFrame(() => signal.aborted || safely(work));

  function awaitEnd(): void {
    if (!suspect) return;
    if (document.documentElement.matches(':active-view-transition')) nextFrame(awaitEnd);
    else reportTwins(inspection);
  }

  inspection.serve({
    // The old state is captured in the next frame, after its callbacks, and the new one later.
    startedViewTransition: () =>
      nextFrame(() => {
        suspect = !reportTwins(inspection);
        nextFrame(awaitEnd);
      }),
  });
  listen<PageRevealEvent>(
    window,
    'pageswap pagereveal',
    ({ viewTransition }) => {
      if (viewTransition) reportTwins(inspection);
    },
    signal,
  );
  return () => {
    suspect = false;
  };
}
