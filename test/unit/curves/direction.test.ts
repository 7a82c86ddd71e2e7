import { expect, test } from 'vitest';
import { takeOfRecord } from '../../../core/motion/curves/export/take';
import { phaseAt, timingOf } from '../../../core/motion/story/timing';
import { verbOf } from '../../../core/motion/story/verb';
import type { AnimationRecord } from '../../../core/protocol/records/animation';

const moving = (from: string, to: string, fields: Partial<AnimationRecord>): AnimationRecord => ({
  id: '1',
  kind: 'web-animation',
  name: '',
  selector: 'div',
  label: '',
  properties: ['transform'],
  startMs: 0,
  delayMs: 0,
  durationMs: 100,
  iterations: 1,
  easing: 'linear',
  state: 'running',
  keyframes: [from, to].map((transform, offset) => ({
    offset,
    easing: 'linear',
    values: { transform },
  })),
  ...fields,
});

test.each([
  ['normal', 1, 'reverse', 0.75],
  ['reverse', 2, 'normal', 0.25],
  ['alternate', 1, 'alternate-reverse', 0.75],
  ['alternate', 2, 'alternate', 0.25],
  ['alternate-reverse', 2, 'alternate-reverse', 0.75],
  ['alternate-reverse', 3, 'alternate', 0.25],
] as const)('%s × %i, played from its end, is %s', (direction, iterations, seen, phase) => {
  const record = moving('none', 'scale(2)', { direction, iterations, playbackRate: -1 });
  expect(takeOfRecord(record).direction).toBe(seen);
  expect(phaseAt(record, timingOf(record), 25)).toBe(phase);
});

test.each(['rotate(1turn)', 'rotateZ(400grad)', 'rotate3d(0, 0, 1, 360deg)'])(
  'a loop to %s spins',
  (to) => {
    expect(verbOf([moving('none', to, { iterations: 'infinite' })])).toBe('spins');
  },
);
