/**
 * Waits for new animations to get their start times. Reading `ready` would tell sooner, but in
 * Chromium it changes what the page's own `ready` does after a `cancel()`.
 */
import { requestRealFrame } from '../../bridge/real-timers';
import { safely } from '../../bridge/safely';

/** One whose timeline is inactive stays pending for good. */
const MAX_FRAMES = 60;

export function watchPending(
  signal: AbortSignal,
): (animation: Animation, onStarted: () => void) => void {
  const waiting = new Map<Animation, { onStarted(): void; framesLeft: number }>();

  function look(): void {
    if (signal.aborted) return;
    for (const [animation, waiter] of waiting) {
      const { pending } = animation;
      if (!pending || --waiter.framesLeft === 0) waiting.delete(animation);
      if (!pending) safely(waiter.onStarted);
    }
    if (waiting.size > 0) requestRealFrame(look);
  }

  return (animation, onStarted) => {
    if (waiting.size === 0) requestRealFrame(look);
    waiting.set(animation, { onStarted, framesLeft: MAX_FRAMES });
  };
}
