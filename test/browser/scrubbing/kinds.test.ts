import type { Page } from 'puppeteer-core';
import { afterEach, beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { serve } from '../support/server';

const site = serve();
const tabs = sharedTabs();
let page: Page;
let scope: Scope;

const HTML = `
<style>
  body { margin: 0 } div { width: 20px; height: 20px } svg { display: block }
  @keyframes slide { to { translate: 400px } }
  .slides { animation: slide 400ms linear } .stays { animation-fill-mode: forwards }
</style>
${['box', 'twice', 'css', 'filled', 'web', 'faded'].map((id) => `<div id="${id}"></div>`).join('')}
<svg width="600" height="20"><polygon id="shape" points="0,0 10,0 10,10"/></svg>
<svg id="drawing" width="600" height="40">
  <rect id="bar" width="10" height="10"><animate id="smil" attributeName="x" from="0" to="400" dur="400ms" begin="indefinite" fill="freeze"/></rect>
  <rect id="later" width="10" height="10"><animate id="next" attributeName="x" to="90" dur="100ms" begin="indefinite" fill="freeze"/></rect>
</svg>
<canvas id="canvas"></canvas>
<script src="/node_modules/gsap/dist/gsap.min.js"></script>
<script>
  const heard = [];
  for (const type of ['animationstart', 'animationend', 'beginEvent', 'endEvent'])
    document.addEventListener(type, ({ target }) => heard.push(type + ' ' + target.id), true);
  const linear = { duration: 0.4, ease: 'none', onComplete: () => heard.push('complete') };
  const frames = () => new Promise((resolve) => {
    // The page's own frames are paused, and an observer's are not.
    let count = 0;
    const probe = document.body.appendChild(document.createElement('p'));
    new IntersectionObserver((_, observer) => {
      observer.unobserve(probe);
      if (++count < 3) observer.observe(probe);
      else resolve(probe.remove());
    }).observe(probe);
  });
</script>`;

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect());
  await page.goto(site.page(HTML));
  await scope.pause();
});

afterEach(async () => {
  const ids = await scope.animations().then(
    (all) => all.map(({ id }) => id),
    () => [],
  );
  if (ids.length > 0) await scope.endScrub(ids);
});

const lefts = (...ids) =>
  page.evaluate(
    (ids) => ids.map((id) => document.getElementById(id).getBoundingClientRect().left),
    ids,
  );
/** A script's first sample is up to a frame after its start. */
const near = (...values) => values.map((value) => expect.closeTo(value, -1.7));
const heard = () => page.evaluate('frames().then(() => heard.splice(0))');
const html = () => page.evaluate(() => document.body.innerHTML);

async function play(script: string, ms: number) {
  // GSAP dates a tween from its last tick.
  await scope.step(20);
  await scope.clear();
  await page.evaluate(`${script}; 0`);
  await scope.step(ms, { frameMs: 20 });
  await heard();
  const records = await scope.animations();
  const startMs = Math.min(...records.map((record) => record.startMs));
  return { records, startMs, ids: records.map(({ id }) => id) };
}

test('GSAP, SMIL and CSS scrub and replay as one, unheard, and leave the page as it was', async () => {
  const MOVERS = ['box', 'shape', 'bar', 'css', 'filled', 'web'];
  const { records, ids, startMs } = await play(
    `gsap.to('#box', { x: 400, ...linear });
    gsap.to('#shape', { attr: { points: '400,0 410,0 410,10' }, ...linear });
    smil.beginElement();
    next.beginElementAt(0.45);
    css.className = 'slides';
    filled.className = 'slides stays';
    web.animate({ translate: '400px' }, { duration: 400, fill: 'forwards' }).onfinish = () => heard.push('finish')`,
    1000,
  );
  expect(records.map(({ state }) => state)).toEqual(Array(7).fill('finished'));
  const [before, atRest] = [await html(), await lefts(...MOVERS, 'later')];
  expect(atRest).toEqual([400, 400, 400, 0, 400, 400, 90]);

  for (const ms of [310, 5000, -100, 130]) {
    await scope.scrub(ids, startMs + ms);
    const expected = ms > 400 ? atRest.slice(0, -1) : MOVERS.map(() => Math.max(ms, 0));
    expect(await lefts(...MOVERS), `at ${ms}`).toEqual(near(...expected));
    expect(await heard()).toEqual([]);
  }
  await scope.endScrub(ids);
  expect(await lefts(...MOVERS, 'later')).toEqual(atRest);
  await scope.step(100);
  expect([await html(), await heard()]).toEqual([before, []]);
  expect(await scope.animations()).toEqual(records);

  const ours = records.filter(({ kind }) => /script|smil/.test(kind)).map(({ id }) => id);
  await scope.replay(ours);
  await scope.step(200);
  expect(await lefts('box', 'shape', 'bar')).toEqual(near(200, 200, 200));
  await scope.resume();
  await expect.poll(() => lefts(...MOVERS, 'later')).toEqual(atRest);
  await expect.poll(() => page.evaluate('drawing.animationsPaused()')).toBe(false);
  await scope.pause();
  expect([await html(), await heard()]).toEqual([before, []]);
  expect(await scope.animations()).toEqual(records);
});

