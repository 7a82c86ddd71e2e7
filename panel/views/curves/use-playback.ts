import { type Signal, useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import type { Lab } from './lab';

const REST_MS = 450;

/** Time from 0 to 1. It rests outside both ends, so that a curve which misses one is seen to jump. */
export function usePlayback({ playing, durationMs }: Lab): Signal<number> {
  const time = useSignal(0);
  // A plain effect is cleaned up a frame late, which would move a time just set by hand.
  useLayoutEffect(() => {
    if (!playing) return;
    const rest = REST_MS / durationMs;
    let lastMs = performance.now();
    let frame = requestAnimationFrame(function advance(nowMs): void {
      const next = time.peek() + Math.max(0, nowMs - lastMs) / durationMs;
      time.value = next > 1 + rest ? -rest : Math.max(next, -rest);
      lastMs = nowMs;
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing, durationMs]);
  return time;
}
