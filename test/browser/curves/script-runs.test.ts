import { beforeAll, describe, expect, test, vi } from 'vitest';
import type { AnimationRecord } from '../../../driver/puppeteer';
import { medianOf } from '../clock/rates';
import { inspect, sharedTabs } from '../support/browser';
import { serve } from '../support/server';

const site = serve();
const tabs = sharedTabs();

const BOXES =
  'bounce power width spring native hand elastic colour stagger0 stagger1 stagger2 wobble once still twice'.split(
    ' ',
  );

const LIBRARIES = `
<style>div { width: 20px; height: 20px; background: rgb(200, 0, 0) }</style>
${BOXES.map((id) => `<div id="${id}"></div>`).join('')}
<svg><circle id="dot" cx="10" cy="10" r="5"/></svg><p id="host"></p>
<script src="/node_modules/gsap/dist/gsap.min.js"></script>
<script src="/node_modules/motion/dist/motion.js"></script>
<script src="/node_modules/animejs/dist/bundles/anime.umd.min.js"></script>
<script>
  const $ = (id) => document.getElementById(id);
  const inner = $('host').attachShadow({ mode: 'closed' }).appendChild(document.createElement('b'));
  inner.id = 'inner';
  function tween(durationMs, draw) {
    let startMs;
    requestAnimationFrame(function frame(nowMs) {
      const t = Math.min(1, (nowMs - (startMs ??= nowMs)) / durationMs);
      draw(t);
      if (t < 1) requestAnimationFrame(frame);
    });
  }
  const move = (id, progress) => { $(id).style.transform = 'translateX(' + 300 * progress + 'px)'; };
  function table() {
    gsap.to('#bounce', { x: 300, duration: 1, ease: 'bounce.out' });
    // Motion hands a spring to the browser, unless it has to call back in each frame.
    const spring = { type: 'spring', mass: 1, stiffness: 100, damping: 10 };
    Motion.animate('#spring', { x: 300 }, { ...spring, onUpdate() {} });
    Motion.animate('#native', { x: 300 }, spring);
    tween(1000, (t) => move('hand', 1 - Math.exp(-t / 0.15) * Math.cos(19.4 * t)));
    anime.animate('#elastic', { x: 300, duration: 1000, ease: 'outElastic' });
  }
  function others() {
    gsap.to('#power', { y: 90, rotation: 45, opacity: 0.2, duration: 0.6, ease: 'power2.inOut' });
    gsap.to('#width', { width: 300, duration: 0.8, ease: 'back.out' });
    gsap.to('#colour', { backgroundColor: '#00f', duration: 0.5, ease: 'none' });
    gsap.to('#dot', { attr: { cx: 200 }, duration: 0.5, ease: 'sine.inOut' });
    gsap.to(inner, { opacity: 0, duration: 0.5, ease: 'power1.in' });
    gsap.from('[id^=stagger]', { y: 40, duration: 0.4, delay: 0.1, stagger: 0.16, ease: 'power2.out' });
    tween(1000, (t) => move('wobble', t + 0.1 * Math.sin(6 * Math.PI * t)));
    tween(900, (t) => move('still', t < 1 / 3 ? 1.5 * t : t < 2 / 3 ? 0.5 : 1.5 * t - 0.5));
    tween(200, (t) => move('twice', t));
    setTimeout(() => tween(200, (t) => move('twice', 1 - t)), 1100);
    Object.assign($('once').style, { left: '1px', top: '2px', opacity: 0.5, width: '30px' });
  }
</script>`;

const on = (records, id) => records.filter(({ selector }) => selector.endsWith(`#${id}`));
const peak = ({ samples }) => Math.max(...samples.map(([, progress]) => progress));
const expectNear = (value, wanted, margin) => {
  expect(value).toBeGreaterThanOrEqual(wanted - margin);
  expect(value).toBeLessThanOrEqual(wanted + margin);
};

const whenFinished = (scope, count) =>
  vi.waitFor(
    async () => {
      const records = await scope.animations();
      const runs = records.filter(({ kind, state }) => kind === 'script' && state === 'finished');
      expect(runs.map(({ selector }) => selector)).toHaveLength(count);
      return records;
    },
    { interval: 300, timeout: 20_000 },
  );

