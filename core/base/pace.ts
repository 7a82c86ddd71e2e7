/**
 * Work on a whole log is a generator that pauses often, so that its caller can do it in slices.
 * Where a `Part` of the result is of use, each pause offers a way to get it.
 */
export type Paced<Result = void, Part = never> = Generator<(() => Part) | undefined, Result>;

const ITEMS_PER_PAUSE = 256;
let items = 0;

/** True once in so many calls. One count serves all loops, so many short ones pause too. */
export const isDue = (): boolean => ++items % ITEMS_PER_PAUSE === 0;

/** Works until the end, or until the first pause after `budgetMs`. Short work is never cut. */
export function advance<Result, Part>(
  work: Paced<Result, Part>,
  budgetMs: number,
): IteratorResult<(() => Part) | undefined, Result> {
  const deadlineMs = performance.now() + budgetMs;
  items = 0;
  let step = work.next();
  while (!step.done && performance.now() <= deadlineMs) step = work.next();
  return step;
}

/** For a caller that keeps no one waiting. */
export const finish = <Result>(work: Paced<Result, unknown>): Result =>
  advance(work, Infinity).value as Result;
