/** Motion that the browser runs on a clock of its own, and that we keep in step with ours. */
export interface Follower {
  /** The clock's rate has changed. */
  update(): void;
  /** The paused clock has stepped forwards. */
  advance(deltaMs: number): void;
  /** How long until the page could next hear of it, as of an end. A step stops there. */
  nextEventInMs?(): number;
  /** A step is about to draw: finish whatever is slow to do at each timer on the way. */
  settle?(): Promise<unknown>;
}
