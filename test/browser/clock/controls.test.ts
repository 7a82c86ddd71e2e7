import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { newPage } from '../support/browser';
import { reusedTab } from '../support/reused-tab';
import { serve } from '../support/server';
import { WAYS } from '../support/ways';
import { expectRate, medianOf } from './rates';

const site = serve();
const STYLE = `<style>body { margin: 0 } div { width: 40px; height: 40px; background: teal }
  @keyframes move { to { translate: 400px } }</style>`;
const positions = (page) =>
  page.$$eval('div', (boxes) => boxes.map((box) => Math.round(box.getBoundingClientRect().x)));

describe.each(WAYS)('$name', (way) => {
  const tab = reusedTab();
  const open = (html, prepare?) => tab.show(site, way, STYLE + html, prepare);
  const openPaused = (html) => open(html, (scope) => scope.pause());

  test('four steps of 1,300 ms bring a 5,200 ms loop back to the same picture', async () => {
    const { page, scope } = await openPaused(`
    <div style="animation: move 5200ms linear infinite"></div><div id="drawn"></div><div id="ticked"></div>
    <svg><rect width="40" height="40"><animate attributeName="x" to="200" dur="5.2s" repeatCount="indefinite"/></rect></svg>
    <script>
      const start = performance.now();
      (function draw(now) { drawn.style.translate = Math.round((now - start) / 13) % 400 + 'px'; requestAnimationFrame(draw); })(start);
      let ticks = 0;
      setInterval(() => { ticked.style.translate = (++ticks % 52) * 4 + 'px'; }, 100);
    </script>`);
    await scope.step(650);
    const pictures = [await page.screenshot({ encoding: 'base64' })];
    for (let count = 0; count < 4; count++) {
      await scope.step(1300);
      pictures.push(await page.screenshot({ encoding: 'base64' }));
    }
    expect(await positions(page)).toEqual([50, 50, 24]);
    expect(pictures.map((picture) => pictures.indexOf(picture))).toEqual([0, 1, 2, 3, 0]);
  });

  test('what a timer starts inside a step is moved on by the rest of the step', async () => {
    const { page, scope } = await openPaused(
      `<div id="box"></div><script>setTimeout(() => { box.style.animation = 'move 400ms linear'; }, 100)</script>`,
    );
    await scope.step(300);
    expect(await positions(page)).toEqual([200]);
  });

  test('with frameMs, a long step carries GSAP past its lag smoothing, also in a hidden tab', async () => {
    const { page, scope } =
      await openPaused(`<div id="box"></div><script src="/node_modules/gsap/dist/gsap.min.js"></script>
    <script>gsap.to(box, { x: 400, duration: 4, ease: 'none' })</script>`);
    await scope.step(1300, { frameMs: 400 });
    expect(await positions(page)).toEqual([130]);
    await (await newPage()).bringToFront();
    await scope.step(200);
    expect(await positions(page)).toEqual([150]);
  });

  test('bad values are refused, and change nothing', async () => {
    const { scope } = await open('');
    for (const factor of [0, 0.09, 101, -1, Number.NaN, Infinity, '4', undefined]) {
      await expect(scope.setTimeDilation(factor)).rejects.toThrow(RangeError);
    }
    await expect(scope.step()).rejects.toThrow('Pause the page before stepping it');
    await scope.pause();
    for (const ms of [-1, Number.NaN, Infinity])
      await expect(scope.step(ms)).rejects.toThrow(RangeError);
    await scope.detach();
    await expect(scope.pause()).rejects.toThrow('detached');
    await scope.detach();
  });

  test('it pauses when the next animation starts, once', async () => {
    const { page, scope } = await open('<div id="box"></div>');
    await scope.pauseOnNextAnimation();
    await page.evaluate(() => {
      box.style.animation = 'move 100ms linear';
    });
    await expect.poll(() => scope.animations()).toMatchObject([{ state: 'running' }]);
    await sleep(150);
    expect(await positions(page)).toEqual([0]);
    await scope.step(50);
    expect(await positions(page)).toEqual([200]);
    await scope.resume();
    await page.evaluate(() => box.animate({ opacity: 0 }, 50).finished.then(() => {}));
  });

  test('a finished group can be scrubbed both ways, and replayed with its stagger', async () => {
    const { page, scope } = await openPaused(
      [0, 100, 200]
        .map((delay) => `<div style="animation: move 400ms ${delay}ms linear"></div>`)
        .join(''),
    );
    await scope.step(1000);
    const records = await scope.animations();
    expect(records.map(({ state }) => state)).toEqual(['finished', 'finished', 'finished']);
    const ids = records.map(({ id }) => id);
    await scope.resume();
    await scope.scrub(ids, records[0].startMs + 350);
    await sleep(100);
    expect(await positions(page)).toEqual([350, 250, 150]);
    await scope.scrub(ids, records[0].startMs + 150);
    expect(await positions(page)).toEqual([150, 50, 0]);
    expect(await scope.animations()).toEqual(records);
    await scope.endScrub(ids);
    await expect.poll(() => page.evaluate(() => document.getAnimations().length)).toBe(0);

    await scope.pause();
    await scope.replay(ids);
    await scope.step(250);
    expect(await positions(page)).toEqual([250, 150, 50]);
  });

  test('hold frames delivers one frame in N to a loop that only counts them', async () => {
    const { page, scope } = await open(
      `<script>let count = 0; (function loop() { count++; requestAnimationFrame(loop); })()</script>`,
    );
    // An observer of a growing element runs once in each real frame.
    const countIn12Frames = () =>
      page.evaluate(async () => {
        const counts = [];
        const ruler = document.body.appendChild(document.createElement('p'));
        ruler.animate({ width: ['0px', '1000000px'] }, 1_000_000);
        await new Promise((resolve) =>
          new ResizeObserver(() => counts.push(count) === 15 && resolve()).observe(ruler),
        );
        ruler.remove();
        return counts[14] - counts[2];
      });
    await scope.setTimeDilation(4);
    expect(await medianOf(3, countIn12Frames)).toBe(12);
    await scope.setHoldFrames(true);
    expect(await medianOf(3, countIn12Frames)).toBe(3);
  });

  test('a dilation below 1 speeds the page up', async () => {
    const { page, scope } = await open(`<div id="box" style="animation: move 400s linear"></div>`);
    await scope.setTimeDilation(0.25);
    await expectRate(
      () => page.evaluate(() => ({ css: box.getBoundingClientRect().x * 1000, date: Date.now() })),
      4,
    );
  });

  test('commands that overlap all take effect, in order', async () => {
    const { page, scope } = await open('');
    const beforeMs = await page.evaluate('performance.now()');
    await Promise.all([scope.pause(), scope.step(3_600_000), scope.resume()]);
    expect((await page.evaluate('performance.now()')) - beforeMs).toBeGreaterThan(3_600_000);
  });
});