test('what is still playing goes on from where it was, and ends once', async () => {
  await page.evaluate(`css.className = ''; css.offsetWidth`);
  const { ids, startMs } = await play(
    `gsap.fromTo('#box', { x: 0 }, { x: 400, ...linear });
    smil.beginElement();
    next.beginElementAt(0.45);
    css.className = 'slides';
    web.animate({ translate: ['0px', '400px'] }, 400).finished.then(() => heard.push('finished'))`,
    200,
  );
  const MOVERS = ['box', 'bar', 'css', 'web'];
  const before = await lefts(...MOVERS);
  await scope.scrub(ids, startMs + 5000);
  expect(await lefts(...MOVERS)).toEqual(near(200, 400, 400, 400));
  expect(await heard()).toEqual([]);
  await scope.scrub(ids, startMs + 80);
  expect(await lefts(...MOVERS)).toEqual(near(80, 80, 80, 80));
  await scope.endScrub(ids, { restore: true });
  expect(await lefts(...MOVERS)).toEqual(before.map((left) => expect.closeTo(left, 0)));
  expect(await heard()).toEqual([]);
  await scope.step(300, { frameMs: 20 });
  expect((await heard()).sort()).toEqual([
    'animationend css',
    'beginEvent next',
    'complete',
    'endEvent smil',
    'finished',
  ]);
});

test('unless it is restored, a Web Animation goes on from the scrubbed moment', async () => {
  const { ids, startMs } = await play(`web.animate({ translate: ['0px', '400px'] }, 400)`, 200);
  await scope.scrub(ids, startMs + 40);
  await scope.endScrub(ids);
  await scope.step(60);
  expect(await lefts('web')).toEqual([expect.closeTo(100, 0)]);
  await scope.step(300);
});

test('of two runs on one element, the one that had begun shows', async () => {
  const { records, ids } = await play(
    `gsap.timeline().to('#twice', { x: 200, duration: 0.2, ease: 'none' }).to('#twice', { x: 0, duration: 0.2, ease: 'none' }, 0.8)`,
    1040,
  );
  const [first, second] = records;
  await scope.scrub(ids, first.startMs + 60);
  expect(await lefts('twice')).toEqual(near(70));
  await scope.scrub(ids, second.startMs + 40);
  expect(await lefts('twice')).toEqual(near(150));
  await scope.endScrub(ids);
});

test('a canvas and an element that is not displayed are refused, with the reason', async () => {
  const { records } = await play(
    `gsap.to('#faded', { opacity: 0, duration: 0.1, onComplete: () => { faded.hidden = true } });
    gsap.to({}, { duration: 0.1, onUpdate: () => canvas.getContext('2d').fillRect(0, 0, 9, 9) })`,
    160,
  );
  const idsOf = (selector) =>
    records.filter((record) => record.selector.includes(selector)).map(({ id }) => id);
  await expect(scope.scrub(idsOf('#canvas'), 0)).rejects.toThrow('drawn in a canvas');
  await expect(scope.replay(idsOf('#faded'))).rejects.toThrow('no longer displayed');
});

test('detaching in the midst of a scrub puts the page back', async () => {
  const { ids, startMs } = await play(
    `gsap.to('#shape', { attr: { points: '0,0 10,0 10,10' }, ...linear });
    gsap.to('#box', { x: 0, ...linear });
    smil.beginElement()`,
    440,
  );
  await scope.scrub(ids, startMs + 100);
  expect(await lefts('box', 'shape', 'bar')).toEqual(near(300, 300, 100));
  await scope.detach();
  await expect.poll(() => lefts('box', 'shape', 'bar')).toEqual([0, 0, 400]);
  await expect.poll(() => page.evaluate('drawing.animationsPaused()')).toBe(false);
});
