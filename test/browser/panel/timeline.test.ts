import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test, vi } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { centreOf, click, drag, press } from '../support/gestures';
import { axeViolations, isPressed, rowNames, settled, textOf, textsOf } from '../support/panel';
import { serve } from '../support/server';

const PAGE = `
<style>
  div { width: 40px; height: 40px; background: teal }
  .on { animation: spin 1s steps(4) infinite }
  @keyframes spin { to { rotate: 1turn } }
</style>
<div id="spinner"></div><div id="a"></div><div id="b"></div><div id="c"></div>`;

const site = serve({ '/api/cart.json': '{"items":[]}' });
const tabs = sharedTabs();
let page: Page;
let scope: Scope;
let panel: Page;

const detail = () => textOf(panel, '.timeline-detail');
const selectRow = (type, text) =>
  click(panel, `.virtual-row.${type} :is(.row-name, .row-note)`, text);
const selectedName = () => textOf(panel, '[aria-selected=true] .row-name');
const opacities = () =>
  page.$$eval('#a, #b, #c', (boxes) => boxes.map((box) => Number(getComputedStyle(box).opacity)));

/** Where the strong colour of a row's bar begins and ends, in the panel's own pixels. */
async function paintedBar(type, text) {
  await settled(panel);
  return panel.evaluate(
    (selector, words) => {
      const row = [...document.querySelectorAll(selector)].findLast((each) =>
        each.textContent.includes(words),
      );
      const canvas = document.querySelector('.timeline-bars canvas');
      const box = canvas.getBoundingClientRect();
      const { y, height } = row.getBoundingClientRect();
      const { data } = canvas.getContext('2d').getImageData(0, y - box.y, canvas.width, height);
      const coloured = [];
      for (let at = 0; at < data.length; at += 4) {
        const [red, green, blue, alpha] = data.subarray(at, at + 4);
        const spread = Math.max(red, green, blue) - Math.min(red, green, blue);
        if (alpha > 100 && spread > 70) coloured.push(box.x + ((at / 4) % canvas.width));
      }
      return { left: Math.min(...coloured), right: Math.max(...coloured), y: y + height / 2 };
    },
    `.virtual-row.${type}`,
    text,
  );
}

const onPixel = ({ x, y }) => ({ x: Math.round(x), y: Math.round(y) });
const dragBetween = (from, to) => drag(panel, onPixel(from), onPixel(to));

// On a paused clock every time is exact: a response, a spinner that stops 400 ms later, a stagger.
// Each is too long after the last to be taken for its effect.
beforeAll(async () => {
  ({ page, scope } = await tabs.inspect());
  await scope.pause();
  await page.goto(site.page(PAGE));
  await page.evaluate(() => spinner.classList.add('on'));
  await scope.step(600);
  await page.evaluate(async () => void (await (await fetch('/api/cart.json')).text()));
  await vi.waitUntil(
    async () =>
      (await scope.requests()).some(({ kind, state }) => kind === 'fetch' && state === 'done'),
    15_000,
  );
  await scope.step(400);
  await page.evaluate(() => spinner.classList.remove('on'));
  await vi.waitUntil(async () => (await scope.animations())[0]?.state === 'cancelled', 15_000);
  await scope.step(200);
  await page.evaluate(() => {
    for (const [index, box] of [a, b, c].entries()) {
      box.animate(
        { opacity: [0, 1] },
        { id: 'appear', duration: 1000, delay: index * 100, fill: 'both' },
      );
    }
  });
  await scope.step(1500);
  await scope.animations();
  panel = tabs.keep(await scope.openPanel({ theme: 'light' }));
});

