/** Work on a whole log, cut into slices so that a key or a scroll never waits for it. */
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { nextFrame } from './next-frame';
import { useRedraw } from './use-redraw';

/** Yields, every few hundred items, a way to get the result so far. Returns the whole result. */
export type SlicedWork<Input, Result> = (input: Input) => Generator<() => Result, Result>;

/** The slice that a key waits for, and each later one. */
const FIRST_SLICE_MS = 1;
const SLICE_MS = 6;
/** For this long after new work begins, the old result is better than a part of the new one. */
const PATIENCE_MS = 200;
/** A pass over fewer than this many items is never cut. */
export const ITEMS_PER_YIELD = 512;

interface Job<Input, Result> {
  input: Input;
  pass?: Generator<() => Result, Result>;
  result?: Result;
  /** No pass has ended yet. */
  partial: boolean;
  showPartFromMs: number;
}

function advance<Input, Result>(job: Job<Input, Result>, budgetMs: number): void {
  const deadlineMs = performance.now() + budgetMs;
  while (job.pass) {
    const step = job.pass.next();
    if (step.done) {
      Object.assign(job, { result: step.value, pass: undefined, partial: false });
    } else if (performance.now() > deadlineMs) {
      if (job.partial && deadlineMs > job.showPartFromMs) job.result = step.value();
      return;
    }
  }
}

/**
 * New `work` starts afresh and, if it takes long, shows its result as it grows. A new `input` waits
 * for the pass under way, and the last result stays meanwhile: so steady traffic neither starves
 * nor flickers. Keep both stable with `useMemo`.
 */
export function useSliced<Input, Result>(
  input: Input,
  work: SlicedWork<Input, Result>,
): { result: Result; done: boolean } {
  const redraw = useRedraw();
  const shown = useRef<Result | undefined>(undefined);
  const job = useMemo(() => {
    const result = shown.current;
    const showPartFromMs = result === undefined ? 0 : performance.now() + PATIENCE_MS;
    const fresh: Job<Input, Result> = {
      input,
      pass: work(input),
      result,
      partial: true,
      showPartFromMs,
    };
    advance(fresh, FIRST_SLICE_MS);
    return fresh;
  }, [work]);
  if (!job.pass && job.input !== input) {
    Object.assign(job, { input, pass: work(input) });
    advance(job, FIRST_SLICE_MS);
  }
  shown.current = job.result;
  const { pass } = job;
  useEffect(() => {
    if (!pass) return;
    let cancel = nextFrame(function slice(): void {
      advance(job, SLICE_MS);
      if (job.pass === pass) cancel = nextFrame(slice);
      if (job.result !== shown.current || !job.pass) redraw();
    });
    return () => cancel();
  }, [pass]);
  return { result: job.result as Result, done: !job.partial };
}

/** For a pass of which no part is of use: `standIn` shows until it ends. */
export function* withStandIn<Result>(
  pass: Generator<unknown, Result>,
  standIn: Result,
): Generator<() => Result, Result> {
  let step = pass.next();
  while (!step.done) {
    yield () => standIn;
    step = pass.next();
  }
  return step.value;
}

/** The items that pass `keep`, in order. Keep `keep` stable with `useMemo`; none keeps all. */
export function useSlicedFilter<T>(
  items: readonly T[],
  keep: ((item: T) => boolean) | undefined,
): { result: readonly T[]; done: boolean } {
  const work = useMemo<SlicedWork<readonly T[], readonly T[]>>(
    () =>
      function* (all) {
        if (!keep) return all;
        const kept: T[] = [];
        for (let index = 0; index < all.length; index++) {
          if (keep(all[index] as T)) kept.push(all[index] as T);
          if ((index + 1) % ITEMS_PER_YIELD === 0) yield () => kept.slice();
        }
        return kept;
      },
    [keep],
  );
  return useSliced(items, work);
}
