/** A page that fakes its own timers, as a test or a story does, keeps full control of them. */
import { beforeAll, describe, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { attach, newPage, sharedTabs } from '../support/browser';
import { bundle } from '../support/bundle';
import { serve } from '../support/server';

const site = serve({
  '/app.js': async (_request, response) =>
    response.end((await bundle(new URL('fake-timers.js', import.meta.url)))['app.js']),
  '/': '<!doctype html><meta charset="utf-8"><script src="/app.js"></script>',
});
const tabs = sharedTabs();

/** Each leaves the page with fakes installed. */
const ORDERS = {
  'attached before the load': ['attach', 'load', 'install'],
  'attached before they are installed': ['load', 'attach', 'install'],
  'attached after they are installed': ['load', 'install', 'attach'],
};

describe('Sinon’s fake timers', () => {
  const plain = [];

  beforeAll(async () => {
    const page = await tabs.newPage();
    await page.goto(site.url());
    await page.evaluate('installFakes()');
    for (let round = 0; round < 3; round++)
      plain.push(await page.evaluate('useFakes(), tick(600)'));
    expect(plain[0].map((entry) => entry[0])).toEqual(
      expect.arrayContaining(['timeout', 'interval', 'second frame']),
    );
  });

  test.each(Object.entries(ORDERS))('run as in a plain tab, %s', async (_, order) => {
    const page = await newPage();
    const run = (code) => page.evaluate(code);
    let scope: Scope;
    for (const step of order) {
      if (step === 'attach') scope = await attach(page);
      else if (step === 'load') await page.goto(site.url());
      else await run('window.origin0 = performance.timeOrigin, installFakes()');
    }
    expect(await run('useFakes(), tick(600)')).toEqual(plain[0]);
    await scope.setTimeDilation(5);
    expect(await run('useFakes(), tick(600)')).toEqual(plain[1]);
    await scope.pause();
    await run('useFakes()');
    await scope.step(1000, { frameMs: 500 });
    expect(await run('tick(600)')).toEqual(plain[2]);

    // The real ones are ours again once the page has them back.
    await run('clock.uninstall(), 0');
    await scope.step(1);
    const READ = `[Date.now(), +new Date(), Temporal.Now.instant().epochMilliseconds, Math.round(performance.now())]`;
    await run(`window.ran = [];
      setTimeout(() => ran.push('timer'), 60_000);
      requestAnimationFrame(() => ran.push('frame')), 0`);
    const before = await run(READ);
    await scope.requests();
    expect(await run('ran')).toEqual([]);
    await scope.step(60_000, { frameMs: 60_000 });
    expect(await run('ran.sort()')).toEqual(['frame', 'timer']);
    for (const [index, afterMs] of (await run(READ)).entries())
      expect(Math.abs(afterMs - before[index] - 60_000)).toBeLessThanOrEqual(1);
    expect(await run('Math.abs(performance.timeOrigin - origin0)')).toBeLessThan(60_000);
  });
});

test('mocks that call back at once, and a date that stands still, are left alone', async () => {
  const page = await newPage();
  await page.goto(
    site.page(`<script>
      window.setTimeout = window.requestAnimationFrame = (callback) => (callback(7), 1);
      Date.now = performance.now = () => 42;</script>`),
  );
  const scope = await attach(page);
  await scope.pause();
  await page.evaluate(`window.log = [];
    setTimeout((given) => log.push(given), 50);
    requestAnimationFrame((given) => log.push(given))`);
  await scope.step(100, { frameMs: 100 });
  expect(await page.evaluate('[log, Date.now(), performance.now()]')).toEqual([[7, 7], 42, 42]);
});
