import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { beforeAll, describe, expect, test } from 'vitest';
import type { Film, Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { serve } from '../support/server';
import { BOUNCE, SLIDES } from './pages';
import { gifFramesOf, lookAt, play } from './reading';

const site = serve({});
const tabs = sharedTabs();
let page: Page;
let scope: Scope;

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect());
  await page.setViewport({ width: 500, height: 300 });
});

async function slide() {
  await scope.resume();
  await page.goto(site.page(SLIDES));
  await scope.pause();
  await page.click('#go');
}

async function isRunning() {
  const before = await page.evaluate(() => performance.now());
  await sleep(30);
  return (await page.evaluate(() => performance.now())) > before;
}

const near = (value: number, within = 1) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= within, `near ${value}`);

async function expectTrueFrames(count: number) {
  const times = Array.from({ length: count }, (_, index) => near(((index + 1) * 1000) / 60));
  expect(await page.evaluate('frameTimes')).toEqual(times);
}

test('a rate that does not divide 60 still gives the page true frames', async () => {
  await slide();
  const { frames } = await scope.film({ durationMs: 250, fps: 24, selector: '#box' });
  await expectTrueFrames(15);
  const seen = await lookAt(
    page,
    frames.map(({ png }) => png),
  );
  expect(seen.map(({ red }) => red)).toEqual([0, 25, 50, 75, 100, 125, 150].map((x) => near(x)));
  // The box round all the places where the element was.
  expect(seen[0]).toMatchObject({ width: near(190), height: 40 });
});

test('what is refused, cancelled or fails leaves the page as it was found', async () => {
  await scope.resume();
  const refusals = [
    [{ durationMs: 60_000 }, 'the limit is 1,000 frames'],
    [{ durationMs: -1 }, 'durationMs must be'],
    [{ durationMs: 100, fps: 0 }, 'fps must be'],
    [{ durationMs: 100, selector: '#none' }, 'No element matches'],
    [{ durationMs: 100, selector: '<' }, 'is not a CSS selector'],
    [{ durationMs: 100, clip: { x: 0, y: 0, width: 0, height: 9 } }, 'clip must be'],
    [{ durationMs: 100, clip: { x: 900, y: 0, width: 9, height: 9 } }, 'outside the viewport'],
    [{ durationMs: 0, selector: 'script' }, 'never in the viewport'],
  ];
  for (const [options, cause] of refusals) await expect(scope.film(options)).rejects.toThrow(cause);
  expect(await isRunning()).toBe(true);

  for (const wasRunning of [false, true]) {
    await (wasRunning ? scope.resume() : scope.pause());
    const cancel = new AbortController();
    const onProgress = (doneCount) => doneCount === 2 && cancel.abort(new Error('Enough'));
    const filming = scope.film({ durationMs: 1000, signal: cancel.signal, onProgress });
    await expect(scope.film({ durationMs: 0 })).rejects.toThrow('being filmed already');
    await expect(filming).rejects.toThrow('Enough');
    expect(await isRunning()).toBe(wasRunning);
  }

  const stepped = scope.film({ durationMs: 1000, onProgress: () => scope.step(5).catch(() => {}) });
  await expect(stepped).rejects.toThrow('The clock was moved');
  expect(await isRunning()).toBe(true);
});

test('the first picture of motion that was running is of the moment of the pause', async () => {
  await scope.resume();
  await page.goto(site.page(SLIDES));
  await page.evaluate(() => box.animate({ translate: '400px' }, 4000).ready.then(() => {}));
  await sleep(200);
  const { frames } = await scope.film({ durationMs: 100, fps: 20 });
  const lastX = await page.evaluate(() => box.getBoundingClientRect().x);
  const seen = await lookAt(
    page,
    frames.map(({ png }) => png),
  );
  expect(seen.map(({ red }) => red)).toEqual([10, 5, 0].map((back) => near(lastX - back)));
});

test('a bounce in a canvas is traced, and a still page is not', async () => {
  await page.goto(site.page(BOUNCE));
  const still = await scope.film({ durationMs: 100, selector: 'canvas' });
  expect(await still.trace()).toEqual([]);
  await page.click('canvas');
  const film = await scope.film({ durationMs: 450, selector: 'canvas' });
  expect(await film.trace()).toMatchObject([
    { channel: 'y', fit: { name: 'bounceOut' }, durationMs: near(400, 15) },
  ]);
});

describe('a film of 500 ms at 20 fps', () => {
  const PLACES = Array.from({ length: 11 }, (_, index) => near(index * 30));
  let film: Film;

  test('has 11 pictures, each of the frame that was stepped to', async () => {
    await slide();
    film = await scope.film({
      durationMs: 500,
      fps: 20,
      clip: { x: 0, y: 0, width: 401, height: 121 },
    });
    expect(film.frames.map(({ timeMs }) => timeMs)).toEqual(PLACES.map((_, index) => index * 50));
    await expectTrueFrames(30);
    expect(await isRunning()).toBe(false);
    const seen = await lookAt(
      page,
      film.frames.map(({ png }) => png),
    );
    expect(seen).toMatchObject(PLACES.map((x) => ({ width: 401, height: 121, red: x, blue: x })));
    await scope.detach();
  });

  test.each([
    ['webm', 1, 401],
    ['mp4', 2, 402],
  ])('plays as %s at a dilation of %d, after detach', async (format, dilation, width) => {
    expect(await play(page, await film.encode(format, { dilation }))).toMatchObject({
      durationMs: near(550 * dilation, 5),
      first: { width, red: near(0, 2) },
      last: { red: near(300, 2) },
    });
  });

  test('is a GIF, and a strip', async () => {
    const frames = await gifFramesOf(page, await film.encode('gif', { dilation: 3 }));
    expect(frames).toMatchObject(PLACES.map((x) => ({ red: x, blue: x, delayMs: 150 })));
    const [strip] = await lookAt(page, [await film.encode('strip')]);
    expect(strip).toMatchObject({ width: 11 * 401, height: 121, red: 0, corner: 255 });
    await expect(film.encode('avi')).rejects.toThrow('webm, mp4, gif, strip');
    await expect(film.encode('gif', { dilation: 0 })).rejects.toThrow('dilation');
  });
});
