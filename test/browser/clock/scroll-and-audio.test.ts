import { describe, expect, test } from 'vitest';
import { attach, inspect, isFirefox, newPage } from '../support/browser';
import { serve } from '../support/server';
import { loadFirst, show, WAYS } from '../support/ways';
import { medianOf } from './rates';

const site = serve();
const SCROLLERS = `<style>body { height: 5000px } div { height: 100px; overflow: auto } p { height: 500px; margin: 0 }
  #styled { scroll-behavior: smooth } #snap { scroll-snap-type: y mandatory } #snap p { height: 100px; scroll-snap-align: start }</style>
  ${['to', 'by', 'into', 'styled', 'jump', 'snap'].map((id) => `<div id="${id}">${'<p></p>'.repeat(12)}</div>`).join('')}
  <button id="go" style="position: fixed; top: 0">Go</button>
  <script>
    var ends = [], read = () => [scrollY, ...[...document.querySelectorAll('div')].map((box) => box.scrollTop)].map(Math.round);
    addEventListener('scrollend', ({ target }) => ends.push(target.id ?? 'page'), true);
    go.onclick = () => {
      const behavior = 'smooth';
      to.scrollTo({ top: 1000, behavior });
      by.scrollBy({ top: 1000, behavior });
      into.children[2].scrollIntoView({ behavior });
      styled.scrollTop = 1000;
      jump.scrollTop = 1000;
      snap.scrollTo({ top: 990, behavior });
      scrollTo({ top: 1000, behavior });
    };
  </script>`;
const read = (page) => page.evaluate('read()');
const ALL_THERE = Array(7).fill(1000);

let audioCheck: Promise<boolean> | undefined;
async function startsAudio() {
  const page = await newPage();
  await page.goto(site.page(''));
  return page.evaluate(() =>
    Promise.race([
      new AudioContext().resume().then(() => true),
      new Promise((resolve) => setTimeout(resolve, 1000, false)),
    ]),
  );
}
function hasAudio() {
  audioCheck ??= isFirefox ? startsAudio() : Promise.resolve(true);
  return audioCheck;
}

describe.each([WAYS[0], WAYS[2]])('$name', (way) => {
  test('a smooth scroll pauses and steps, ends once, and has a row', async () => {
    const page = await newPage();
    const scope = await show({ page, site, way }, SCROLLERS, (each) => each.pause());
    await page.click('#go');
    await page.screenshot();
    expect(await read(page)).toEqual([0, 0, 0, 0, 0, 1000, 0]);
    await scope.step(110);
    const [partPx, ...others] = await read(page);
    expect(partPx).toBeGreaterThan(100);
    expect(partPx).toBeLessThan(900);
    expect(others).toEqual([partPx, partPx, partPx, partPx, 1000, partPx]);
    expect(await page.evaluate('[ends, document.getAnimations().length]')).toEqual([['jump'], 0]);

    await scope.step(900);
    expect(await read(page)).toEqual(ALL_THERE);
    const smooth = ['by', 'into', 'snap', 'styled', 'to'];
    await expect
      .poll(() => page.evaluate('ends.toSorted()'))
      .toEqual([...smooth, 'jump', 'page'].sort());
    const rows = await scope.animations();
    expect(rows.map(({ selector }) => selector.split('#').at(-1)).sort()).toEqual(
      [...smooth, 'html'].sort(),
    );
    await expect(scope.scrub([rows[0].id], 50)).rejects.toThrow('It is a scroll');
    for (const row of rows) {
      expect(row).toMatchObject({
        kind: 'script',
        name: 'scroll',
        properties: ['scroll-top'],
        state: 'finished',
        cause: { kind: 'input' },
      });
      expect(row.durationMs).toBeGreaterThan(400);
      expect(row.durationMs).toBeLessThan(700);
    }
  });

  test('a pause suspends Web Audio behind the page’s back', async ({ skip }) => {
    skip(!(await hasAudio()), 'Firefox runs no AudioContext on a machine with no sound output.');
    const page = await newPage();
    const url = site.page(`<script>
      var heard = [], audio = new AudioContext(), idle = new AudioContext();
      audio.createOscillator().connect(audio.destination);
      idle.suspend();
    </script>`);
    if (way.isLate) await loadFirst(page, url, way);
    const scope = await attach(page);
    if (!way.isLate) await page.goto(url);
    const seconds = () => page.evaluate('audio.currentTime');
    const isMoving = async () => {
      const before = await seconds();
      await new Promise((resolve) => setTimeout(resolve, 100));
      return (await seconds()) > before;
    };
    const expectStill = async () => {
      await expect.poll(isMoving).toBe(false);
      // A stall looks like a stop too, so it must stay so.
      expect(await medianOf(3, isMoving)).toBe(false);
    };
    const shown = () => page.evaluate('[audio.state, idle.state, ...heard]');
    await expect.poll(isMoving).toBe(true);
    await page.evaluate('void (audio.onstatechange = () => heard.push(audio.state))');

    await scope.pause();
    await expectStill();
    expect(await shown()).toEqual(['running', 'suspended']);
    await scope.resume();
    await expect.poll(isMoving).toBe(true);
    expect(await shown()).toEqual(['running', 'suspended']);

    await scope.pause();
    await page.evaluate('void audio.suspend()');
    await expect.poll(shown).toEqual(['suspended', 'suspended', 'suspended']);
    await page.evaluate('void audio.resume()');
    await expect.poll(shown).toEqual(['running', 'suspended', 'suspended', 'running']);
    await expectStill();
    await scope.detach();
    await expect.poll(isMoving).toBe(true);
    expect(await shown()).toEqual(['running', 'suspended', 'suspended', 'running']);
  });
});

test('at normal speed scrolling has a row too, and a slowed scroll arrives after a detach', async () => {
  const { page, scope } = await inspect(site.page(SCROLLERS));
  await page.evaluate(`to.scrollTo({ top: 5000, behavior: 'smooth' })`);
  const rows = async () =>
    (await scope.animations()).map(({ selector, keyframes }) => [
      selector.split('#').at(-1),
      keyframes.at(-1).values['scroll-top'],
    ]);
  const ends = () => expect.poll(async () => Object.fromEntries(await rows()));
  await ends().toEqual({ to: '5000px' });

  // Stepped, since writes that a slow frame keeps apart are jumps.
  await scope.pause();
  await page.evaluate(`void (async () => {
    for (let frame = 1; frame <= 10; frame++) {
      await new Promise(requestAnimationFrame);
      jump.scrollTop = frame * 20;
    }
  })()`);
  await scope.step(192, { frameMs: 16 });
  await scope.resume();
  await ends().toEqual({ to: '5000px', jump: '200px' });

  await page.evaluate('to.scrollTop = 0');
  await scope.setTimeDilation(100);
  await page.click('#go');
  await expect.poll(async () => (await read(page))[0]).toBeGreaterThan(0);
  expect((await read(page))[0]).toBeLessThan(500);
  await scope.detach();
  await expect.poll(() => read(page)).toEqual(ALL_THERE);
});
