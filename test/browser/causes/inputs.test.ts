import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { serve } from '../support/server';
import { readStory } from './story';

const site = serve();
const tabs = sharedTabs();
let page: Page;
let scope: Scope;

async function open(html) {
  await page.mouse.move(900, 600);
  await page.goto(site.page(`<style>body { margin: 0 }</style>${html}`));
  await scope.clear();
}
const story = (read) => expect.poll(async () => read(await readStory(scope)));

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect());
});

test('a press is one input that names the button, and what is typed is nowhere', async () => {
  await open(`<button id="go" onclick="field.focus()"><b id="word">Go</b></button>
    <input id="field" aria-label="Name"><p id="note" contenteditable>.</p><input id="last">`);
  await page.click('#word');
  await page.keyboard.type('qzx Jw');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Tab');
  await page.keyboard.type('qzx');
  await page.keyboard.press('ArrowLeft');
  // A focus that moves before the key's next task is the key's own doing.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
  await page.focus('#last');
  await page.evaluate(() => {
    go.click();
    note.focus();
  });
  const { actions, inputs } = await readStory(scope);
  expect(actions).toEqual([
    'click #go',
    'key #field',
    'key Tab #field',
    'focus #note',
    'key #note',
    'key ArrowLeft #note',
    'focus #last',
  ]);
  expect(inputs[0]).toMatchObject({ label: 'button "Go"', elementId: expect.any(String) });
  expect(inputs[1].endMs).toBeGreaterThan(inputs[1].startMs);
  expect(JSON.stringify(inputs)).not.toMatch(/qzx|Jw|Backspace/);
});

test('a drag and a run of scrolling are one input each, and a script’s scroll is none', async () => {
  await open(`<div id="knob" style="height: 50px"></div>
    <div id="list" style="height: 100px; overflow: auto" onscroll="fetch('/more?' + (scrollTop < 900))">
    <div style="height: 2000px"></div></div>`);
  await page.mouse.move(20, 20);
  await page.mouse.down();
  await page.mouse.move(200, 30, { steps: 3 });
  await page.mouse.up();
  await page.mouse.move(50, 100);
  await Promise.all([40, 40].map((deltaY) => page.mouse.wheel({ deltaY })));
  await story((now) => now.whyAsked('/more?true')[0]).toBe('scroll #list');
  await page.evaluate(() => list.scrollTo(0, 1000));
  await story((now) => now.whyAsked('/more?false')).toHaveLength(1);
  const { actions, inputs } = await readStory(scope);
  expect(actions).toEqual(['drag #knob', 'scroll #list']);
  for (const { startMs, endMs } of inputs) expect(endMs).toBeGreaterThanOrEqual(startMs);
});

test('of many hovers, only one that moves something is logged', async () => {
  await open(`<style>div { height: 10px } i { transition: color 50ms } #card:hover i { color: red }</style>
    ${'<div></div>'.repeat(10)}<p id="card" style="margin: 0"><i id="icon">i</i></p>`);
  await page.mouse.move(300, 1);
  await page.mouse.move(300, 108, { steps: 11 });
  await story((now) => now.whyMoved('#icon')).toEqual(['hover #card']);
  expect(await scope.inputs()).toMatchObject([{ type: 'hover', selector: 'p#card' }]);
});

test('what a script does as the pointer comes and goes belongs to the hover on that control', async () => {
  await open(`<button id="tip">Tip</button><script>
    // As React hears both.
    onpointerout = ({ target, relatedTarget }) => [target, relatedTarget].includes(tip) && fetch('/tip');
    tip.onmouseenter = tip.onmouseleave = () => fetch('/tip');</script>`);
  await page.mouse.move(500, 500);
  await page.hover('#tip');
  await page.mouse.move(500, 500);
  await story((now) => now.whyAsked('/tip')).toEqual(Array(4).fill('hover #tip'));
  expect(await scope.inputs()).toMatchObject([{ type: 'hover', endMs: expect.any(Number) }]);
});

test('inputs and causes are found inside a closed shadow root and a frame of another origin', async () => {
  const inner = `<button id="inner" style="position: fixed; inset: 0; width: 99px; height: 50px"
    onclick="animate({ opacity: 0 }, 50)">In</button>`;
  await open(`<div id="host" style="height: 50px"></div><iframe src="${site.page(inner.replace('inner', 'framed').replace('animate', 'this.animate'), 'localhost')}"></iframe>
    <script>host.attachShadow({ mode: 'closed' }).innerHTML = \`${inner.replace('animate', 'this.animate')}\`</script>`);
  await page.mouse.click(20, 20);
  await page.frames()[1].click('#framed');
  await story((now) => now.animations.map(({ why }) => why)).toEqual([
    'click #inner',
    'click #framed',
  ]);
  expect((await readStory(scope)).actions).toEqual(['click #inner', 'click #framed']);
});

test('a cancelled or removed animation says how far it had got', async () => {
  await open('<p id="cancelled">a</p><p id="removed">b</p><p id="whole">c</p>');
  await scope.pause();
  await page.evaluate(() => {
    const fade = cancelled.animate({ opacity: 0 }, { duration: 400, delay: 50 });
    removed.animate({ opacity: 0 }, 200);
    whole.animate({ opacity: 0 }, 100).finished.then(() => whole.remove());
    setTimeout(() => {
      fade.cancel();
      removed.remove();
    }, 150);
  });
  await scope.step(300);
  await scope.resume();
  const endings = (await scope.animations()).map(({ state, cutAt, unseen }) => [
    state,
    cutAt,
    unseen,
  ]);
  expect(endings).toEqual([
    ['cancelled', expect.closeTo(0.25), undefined],
    ['cancelled', expect.closeTo(0.75), 'removed'],
    ['finished', undefined, undefined],
  ]);
});

test('what starts in one frame has one start, however long its script took', async () => {
  await open('<p>a</p><p>b</p>');
  await page.evaluate(async () => {
    const started = [];
    for (const element of document.querySelectorAll('p')) {
      started.push(element.animate({ opacity: 0 }, 60_000).ready);
      await undefined;
      for (const untilMs = performance.now() + 30; performance.now() < untilMs; );
    }
    await Promise.all(started);
  });
  const [first, second] = await scope.animations();
  expect(second.startMs).toBeCloseTo(first.startMs, 0);
});

test('a script’s run is marked as slowed only in smooth slow motion', async () => {
  await open('<p id="real">a</p><p id="smooth">b</p><p id="held">c</p>');
  const run = (id) =>
    page.$eval(id, async ({ style }) => {
      for (let xPx = 0; xPx < 6; xPx++) {
        await new Promise(requestAnimationFrame);
        style.translate = `${xPx}px`;
      }
    });
  await run('#real');
  await scope.setTimeDilation(2);
  await run('#smooth');
  await scope.setHoldFrames(true);
  await run('#held');
  expect((await scope.animations()).map(({ slowed }) => slowed)).toEqual([
    undefined,
    true,
    undefined,
  ]);
});
