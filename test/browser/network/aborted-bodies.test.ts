/** Reading the body of an aborted fetch fails as in a plain tab: with the same error, in the same microtask. */
import { describe, expect, test } from 'vitest';
import { attach, newPage } from '../support/browser';
import { serve } from '../support/server';
import { loadFirst, WAYS } from '../support/ways';

const site = serve({
  '/': '<!doctype html>',
  '/small': (_request, response) => response.writeHead(200, { 'content-length': 9 }).write('{'),
  '/open': (_request, response) =>
    response.writeHead(200, { 'content-type': 'application/octet-stream' }).write('{'),
});

async function readAborted() {
  const outcome = async (promise) => {
    let result: string | undefined;
    let ticks = 0;
    (async () => {
      try {
        result = `gave ${await promise}`;
      } catch (error) {
        result = `${error}`;
      }
    })();
    for (; !result && ticks < 20; ticks++) await null;
    return `${result} after ${ticks}`;
  };
  const seen = {};
  for (const path of ['/small', '/open']) {
    const readers = path === '/small' ? 'text json arrayBuffer blob bytes formData' : 'text';
    for (const key of readers.split(' ')) {
      for (const first of key === 'text' ? ['nothing', 'a wait', 'body', 'clone'] : ['nothing']) {
        const aborter = new AbortController();
        let response = await fetch(`${path}?${key}${first}`, { signal: aborter.signal });
        if (first === 'a wait') await fetch('/');
        if (first === 'body') response.body;
        if (first === 'clone') response = response.clone();
        aborter.abort(key === 'json' ? new RangeError('mine') : undefined);
        seen[`${path} ${key} after ${first}`] = [
          await outcome(response[key]()),
          response.bodyUsed,
          await outcome(response[key]()),
        ];
      }
    }
  }
  return seen;
}

describe.each(WAYS)('$name', (way) => {
  test('with no rule, under a rule, and on a slowed network', async () => {
    const page = await newPage();
    await loadFirst(page, site.url(), way);
    const plain = await page.evaluate(readAborted);
    expect(plain['/small text after nothing'][0]).toMatch(/^AbortError/);
    const scope = await attach(page);
    if (!way.isLate) await page.goto(site.url());
    expect.soft(await page.evaluate(readAborted)).toEqual(plain);
    const action = { type: 'rewrite', responseHeaders: { 'X-Ruled': '1' } };
    await scope.setRules([{ match: { url: '*' }, action }]);
    expect.soft(await page.evaluate(readAborted)).toEqual(plain);
    await scope.setRules([]);
    await scope.setSlowNetwork(true);
    await scope.setTimeDilation(1.2);
    expect.soft(await page.evaluate(readAborted)).toEqual(plain);
  });
});
