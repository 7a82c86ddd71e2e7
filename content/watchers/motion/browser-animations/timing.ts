/** Reading an animation's timing without changing what the page gets. */
import { isTimeDriven } from '../../../bridge/timelines';
import { isOfCss } from './css-kinds';
import { effectOf } from './effects';

/** Makes the browser work out the effect again. */
export function repaint({ effect }: Animation): void {
  const { composite } = effect as KeyframeEffect;
  (effect as KeyframeEffect).composite = composite;
}

export type Timing = Required<Pick<EffectTiming, 'delay' | 'endDelay' | 'iterations'>> &
  Pick<EffectTiming, 'direction' | 'fill' | 'easing'> & { duration: number; endMs: number };

/**
 * `getComputedTiming()` makes Chromium sample the effect, and it keeps that sample until the time
 * moves, even if the direction changes. So it is asked only what `getTiming()` cannot say.
 */
export function readTiming(animation: Animation): Timing {
  const effect = effectOf(animation);
  const given = effect?.getTiming() ?? {};
  const { duration: stated } = given;
  const isPlain = stated === 'auto' || typeof stated === 'number';
  const timing = isPlain ? given : (effect?.getComputedTiming() ?? {});
  const { delay = 0, endDelay = 0, iterations = 1, direction, fill, easing } = timing;
  const length = isPlain ? stated : timing.duration;
  const duration = typeof length === 'number' ? length : 0;
  const activeMs = duration && iterations && duration * iterations;
  const endMs = Math.max(0, delay + activeMs + endDelay);
  const filling = fill === 'auto' ? 'none' : fill;
  return { delay, endDelay, iterations, direction, easing, duration, fill: filling, endMs };
}

/** A Web Animation that moves nothing, and only waits. Svelte makes one before each transition. */
export function isPlaceholder(animation: Animation, effect: KeyframeEffect): boolean {
  if (isOfCss(animation) || !isTimeDriven(animation)) return false;
  if (animation.id || effect.getTiming().fill !== 'forwards') return false;
  const keyframes = effect.getKeyframes();
  if (keyframes.length !== 2) return keyframes.length === 0;
  const [from, to] = keyframes.map(({ offset, computedOffset, ...values }) =>
    JSON.stringify(values),
  );
  return from === to && keyframes[0]?.computedOffset === 0 && keyframes[1]?.computedOffset === 1;
}
