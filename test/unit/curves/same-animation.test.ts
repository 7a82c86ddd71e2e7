import { expect, test } from 'vitest';
import { looksAlike, movesAlike } from '../../../core/motion/curves/same-animation';
import { animation, baked } from './records';

test.each([
  ['div#radix-_r_d_', 'div#radix-_r_e_', true],
  ['div#\\:ra\\: > p.title', 'div#\\:rb\\: > p.title', true],
  ['li#\\31 2 > p', 'li#\\37  > p', true],
  ['div#menu', 'div#dialog', false],
  ['div#mui-1 > p.title', 'div#mui-2 > p.body', false],
])('%s and %s: %s', (a, b, alike) => {
  expect(looksAlike(animation({ selector: a }), animation({ selector: b }))).toBe(alike);
});

const fade = (kind, to, durationMs, name = 'opacity') => ({
  ...baked(2, (t) => ({ opacity: `${t ? to : 1 - to}` })),
  ...{ kind, name, durationMs },
});

test.each([
  ['a transition that was shortened', 'css-transition', [1, 90], true],
  ['a transition’s way back by the same rule', 'css-transition', [0, 225], true],
  ['a transition’s quicker exit', 'css-transition', [0, 195], false],
  ['other keyframes', 'css-animation', [1, 225, 'leave'], false],
  ['a Web Animation with other values', 'web-animation', [0.8, 225, ''], true],
  ['a Web Animation of another name', 'web-animation', [1, 225, 'leave'], false],
  ['a Web Animation’s quicker exit', 'web-animation', [0, 195], false],
])('%s', (_name, kind, other, alike) => {
  expect(movesAlike(fade(kind, 1, 225), fade(kind, ...other))).toBe(alike);
});
