import fc from 'fast-check';
import { expect, test } from 'vitest';
import { offsetInCode, offsetInSheet } from '../../../core/motion/sources/css-text';
import { specificityOf, subjectOf, withoutStates } from '../../../core/motion/sources/selectors';

/** `‸` marks where the rule starts. */
const found = (marked: string, search) => search(marked.replace('‸', '')) === marked.indexOf('‸');

test.each([
  ['/* .a {} */ /* two */ ‸.a{}', '.a', 0],
  ['.b{content:"} .a {"} ‸.a {}', '.a', 0],
  ["p{background:url(data:,it's;{)}‸.a{} .a{}", '.a', 0],
  ['.a{} @media (x){ ‸.a{} }', '.a', 1],
  ['‸A>b:before,[x=y]:nth-child(odd){}', 'a > b::before, [x="y"]:nth-child(2n+1)', 0],
  ['@-webkit-keyframes k{} ‸@keyframes "k"{}', '@keyframes k', 1],
  ['.a { color: red; ‸.b { } }', '& .b', 0],
  ['.x\\{{} ‸.hover\\:a{}', '.hover\\:a', 0],
])('finds the rule in %s', (marked, head, nth) => {
  expect(found(marked, (css) => offsetInSheet(css, head, nth))).toBe(true);
});

test.each([
  ['css("p .a{transition:1s}\\n‸.a {\\n transition: 1s }")', '.a'],
  ['"‸[x=\\"y\\"]{top:0;transition:1s}"', '[x="y"]'],
  ['["‸@keyframes _ngcontent-%COMP%_fade{"]', '@keyframes _ngcontent-ng-c123_fade'],
])('finds the rule in the script %s', (marked, head) => {
  expect(found(marked, (code) => offsetInCode(code, head))).toBe(true);
});

test('does not choose between two strings that spell a rule', () => {
  expect(offsetInCode('"@keyframes k{}", "@keyframes k{}"', '@keyframes k')).toBeUndefined();
});

test('takes any text', () => {
  const text = fc.string({ unit: fc.constantFrom(...'{};"\'\\/*( a\n[.', 'url(') });
  fc.assert(
    fc.property(text, text, (css, head) => {
      for (const offset of [offsetInSheet(css, head, 0), offsetInCode(css, head)])
        expect(offset ?? 0).toBeLessThanOrEqual(css.length);
    }),
    { seed: 12 },
  );
});

test('takes selectors apart', () => {
  expect(subjectOf('a > :is(b c) [d="e f"].g')).toBe('[d="e f"].g');
  expect(withoutStates('.a\\:hover:hover:not(:focus)')).toBe('.a\\:hover:where(*):where(*)');
  expect(['a', '.a:where(#b)', 'a.b:hover', '#a'].map(specificityOf)).toEqual([1, 1e3, 2001, 1e6]);
});
