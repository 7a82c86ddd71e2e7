/** Reads a CSS or Web Animation into the fields of its record. */
import { MAX_KEYFRAMES, MAX_PROPERTIES, MAX_TEXT_CHARS } from '../../../core/limits';
import type { KeyframeRecord, PageAnimation } from '../../../core/records/animation';
import { isTimeDriven } from '../../bridge/timelines';
import { readTiming } from './timing';

export type Description = Omit<PageAnimation, 'id' | 'selector' | 'label' | 'startMs' | 'state'>;

const MAX_VALUE_CHARS = 1000;

export const clip = (value: unknown, maxChars = MAX_VALUE_CHARS): string =>
  String(value).slice(0, maxChars);

const cssSpelling = (key: string): string =>
  key.startsWith('--')
    ? key
    : key
        .replace(/[A-Z]/g, '-$&')
        .toLowerCase()
        .replace(/^css-/, '')
        .replace(/^webkit-/, '-$&');

export function keyframesOf(effect: KeyframeEffect): KeyframeRecord[] {
  const all = effect.getKeyframes();
  // Libraries bake a curve into many keyframes. An even choice of them keeps its shape and its ends.
  const count = Math.min(all.length, MAX_KEYFRAMES);
  return Array.from({ length: count }, (_, index) => {
    const chosen = all[count > 1 ? Math.round((index * (all.length - 1)) / (count - 1)) : 0];
    const { offset, computedOffset, easing, composite, ...given } = chosen as ComputedKeyframe;
    const values = Object.entries(given).map(([key, value]) => [
      clip(cssSpelling(key)),
      clip(value),
    ]);
    return {
      offset: Number.isFinite(computedOffset) ? computedOffset : 0,
      easing: clip(easing, MAX_TEXT_CHARS),
      values: Object.fromEntries(values),
    };
  });
}

function nameOf(animation: Animation): [Description['kind'], string] {
  if (animation instanceof CSSAnimation) return ['css-animation', animation.animationName];
  if (animation instanceof CSSTransition) return ['css-transition', animation.transitionProperty];
  return ['web-animation', animation.id];
}

/** A scroll-driven animation gives percentages, and a duration may be infinite. */
const finiteMs = (time: unknown): number => (typeof time === 'number' ? Math.min(time, 1e15) : 0);

export function timingOf(
  animation: Animation,
  playbackRate: number,
): Pick<
  Description,
  'delayMs' | 'durationMs' | 'iterations' | 'direction' | 'fill' | 'playbackRate'
> {
  const { delay, duration, iterations = 1, direction, fill } = readTiming(animation);
  return {
    delayMs: finiteMs(delay),
    durationMs: isTimeDriven(animation) ? finiteMs(duration) : 0,
    iterations: iterations < 1e15 ? iterations : 'infinite',
    direction,
    fill,
    playbackRate: playbackRate === 1 ? undefined : playbackRate,
  };
}

export function describe(
  animation: Animation,
  effect: KeyframeEffect,
  playbackRate: number,
): Description {
  const [kind, name] = nameOf(animation);
  const keyframes = keyframesOf(effect);
  const effectEasing = clip(effect.getTiming().easing, MAX_TEXT_CHARS);
  const properties = new Set(keyframes.flatMap(({ values }) => Object.keys(values)));
  return {
    kind,
    name: clip(name),
    properties: [...properties].slice(0, MAX_PROPERTIES),
    ...timingOf(animation, playbackRate),
    easing: effectEasing === 'linear' ? (keyframes[0]?.easing ?? effectEasing) : effectEasing,
    effectEasing,
    keyframes,
    scrollDriven: !isTimeDriven(animation) || undefined,
  };
}
