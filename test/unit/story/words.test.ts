import { expect, test } from 'vitest';
import { verbOf } from '../../../core/motion/story/verb';
import { fateOf, inputName } from '../../../core/motion/story/words';
import { animation } from '../curves/records';
import { frames, input } from './log';

const verb = (values, fields = {}) =>
  verbOf([
    animation({ keyframes: frames(...values), properties: Object.keys(values[0]), ...fields }),
  ]);
const of = (property, ...values) => values.map((value) => ({ [property]: value }));

test.each([
  ['fades in', of('opacity', '0', '1')],
  ['fades out', of('opacity', '1', '0')],
  ['fades', of('opacity', '1', '0.5')],
  ['slides in', of('transform', 'translateX(-100%)', 'none')],
  ['slides out', of('translate', '0px', '0px 100%')],
  ['slides in', [{ opacity: '0', transform: 'translateY(8px)' }, { opacity: '1' }]],
  ['scales in', [{ opacity: '0', transform: 'scale(0.75, 0.56)' }, { opacity: '1' }]],
  [
    'scales in',
    [
      { opacity: '0', transform: 'translate(-50%, -48%) scale(0.96)' },
      { opacity: '1', transform: 'translate(-50%, -50%) scale(1)' },
    ],
  ],
  ['moves left', of('transform', 'translate3d(200px, 0, 0)', 'none')],
  ['moves down', of('transform', 'matrix(1, 0, 0, 1, 0, 0)', 'matrix(1, 0, 0, 1, 3, 40)')],
  ['moves right', of('left', '0px', '20px')],
  ['grows', of('scale', '1', '1.1')],
  ['shrinks', of('width', '90px', '40px')],
  ['expands', of('height', '0px', '120px')],
  ['collapses', of('max-height', '120px', '0px')],
  ['turns', of('transform', 'rotate(0deg)', 'rotate(180deg)')],
  ['spins', of('rotate', '0deg', '1turn')],
  ['pulses', of('opacity', '1', '0.4', '1')],
  ['moves to and fro', of('transform', 'none', 'translateX(5px)', 'none')],
  ['changes colour', of('background-color', 'red', 'blue')],
  [undefined, of('clip-path', 'inset(0)', 'inset(50%)')],
  [undefined, of('transform', 'var(--from)', 'none')],
  [undefined, of('opacity', '1', '1')],
])('%s: %j', (expected, values) => expect(verb(values)).toBe(expected));

test('a verb follows the direction, and a loop neither comes nor goes', () => {
  const fade = of('opacity', '0', '1');
  expect(verb(fade, { direction: 'reverse' })).toBe('fades out');
  expect(verb(fade, { direction: 'reverse', playbackRate: -1 })).toBe('fades in');
  expect(verb(fade, { iterations: 'infinite' })).toBe('pulses');
});

test.each([
  ['cut at 49%', { state: 'cancelled', cutAt: 0.4925 }],
  ['cut at 49%', { state: 'cancelled', durationMs: 400, delayMs: 50, endMs: 247 }],
  [undefined, { state: 'cancelled', cutAt: 1 }],
  ['stopped', { state: 'cancelled', iterations: 'infinite', endMs: 900 }],
  ['paused', { state: 'paused' }],
  [undefined, { state: 'finished' }],
])('%s: %j', (expected, fields) => expect(fateOf(animation(fields))).toBe(expected));

test.each([
  ['Click on "Save"', {}],
  ['Click on tab "Two"', { label: 'tab "Two"' }],
  ['Typing in textbox "Name"', { type: 'key', label: 'textbox "Name"' }],
  ['Enter key on "Save"', { type: 'key', key: 'Enter' }],
  ['Scroll of page', { type: 'scroll', label: 'page' }],
  ['Drag of div.card', { type: 'drag', label: '', selector: 'main > div.card' }],
])('%s', (expected, fields) => expect(inputName(input(fields))).toBe(expected));
