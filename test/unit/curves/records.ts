import type { AnimationRecord } from '../../../core/protocol/records/animation';

let count = 0;

export const animation = (fields: Partial<AnimationRecord> = {}): AnimationRecord => ({
  id: `doc:${++count}`,
  documentId: 'doc',
  kind: 'css-animation',
  name: 'fade',
  selector: `#box${count}`,
  properties: ['opacity'],
  startMs: 0,
  delayMs: 0,
  durationMs: 300,
  iterations: 1,
  easing: 'linear',
  state: 'finished',
  ...fields,
});

/** A Web Animation of evenly spaced keyframes. */
export const baked = (count, valuesAt, easing = 'linear') =>
  animation({
    kind: 'web-animation',
    effectEasing: 'linear',
    keyframes: Array.from({ length: count }, (_, index) => {
      const offset = index / (count - 1);
      return { offset, easing, values: valuesAt(offset) };
    }),
  });

export const eased = (easing, fields = {}) => ({
  ...baked(2, (t) => ({ opacity: `${t}` })),
  easing,
  effectEasing: easing,
  ...fields,
});
