/** Reading an animation's timing without changing what the page gets. */
import { isTimeDriven } from '../../bridge/timelines';

/** Makes the browser work out the effect again. */
export function repaint({ effect }: Animation): void {
  const { composite } = effect as KeyframeEffect;
  (effect as KeyframeEffect).composite = composite;
}

/**
 * `getComputedTiming()` makes Chromium sample the effect, and it keeps that sample until the time
 * moves, even if the direction changes. So it is asked only what `getTiming()` cannot say.
 */
export function readTiming({ effect }: Animation): EffectTiming & { endMs: number } {
  const given = effect?.getTiming() ?? {};
  const isPlain = given.duration === 'auto' || typeof given.duration === 'number';
  const timing = isPlain ? given : (effect?.getComputedTiming() ?? {});
  const { delay = 0, endDelay = 0, iterations = 1, fill } = timing;
  const duration = typeof timing.duration === 'number' ? timing.duration : 0;
  const activeMs = duration && iterations && duration * iterations;
  const endMs = Math.max(0, delay + activeMs + endDelay);
  return { ...timing, duration, fill: fill === 'auto' ? 'none' : fill, endMs };
}

/** A Web Animation that moves nothing, and only waits. Svelte makes one before each transition. */
export function isPlaceholder(animation: Animation, effect: KeyframeEffect): boolean {
  const isOfCss = animation instanceof CSSAnimation || animation instanceof CSSTransition;
  if (isOfCss || !isTimeDriven(animation)) return false;
  if (animation.id || effect.getTiming().fill !== 'forwards') return false;
  const keyframes = effect.getKeyframes();
  if (keyframes.length !== 2) return keyframes.length === 0;
  const [from, to] = keyframes.map(({ offset, computedOffset, ...values }) =>
    JSON.stringify(values),
  );
  return from === to && keyframes[0]?.computedOffset === 0 && keyframes[1]?.computedOffset === 1;
}
