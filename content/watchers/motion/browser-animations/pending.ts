/**
 * Waits for new animations to get their start times. Reading `ready` would tell sooner, but in
 * Chromium it changes what the page's own `ready` does after a `cancel()`.
 */
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import { requestRealFrame, setRealTimeout } from '../../../bridge/real-timers';
import { safely } from '../../../bridge/safely';
import type { Inspection } from '../../inspection';

/** One whose timeline is inactive stays pending for good. */
const MAX_FRAMES = 60;
/**
 * A crowd's first frame outlasts a batch, so each record would be sent twice. Past this many, they
 * wait for their start times, for a read, or for this long.
 */
const CROWD = 100;
const MAX_HELD_MS = 2000;

export interface Pending {
  /** Reports the record, and again once `onStarted` has mended it. */
  add(animation: Animation, record: PageAnimation, onStarted: () => void): void;
  reportHeld(): void;
}

export function watchPending(inspection: Inspection): Pending {
  const waiting = new Map<
    Animation,
    { record: PageAnimation; onStarted(): void; framesLeft: number }
  >();
  const held = new Set<PageAnimation>();

  function report(record: PageAnimation): void {
    held.delete(record);
    inspection.report('animations', record);
  }

  const reportHeld = (): void => held.forEach(report);

  function look(): void {
    if (inspection.signal.aborted) return;
    for (const [animation, waiter] of waiting) {
      const { pending } = animation;
      if (!pending || --waiter.framesLeft === 0) waiting.delete(animation);
      if (pending) continue;
      safely(waiter.onStarted);
      report(waiter.record);
    }
    if (waiting.size > 0) requestRealFrame(look);
  }

  function add(animation: Animation, record: PageAnimation, onStarted: () => void): void {
    if (waiting.size === 0) requestRealFrame(look);
    waiting.set(animation, { record, onStarted, framesLeft: MAX_FRAMES });
    if (waiting.size <= CROWD) report(record);
    else if (held.add(record).size === 1) setRealTimeout(reportHeld, MAX_HELD_MS);
  }

  return { add, reportHeld };
}
