/** A page that speculation rules prerendered has a frame id of its own until it is shown. */
import { describe, expect, test } from 'vitest';
import { expectRate, MOVING, readMoving } from '../clock/rates';
import { attach, inspect, isFirefox, newPage } from '../support/browser';
import { serve } from '../support/server';
import { rawClient } from './raw-client';

let readyCount = 0;
const site = serve({
  '/ready': (_request, response) => response.end(`${++readyCount}`),
  '/held': 'let go',
});

/** Loads a page with a link to one that is prerendered, and gives what follows the link. */
async function prerender(page, html) {
  const next = site.page(`${MOVING}${html}<script>fetch('/ready')</script>`);
  const before = readyCount;
  await page.goto(
    site.page(`<a href="${next}">next</a>
      <script type="speculationrules">{ "prerender": [{ "urls": ["${next}"] }] }</script>`),
  );
  await expect.poll(() => readyCount).toBe(before + 1);
  /** On a busy machine Puppeteer loses the page as its frames are swapped, so the extension reads it. */
  async function follow() {
    const { driverPage, tabId } = await rawClient(page);
    const evaluate = (work) =>
      driverPage.evaluate(`chrome.scripting
        .executeScript({ target: { tabId: ${tabId} }, world: 'MAIN', func: ${work} })
        .then(([{ result }]) => result)`);
    await page.evaluate(() => void setTimeout(() => document.links[0].click()));
    await expect.poll(() => evaluate(() => location.href)).toBe(next);
    expect(
      await evaluate(() => performance.getEntriesByType('navigation')[0].activationStart),
    ).toBeGreaterThan(0);
    return { evaluate };
  }
  return { next, follow };
}

describe.skipIf(isFirefox)('a prerendered page that is shown', () => {
  test('is a navigation, whose animations run and scrub, and whose held request goes on', async () => {
    const { page, scope } = await inspect();
    const { call } = await rawClient(page);
    await call({ type: 'setOptions', options: { keepAcrossNavigations: false } });
    await scope.setTimeDilation(2);
    await scope.setRules([{ match: { url: '*/held' }, action: { type: 'break', at: 'request' } }]);
    const { next, follow } = await prerender(
      page,
      `<script>const held = fetch('/held').then((response) => response.text())</script>`,
    );
    const { id } = await scope.waitForHeld();
    const navigations = () => call({ type: 'read', table: 'navigations', offset: 0 });
    expect(await navigations()).not.toMatchObject([{ url: next }]);
    const shown = await follow();

    const [held] = await scope.held();
    expect([held.id, held.frameId, held.frameUrl]).toEqual([id, 0, undefined]);
    expect(await navigations()).toMatchObject([{ url: next }]);
    expect((await scope.requests()).map(({ url }) => url)).toContain(next);
    await scope.forward(id);
    expect(await shown.evaluate(() => held)).toBe('let go');

    await expectRate(readMoving(shown), 1 / 2);
    const animations = await scope.animations();
    expect(animations).toMatchObject([{ name: 'move', state: 'running', frameId: 0 }]);
    await scope.scrub([animations[0].id], animations[0].startMs + 50_000);
    expect((await readMoving(shown)()).css).toBeCloseTo(50_080, -3);
  });

  test('is reached even if it was prerendered before the inspection began', async () => {
    const page = await newPage();
    const { follow } = await prerender(page, '');
    const scope = await attach(page, { wireDetails: false });
    await follow();
    await expect.poll(scope.animations).toMatchObject([{ name: 'move', frameId: 0 }]);
  });
});
