import { expect, test } from 'vitest';
import { inspect } from '../support/browser';
import { serve } from '../support/server';

const site = serve();

/** Each element with `data-it` is animated. */
const CASES = [
  ['<button data-it class="css-1x2y3z"><b>Sa</b>ve</button>', 'button "Save"'],
  ['<button aria-label="More"><svg data-it></svg></button>', 'icon in button "More"'],
  ['<div data-it id="radix-_r_d_" class="flex gap-2 sc-a1b2 Card_hero__x7Yz1"></div>', '.hero'],
  ['<div data-it id="spinner"></div>', '#spinner'],
  ['<div data-it data-testid="ball"></div>', 'ball'],
  ['<nav aria-label="Main"><div data-it></div><i></i></nav>', 'div in navigation "Main"'],
  [`<h2 data-it>${'word '.repeat(99)}</h2>`, `heading "${'word '.repeat(8).trim()}…"`],
  ['<label>PIN <input data-it type="password" value="typed"></label>', 'textbox "PIN"'],
  ['<textarea data-it placeholder="Notes">typed</textarea>', 'textbox "Notes"'],
  ['<div contenteditable><p data-it>typed</p></div>', 'textbox'],
  ['<article data-it>Draft <p contenteditable>typed</p></article>', 'article "Draft"'],
  [
    '<p id="said" contenteditable>typed</p><dialog data-it aria-labelledby="said"></dialog>',
    'dialog',
  ],
  ['<form data-it aria-label="Pay"><input name="parentNode"></form>', 'form "Pay"'],
];

test('names elements by what a person sees, and never by what was typed', async () => {
  const { scope } = await inspect(
    site.page(`${CASES.map(([markup]) => markup).join('')}<script>
      document.querySelectorAll('[data-it]').forEach((element, id) => {
        element.__svelte_meta = id ? undefined : { loc: { file: 'x'.repeat(1e5) + '.svelte' } };
        element.animate({ opacity: [0, 1] }, { duration: 9e5, id });
      })</script>`),
  );
  const records = (await scope.animations()).sort((a, b) => a.name - b.name);
  expect(records.map(({ label }) => label)).toEqual(CASES.map(([, label]) => label));
  expect(records[0].component).toHaveLength(40);
});
