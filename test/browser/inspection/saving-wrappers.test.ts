/** A wrapper that saves `Reflect.apply`, `call` or `apply` as it runs gets the browser's own. */
import { expect, test } from 'vitest';
import { attach, newPage } from '../support/browser';
import { serve } from '../support/server';

const site = serve({ '/data': '{}' });

const SAVE = 'saved.push([Reflect.apply, Function.prototype.call, (() => {}).apply])';
const WRAPPERS = {
  'itself, and uses apply': [SAVE, 'plain.apply(this, args)', true],
  'in a function that it calls, and uses call': ['save()', 'plain.call(this, ...args)', true],
  'in a function that it calls, and uses call on apply': [
    'save()',
    'Function.prototype.apply.call(plain, this, args)',
    true,
  ],
  'by destructuring, and uses what it saved': [
    'const { apply } = Reflect; saved.push([apply, save.call, save.apply])',
    'apply(plain, this, args)',
    false,
  ],
  'call and apply, and uses Reflect.apply': [
    'saved.push([natives[0], save.call, save.apply])',
    'Reflect.apply(plain, this, args)',
    true,
  ],
};

test.each(Object.entries(WRAPPERS))('it saves them %s', async (_, [save, passOn, isInReach]) => {
  const page = await newPage();
  await page.goto(
    site.page(`<script>
      const present = () => [Reflect.apply, Function.prototype.call, Function.prototype.apply];
      const described = () => JSON.stringify(Object.getOwnPropertyDescriptors(Function.prototype));
      const natives = present(), before = described(), saved = [], plains = [];
      const save = () => ${SAVE};
      for (const [owner, names] of [
        [window, 'fetch setTimeout requestAnimationFrame'],
        [XMLHttpRequest.prototype, 'open send'],
        [EventTarget.prototype, 'addEventListener'],
      ]) for (const name of names.split(' ')) {
        const plain = owner[name];
        plains.push(plain);
        owner[name] = function (...args) {
          ${save};
          if (name === 'fetch') args[1] = { headers: { 'x-added': '1' } };
          return ${passOn};
        };
      }</script>`),
  );
  const scope = await attach(page);
  const seen = await page.evaluate(async () => {
    for (let round = 0; round < 3; round++) {
      await fetch('/data?fetch');
      await new Promise((resolve) => setTimeout(resolve, 1));
      await new Promise((resolve) => requestAnimationFrame(resolve));
      const xhr = new XMLHttpRequest();
      xhr.open('GET', '/data');
      xhr.send();
    }
    return {
      calls: saved.length >= 15,
      foreign: [...saved, present()].flat().filter((each) => !natives.includes(each)).length,
      isRestored: described() === before,
      keys: [...new Set(plains.flatMap(Reflect.ownKeys))].sort(),
    };
  });
  expect(seen).toEqual({ calls: true, foreign: 0, isRestored: true, keys: ['length', 'name'] });
  const rows = (await scope.requests()).filter(({ url }) => url.endsWith('?fetch'));
  // Only from beneath the wrapper can the hooks see the header that it adds.
  expect(rows.map(({ requestHeaders }) => requestHeaders.length)).toEqual(
    Array(3).fill(isInReach ? 1 : 0),
  );
});
