/** The log's findings, worked out a few times a second at most, in slices, while anything shows them. */
import { effect, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { cached } from '../../../core/base/maps';
import { advance } from '../../../core/base/pace';
import type { Finding } from '../../../core/motion/findings/finding';
import { gatherFindings, type Survey, surveyLog } from '../../../core/motion/findings/findings';
import type { Store } from '../../state/store';

interface Report {
  survey: Survey;
  findings: Finding[];
}

const REFRESH_MS = 400;
const SLICE_MS = 4;
const reports = new WeakMap<Store, ReadonlySignal<Report>>();

/** Returns how to stop. */
function keepFresh(store: Store, report: Signal<Report>): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stale = false;

  function begin(): void {
    timer = undefined;
    if (!stale) return;
    stale = false;
    const log = [store.animations.all.peek(), store.observations.all.peek()] as const;
    const survey = surveyLog(...log);
    const work = gatherFindings(...log, survey);
    timer = setTimeout(function slice(): void {
      const step = advance(work, SLICE_MS);
      timer = step.done ? setTimeout(begin, REFRESH_MS) : setTimeout(slice);
      if (step.done) report.value = { survey, findings: step.value };
    });
  }

  const stopFollowing = effect(() => {
    // Reading them is what makes this effect follow them.
    void [store.animations.all.value, store.observations.all.value];
    stale = true;
    if (timer === undefined) timer = setTimeout(begin);
  });
  return () => {
    stopFollowing();
    clearTimeout(timer);
  };
}

function createReport(store: Store): ReadonlySignal<Report> {
  let stop: (() => void) | undefined;
  const report = signal<Report>(
    { survey: surveyLog([], []), findings: [] },
    {
      watched() {
        stop = keepFresh(store, report);
      },
      unwatched: () => stop?.(),
    },
  );
  return report;
}

export const reportOf = (store: Store): ReadonlySignal<Report> =>
  cached(reports, store, createReport);
