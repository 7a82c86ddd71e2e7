/** Gives one animation another curve and times, and takes them back. */
import { keyframeSamples } from '../../../../core/motion/curves/keyframe-samples';
import type { TimingEdit } from '../../../../core/protocol/messages/page';
import { isCssAnimation } from './css-kinds';
import { keyframesOf } from './describe';

const originals = new WeakMap<Animation, { timing: EffectTiming; keyframes?: Keyframe[] }>();

/** Throws for a bad easing or time, as the animation would after some of it had changed. */
export function checkEdit({ easing, durationMs, delayMs }: TimingEdit): void {
  new KeyframeEffect(null, null, { easing, duration: durationMs, delay: delayMs });
}

export function restore(animation: Animation): void {
  const effect = animation.effect as KeyframeEffect | null;
  const original = originals.get(animation);
  originals.delete(animation);
  if (original) effect?.updateTiming(original.timing as OptionalEffectTiming);
  if (original?.keyframes) effect?.setKeyframes(original.keyframes);
}

/** It replaces any earlier edit. */
export function retime(animation: Animation, { easing, durationMs, delayMs }: TimingEdit): void {
  restore(animation);
  const effect = animation.effect as KeyframeEffect;
  const timing = effect.getTiming();
  const all = easing === undefined ? [] : effect.getKeyframes();
  // A curve that is baked into the keyframes goes with them, or the new one would lie on top of it.
  const isBaked = all.length > 2 && keyframeSamples(keyframesOf(effect)) !== undefined;
  // A CSS animation's curve is on each keyframe, and a transition's is on the whole effect.
  const onKeyframes =
    easing !== undefined &&
    (isBaked || isCssAnimation(animation) || all.some((frame) => frame.easing !== 'linear'));
  originals.set(animation, { timing, keyframes: onKeyframes ? all : undefined });
  effect.updateTiming({
    duration: durationMs,
    delay: delayMs,
    easing: onKeyframes ? 'linear' : easing,
  });
  if (!onKeyframes) return;
  const kept = isBaked ? all.filter(({ computedOffset }) => computedOffset % 1 === 0) : all;
  effect.setKeyframes(kept.map((frame) => ({ ...frame, easing })));
}