test('lists animations and requests in order, and names a stagger by its step', async () => {
  const folded = ['#spinner spins spin', 'GET /api/cart.json 200', '3 × element fades in appear'];
  await expect.poll(() => rowNames(panel)).toEqual(folded);
  expect(await textsOf(panel, '.row-summary')).toEqual([
    expect.stringContaining('1 s × ∞ · steps(4) · stopped'),
    expect.stringContaining('0 ms · 200'),
    expect.stringContaining('1.2 s in all · stagger 100 ms · linear'),
  ]);
  await press(panel, 'Unfold');
  await expect
    .poll(() => rowNames(panel))
    .toEqual([...folded, '#a fades in appear', '#b fades in appear', '#c fades in appear']);
  await expect
    .poll(() => textsOf(panel, '.mark.navigation'))
    .toEqual([page.url().replace('http://', '')]);
});

test('a measure from the response to the spinner’s end reads 400 ms, as its details do', async () => {
  await expect.poll(async () => (await paintedBar('request', 'cart')).right).toBeGreaterThan(0);
  const [response, spinner] = [
    await paintedBar('request', 'cart'),
    await paintedBar('animation', 'spin'),
  ];
  await press(panel, 'Measure');
  await dragBetween({ x: response.right, y: response.y }, { x: spinner.right - 2, y: spinner.y });
  await expect.poll(() => textOf(panel, '.measure')).toBe('400 ms');
  await panel.keyboard.press('Escape');
  await selectRow('animation', 'spin');
  await expect.poll(detail).toMatch(/End\s+[\d.]+ s, 400 ms after\s+GET \/api\/cart.json/);
  expect(await detail()).toMatch(/Iterations\s+infinite\s+Easing\s+steps\(4\)/);
  expect(await detail()).toMatch(/Keyframes\s+rotate.*100%\s+(1turn|360deg)/s);
  await press(panel, 'Close the details');
});

test('zooms, pans, and follows live again', async () => {
  const bar = () => paintedBar('animation', '#a');
  const width = async () => {
    const { left, right } = await bar();
    return right - left;
  };
  await press(panel, 'Follow live');
  await expect.poll(() => isPressed(panel, 'Follow live')).toBe(true);
  await expect
    .poll(async () => (await bar()).left)
    .toBeGreaterThan((await centreOf(panel, '.timeline-name')).x * 2);
  const [from, wide] = [await bar(), await width()];
  await dragBetween({ x: from.left + 30, y: from.y }, { x: from.left + 80, y: from.y });
  await expect.poll(async () => (await bar()).left - from.left).toBeCloseTo(50, -1);
  expect(await isPressed(panel, 'Follow live')).toBe(false);
  await panel.keyboard.press('s');
  await expect.poll(async () => wide / (await width())).toBeCloseTo(1.5, 1);
  await panel.keyboard.press('w');
  await panel.keyboard.press('l');
  await expect.poll(async () => (await bar()).left).toBeCloseTo(from.left, -1);
});

test('filters by words and by kind', async () => {
  await panel.keyboard.press('/');
  await panel.keyboard.type('#b');
  await expect.poll(() => rowNames(panel)).toEqual(['#b fades in appear']);
  await panel.keyboard.type('x');
  await click(panel, '.empty-state button', 'Show everything');
  await click(panel, '.chip', 'Resources');
  await click(panel, '.chip', 'Animations');
  await expect.poll(() => rowNames(panel)).toEqual(['GET /api/cart.json 200']);
  await click(panel, '.chip', 'Animations');
});

test('the keyboard selects, folds and unfolds', async () => {
  await selectRow('request', 'cart');
  await expect
    .poll(() => textOf(panel, '[aria-label="The selected request"]'))
    .toContain('/api/cart.json');
  await panel.keyboard.press('End');
  await expect.poll(detail).toMatch(/Delay\s+200 ms/);
  await panel.keyboard.press('ArrowLeft');
  await expect.poll(() => rowNames(panel)).toHaveLength(3);
  expect(await detail()).toMatch(/Stagger\s+100 ms/);
  await panel.keyboard.press('ArrowRight');
  await expect.poll(() => rowNames(panel)).toHaveLength(6);
  await panel.keyboard.press('Home');
  await expect.poll(selectedName).toBe('#spinner spins');
});

