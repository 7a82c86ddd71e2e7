/** Svelte takes the effect from an animation that has ended. We keep it, to show the motion again. */
const kept = new WeakMap<Animation, KeyframeEffect>();

export const keepEffect = (animation: Animation, effect: KeyframeEffect): void =>
  void kept.set(animation, effect);

export const effectOf = (animation: Animation): KeyframeEffect | undefined =>
  (animation.effect as KeyframeEffect | null) ?? kept.get(animation);