describe('real libraries, stepped so that no frame is dropped', () => {
  let records: AnimationRecord[];
  const only = (id) => {
    expect(on(records, id)).toHaveLength(1);
    return on(records, id)[0];
  };
  beforeAll(async () => {
    const { page, scope } = await tabs.inspect();
    // GSAP and anime.js date a tween from their last tick, so no time may pass after that.
    await scope.pause();
    await page.goto(site.page(LIBRARIES));
    await page.evaluate('table(), others()');
    await scope.step(1600, { frameMs: 16 });
    await scope.step(500);
    records = await whenFinished(scope, 16);
  });

  test('GSAP bounce.out is bounceOut, and lasts its second', () => {
    const record = only('bounce');
    expect(record).toMatchObject({
      kind: 'script',
      properties: ['transform'],
      fit: { name: 'bounceOut' },
    });
    expectNear(record.durationMs, 1000, 40);
    expect(record.fit.error).toBeLessThan(0.005);
    expect([record.samples[0], record.samples.at(-1)]).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  test.each([
    ['spring', 0.5],
    ['native', 0.5],
    ['hand', 0.325],
  ])('#%s is a spring with a damping ratio of %f', (id, ratio) => {
    expect(only(id).fit.name).toBe('spring');
    expectNear(only(id).fit.dampingRatio, ratio, 0.02);
  });

  test('anime.js elastic keeps its overshoot', () => {
    expectNear(peak(only('elastic')), 1.37, 0.1);
    expect(only('elastic').fit.name).toBe('elasticOut');
  });

  test.each([
    ['power', 'easeInOutCubic', ['opacity', 'transform']],
    ['width', 'easeOutBack', ['width']],
    ['colour', 'linear', ['background-color']],
    ['dot', 'easeInOutSine', ['cx']],
    ['inner', 'easeInQuad', ['opacity']],
  ])('#%s is %s on %j', (id, name, properties) => {
    expect(only(id).fit?.name).toBe(name);
    expect(only(id).properties.toSorted()).toEqual(properties);
  });

  test('a stagger’s runs start when they move, not when their first values were set', () => {
    const runs = [0, 1, 2].map((index) => only(`stagger${index}`));
    for (const [index, run] of runs.entries()) {
      expectNear(run.startMs - runs[0].startMs, 160 * index, 20);
      expectNear(run.durationMs, 400, 40);
      expect(run.fit.name).toBe('easeOutCubic');
    }
  });

  test('a motion that no curve fits has samples and no name', () => {
    expect(only('wobble').samples.length).toBeGreaterThan(50);
    expect(only('wobble').fit).toBeUndefined();
  });

  test('a still moment keeps a run whole, a long rest parts two, and one write is none', () => {
    expectNear(only('still').durationMs, 900, 40);
    expect(on(records, 'twice').map(({ fit }) => fit.name)).toEqual(['linear', 'linear']);
    expect(on(records, 'once')).toEqual([]);
  });
});

test('slowed, runs are measured in page time', async () => {
  const { page, scope } = await inspect();
  await scope.setTimeDilation(4);
  await page.goto(site.page(LIBRARIES));
  await page.evaluate('table()');
  const records = await whenFinished(scope, 4);
  const [bounce] = on(records, 'bounce');
  expect(bounce.fit.name).toBe('bounceOut');
  expectNear(bounce.durationMs, 1000, 250);
  expectNear(on(records, 'spring')[0].fit.dampingRatio, 0.5, 0.05);
});

test('an endless run is one record with few samples, however large its steps', async () => {
  const { page, scope } = await inspect(site.page('<div id="box"></div>'));
  await scope.pause();
  await page.evaluate(() => {
    const box = document.querySelector('div');
    const turn = () => box.style.setProperty('rotate', `${performance.now()}deg`);
    requestAnimationFrame(function frame() {
      turn();
      requestAnimationFrame(frame);
    });
    window.turnOften = () => setInterval(turn, 10);
  });
  for (let count = 0; count < 5; count++) await scope.step(1000);
  await page.evaluate('turnOften()');
  await scope.step(10_000);
  const [record, ...others] = await scope.animations();
  expect(others).toEqual([]);
  expect(record).toMatchObject({ state: 'running', properties: ['rotate'] });
  expectNear(record.durationMs, 14_000, 100);
  expectNear(record.samples.length, 170, 71);
});

test('a canvas loop is one row, a buffer or a single drawing is none, and the page is idle after', async () => {
  const { page, scope } = await inspect(
    site.page(`
    <canvas id="flat"></canvas><canvas id="bitmap"></canvas><canvas id="handed"></canvas>
    <canvas id="gl"></canvas><canvas id="once"></canvas>
    <script>
      const contextOf = (id, type) => document.getElementById(id).getContext(type);
      const buffer = new OffscreenCanvas(10, 10);
      const handed = document.getElementById('handed').transferControlToOffscreen().getContext('2d');
      const gl = contextOf('gl', 'webgl');
      for (let count = 0; count < 9; count++) contextOf('once', '2d').fillRect(0, 0, 5, 5);
      let frames = 0;
      const draw = () => requestAnimationFrame(() => {
        for (const context of [contextOf('flat', '2d'), handed, buffer.getContext('2d')]) context.fillRect(0, 0, 5, 5);
        contextOf('bitmap', 'bitmaprenderer').transferFromImageBitmap(buffer.transferToImageBitmap());
        gl?.clear(gl.COLOR_BUFFER_BIT);
        if (++frames < 10) draw();
      });
    </script>`),
  );
  await scope.pause();
  const hasWebGl = await page.evaluate('draw(), !!gl');
  await scope.step(800, { frameMs: 50 });
  await scope.step(200);
  const records = await whenFinished(scope, hasWebGl ? 4 : 3);
  expect(Object.fromEntries(records.map(({ selector, name }) => [selector, name]))).toEqual({
    'canvas#flat': '2D canvas',
    'canvas#handed': '2D canvas',
    'canvas#bitmap': 'bitmap canvas',
    ...(hasWebGl && { 'canvas#gl': 'WebGL canvas' }),
  });
  for (const record of records) {
    expect(record).toMatchObject({ kind: 'script', canvas: true });
    expectNear(record.durationMs, 450, 10);
  }

  // Frame requests are numbered in one series, so a loop of ours would show between two of the page's.
  await scope.resume();
  const requestsBetween = () =>
    page.evaluate(async () => {
      const first = requestAnimationFrame(() => {});
      await new Promise((resolve) => setTimeout(resolve, 150));
      return requestAnimationFrame(() => {}) - first - 1;
    });
  await expect.poll(requestsBetween).toBe(0);
  // A stall looks like a rest too, so it must stay so.
  expect(await medianOf(3, requestsBetween)).toBe(0);
});