test('pointing at a row highlights its element, and no other', async () => {
  const lit = () =>
    page.$$eval('div', (boxes) =>
      boxes.filter((box) => getComputedStyle(box).boxShadow !== 'none').map(({ id }) => id),
    );
  const { x, y } = await centreOf(panel, '.virtual-row .timeline-name', '#b');
  await panel.mouse.move(x, y);
  await expect.poll(lit).toEqual(['b']);
  await panel.mouse.move(x, 5);
  await expect.poll(lit).toEqual([]);
});

test('axe finds nothing in either theme, and nothing overflows at the side or the bottom', async () => {
  await selectRow('animation', 'appear');
  for (const [theme, width, height] of [
    ['dark', 400, 700],
    ['light', 1000, 250],
  ]) {
    await panel.setViewport({ width, height });
    await panel.evaluate(
      (name) => document.documentElement.setAttribute('data-theme', name),
      theme,
    );
    const outside = () =>
      panel.$$eval(
        '.clock-bar > *, .toolbar > *',
        (controls) =>
          controls.filter((control) => control.getBoundingClientRect().right > innerWidth).length,
      );
    await expect.poll(outside).toBe(0);
    expect(await axeViolations(panel)).toEqual([]);
  }
  await panel.setViewport({ width: 1000, height: 700 });
});

test('scrubs a finished group along the ruler, backwards too', async () => {
  expect(await opacities()).toEqual([1, 1, 1]);
  await selectRow('group', 'appear');
  await expect.poll(detail).toContain('Stagger');
  await panel.keyboard.press('Enter');
  const width = async () => {
    const { left, right } = await paintedBar('animation', '#a');
    return right - left;
  };
  await expect.poll(width).toBeGreaterThan(230);
  const { left, right } = await paintedBar('animation', '#a');
  const { y } = await centreOf(panel, '.timeline-ruler');
  const at = (share) => ({ x: left + share * (right - left), y });
  const near = (...values) => values.map((value) => expect.closeTo(value, 1));
  await dragBetween(at(0.1), at(0.8));
  await expect.poll(opacities).toEqual(near(0.8, 0.7, 0.6));
  await dragBetween(at(0.8), at(0.3));
  await expect.poll(opacities).toEqual(near(0.3, 0.2, 0.1));

  await panel.$eval('[aria-label=Playhead]', (slider) => slider.focus());
  await panel.keyboard.press('Home');
  await expect.poll(opacities).toEqual([0, 0, 0]);
  await click(panel, '.transport button', 'Let go');
  await scope.step(1500);
  expect(await opacities()).toEqual([1, 1, 1]);
});

test('replays a finished group with its stagger', async () => {
  await press(panel, 'Replay');
  await expect.poll(opacities).toEqual([0, 0, 0]);
  await scope.step(500);
  expect(await opacities()).toEqual([0.5, 0.4, 0.3].map((value) => expect.closeTo(value, 2)));
});

test('scrubs script-driven motion, and hands it to the curve lab', async () => {
  for (let frame = 1; frame <= 8; frame++) {
    await page.evaluate((px) => spinner.style.setProperty('margin-left', `${px}px`), frame * 9);
    await scope.step(20);
  }
  await scope.animations();
  await selectRow('animation', 'margin-left');
  const margin = () => page.evaluate(() => getComputedStyle(spinner).marginLeft);
  await expect.poll(detail).toContain('margin-left');
  await panel.$eval('[aria-label=Playhead]', (slider) => slider.focus());
  await panel.keyboard.press('ArrowRight');
  await expect.poll(margin).toBe('13.5px');
  await click(panel, '.transport button', 'Let go');
  await expect.poll(margin).toBe('72px');
  await press(panel, 'Open in the curve lab');
  await expect
    .poll(async () => (await textsOf(panel, '[data-view=curves]')).join())
    .toContain('#spinner');
});
