/** Work on a whole log is a generator that pauses often, so that its caller can slice it. */
export type Paced<Result = void> = Generator<void, Result>;

const ITEMS_PER_PAUSE = 256;
let items = 0;

/** True once in so many calls. One count serves all loops, so many short ones pause too. */
export const isDue = (): boolean => ++items % ITEMS_PER_PAUSE === 0;

/** For a caller that keeps no one waiting. */
export function finish<Result>(work: Generator<unknown, Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
