/**
 * Chromium's compositor may give a new animation a start time just after the time of the frame that
 * is under way. The animation then falls back to before its start for that frame, and the page hears
 * it end and start again. It depends on when frames come, which we change, so we keep both events back.
 */
import { listen } from '../../../bridge/listen';
import { IS_FIREFOX } from '../../../bridge/natives';
import type { Inspection } from '../../inspection';
import { readTiming } from './timing';

/** The two times belong to one frame, and differ only by rounding. */
const MAX_EARLY_MS = 1;

type CssEvent = Event & { animation?: Animation | null; elapsedTime: number };

function hasFallenBack(animation: Animation, elapsedMs: number): boolean {
  const { currentTime, playbackRate } = animation;
  if (typeof currentTime !== 'number' || currentTime > 0 || currentTime < -MAX_EARLY_MS)
    return false;
  if (playbackRate <= 0 || animation.pending || animation.playState !== 'running') return false;
  // A true end, of one that the page has started again since, tells of the whole duration.
  const { delay } = readTiming(animation);
  return delay <= 0 && Math.abs(elapsedMs + delay) < MAX_EARLY_MS;
}

export function hideFalseEnds(inspection: Inspection): void {
  if (IS_FIREFOX) return;
  const fallenBack = new WeakSet<Animation>();

  function onEvent(event: CssEvent): void {
    const { animation, elapsedTime, isTrusted, type } = event;
    if (!animation || !isTrusted) return;
    const isFalse = type.endsWith('end')
      ? hasFallenBack(animation, elapsedTime * 1000) && fallenBack.add(animation)
      : fallenBack.delete(animation);
    if (isFalse) event.stopImmediatePropagation();
  }

  inspection.onRoot((root) =>
    listen(
      root === document ? window : root,
      'transitionstart transitionend animationstart animationend',
      onEvent,
      inspection.signal,
    ),
  );
}
