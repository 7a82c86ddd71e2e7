/** What each kind of motion needs in order to be scrubbed. */
import { inNextFrame, nextTask } from '../../../bridge/task';
import type { Target } from '../targets';

export interface Holder {
  /** Shows those that are of its kind as they stand at this moment. */
  show(targets: Target[], timelineMs: number): void;
  /**
   * Puts all back as it was. That is done when it returns; it resolves once the page has it back.
   * With `goesOn`, what the browser was still playing stays where it is shown, and goes on from there.
   */
  release(goesOn?: boolean): Promise<void>;
}

const FRAME_WAIT_MS = 500;

const nextFrame = (): Promise<void> =>
  document.hidden
    ? nextTask()
    : new Promise((resolve) => inNextFrame(() => resolve(), FRAME_WAIT_MS));

/** The events of a seek come with the next frame, or in a task that it queues. */
export async function eventsPassed(): Promise<void> {
  await nextFrame();
  await nextFrame();
}
