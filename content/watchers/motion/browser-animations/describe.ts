/** Reads a CSS or Web Animation into the fields of its record. */
import { MAX_KEYFRAMES, MAX_PROPERTIES, MAX_TEXT_CHARS } from '../../../../core/base/limits';
import type { KeyframeRecord, PageAnimation } from '../../../../core/protocol/records/animation';
import { isTimeDriven } from '../../../bridge/timelines';
import { isCssAnimation, isCssTransition } from './css-kinds';
import { readTiming, type Timing } from './timing';

export type Description = Omit<PageAnimation, 'id' | 'selector' | 'label' | 'startMs' | 'state'>;

const MAX_VALUE_CHARS = 1000;
const NO_PROPERTIES = new Set(['offset', 'computedOffset', 'easing', 'composite']);

export const clip = (value: unknown, maxChars = MAX_VALUE_CHARS): string =>
  String(value).slice(0, maxChars);

const cssSpelling = (key: string): string =>
  key.startsWith('--') || !/[A-Z]/.test(key)
    ? key
    : key
        .replace(/[A-Z]/g, '-$&')
        .toLowerCase()
        .replace(/^css-/, '')
        .replace(/^webkit-/, '-$&');

export function keyframesOf(effect: KeyframeEffect): KeyframeRecord[] {
  const all = effect.getKeyframes();
  // Libraries bake a curve into many keyframes. An even choice of them keeps its shape and its ends.
  const { length } = all;
  const count = Math.min(length, MAX_KEYFRAMES);
  return Array.from({ length: count }, (_, index) => {
    const chosen = all[count > 1 ? Math.round((index * (length - 1)) / (count - 1)) : 0];
    const keyframe = chosen as ComputedKeyframe;
    const { computedOffset, easing } = keyframe;
    const values: KeyframeRecord['values'] = {};
    for (const key of Object.keys(keyframe)) {
      if (!NO_PROPERTIES.has(key)) values[clip(cssSpelling(key))] = clip(keyframe[key]);
    }
    return {
      offset: Number.isFinite(computedOffset) ? computedOffset : 0,
      easing: clip(easing, MAX_TEXT_CHARS),
      values,
    };
  });
}

function nameOf(animation: Animation): [Description['kind'], string] {
  if (isCssAnimation(animation)) return ['css-animation', animation.animationName];
  if (isCssTransition(animation)) return ['css-transition', animation.transitionProperty];
  return ['web-animation', animation.id];
}

/** A scroll-driven animation gives percentages, and a duration may be infinite. */
const finiteMs = (time: unknown): number => (typeof time === 'number' ? Math.min(time, 1e15) : 0);

export function timingOf(
  animation: Animation,
  playbackRate: number,
  { delay, duration, iterations, direction, fill }: Timing = readTiming(animation),
): Pick<
  Description,
  'delayMs' | 'durationMs' | 'iterations' | 'direction' | 'fill' | 'playbackRate'
> {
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
  const timing = readTiming(animation);
  const effectEasing = clip(timing.easing, MAX_TEXT_CHARS);
  const properties = new Set(keyframes.flatMap(({ values }) => Object.keys(values)));
  return {
    kind,
    name: clip(name),
    properties: [...properties].slice(0, MAX_PROPERTIES),
    ...timingOf(animation, playbackRate, timing),
    easing: effectEasing === 'linear' ? (keyframes[0]?.easing ?? effectEasing) : effectEasing,
    effectEasing,
    keyframes,
    scrollDriven: !isTimeDriven(animation) || undefined,
  };
}
