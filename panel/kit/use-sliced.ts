/** Work on a whole log, cut into slices so that a key or a scroll never waits for it. */
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { advance, isDue, type Paced } from '../../core/base/pace';
import { nextFrame } from './next-frame';
import { useRedraw } from './use-redraw';

export type SlicedWork<Input, Result> = (input: Input) => Paced<Result, Result>;

/** The slice that a key waits for, and each later one. */
const FIRST_SLICE_MS = 1;
const SLICE_MS = 6;
/** For this long after new work begins, the old result is better than a part of the new one. */
const PATIENCE_MS = 200;

interface Job<Input, Result> {
  input: Input;
  pass?: Paced<Result, Result>;
  result?: Result;
  /** No pass has ended yet. */
  partial: boolean;
  showPartFromMs: number;
}

function doSlice<Input, Result>(job: Job<Input, Result>, budgetMs: number): void {
  const step = job.pass && advance(job.pass, budgetMs);
  if (step?.done) Object.assign(job, { result: step.value, pass: undefined, partial: false });
  else if (job.partial && performance.now() > job.showPartFromMs) job.result = step?.value?.();
}

/**
 * New `work` starts afresh and, if it takes long, shows its result as it grows. A new `input` waits
 * for the pass under way, and the last result stays meanwhile: so steady traffic neither starves
 * nor flickers. Keep both stable with `useMemo`. Work that offers no parts needs a `standIn`.
 */
export function useSliced<Input, Result>(
  input: Input,
  work: SlicedWork<Input, Result>,
  standIn?: Result,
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
    doSlice(fresh, FIRST_SLICE_MS);
    return fresh;
  }, [work]);
  if (!job.pass && job.input !== input) {
    Object.assign(job, { input, pass: work(input) });
    doSlice(job, FIRST_SLICE_MS);
  }
  shown.current = job.result ?? standIn;
  const { pass } = job;
  useEffect(() => {
    if (!pass) return;
    let cancel = nextFrame(function slice(): void {
      doSlice(job, SLICE_MS);
      if (job.pass === pass) cancel = nextFrame(slice);
      if ((job.result ?? shown.current) !== shown.current || !job.pass) redraw();
    });
    return () => cancel();
  }, [pass]);
  return { result: (job.result ?? standIn) as Result, done: !job.partial };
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
        for (const item of all) {
          if (keep(item)) kept.push(item);
          if (isDue()) yield () => kept.slice();
        }
        return kept;
      },
    [keep],
  );
  return useSliced(items, work);
}
