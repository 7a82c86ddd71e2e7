/** What a paste gives, and whose code it is. */
import type { Design } from '../design';

export interface Pasted {
  design: Design;
  durationMs?: number;
  delayMs?: number;
}

export type Library = 'gsap' | 'motion' | 'anime' | 'react-spring' | 'svelte';

/** The surest signs come first. */
const SIGNS: [Library, RegExp][] = [
  ['gsap', /from ['"]gsap/],
  ['motion', /from ['"](framer-)?motion/],
  ['anime', /from ['"]animejs/],
  ['react-spring', /from ['"]@?react-spring/],
  ['svelte', /from ['"]svelte/],
  ['gsap', /\b(gsap|Tween(Max|Lite))\./],
  ['motion', /<(motion|m)\.\w/],
  ['anime', /\b(anime[.(]|waapi\.|eases\.|createTimeline\(|createSpring\()|\bease ?: ?spring\(/],
  ['anime', /\bease ?: ?['"`](in|out|inOut|outIn)([A-Z]\w+)?['"`(]/],
  ['react-spring', /\beasings\.|\buse(Springs?|Trail)\( ?(\{|\(\))/],
  ['svelte', /\b(in|out|transition):\w+(\|\w+)?=\{/],
  // Anyone may give an object one of these names, so it must have no other library's keys.
  ['motion', /^(?!.*\b(easing|tension) ?:).*\btransition ?(= ?\{|:) ?\{/],
  ['react-spring', /^(?!.*\b(ease|stiffness|type) ?:).*\bconfig ?(= ?\{|:) ?\{/],
];

/** The libraries share names that mean different curves, and count time in different units. */
export const libraryOf = (code: string): Library | undefined =>
  SIGNS.find(([, sign]) => sign.test(code))?.[0];
