import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { Finding } from '../../../core/motion/findings/finding';
import { runInFirefoxWindow } from '../../../driver/puppeteer/privileged';
import { APP_ROUTES } from '../apps';
import { attach, inspect, isFirefox, newPage, sharedTabs } from '../support/browser';
import { serve } from '../support/server';

const site = serve(APP_ROUTES);
const tabs = sharedTabs();

const selectorsOf = (findings, wanted) =>
  findings
    .filter(({ rule }) => rule === wanted)
    .map(({ selector }) => selector)
    .sort();

const MOTIONS = `
<style>
  div { position: relative; width: 20px; height: 20px; background: red }
  @keyframes grow { to { width: 300px } }
  @keyframes slide { to { transform: translateX(300px) } }
  @keyframes nudge { to { transform: translateX(8px) } }
  @keyframes held { from { width: 20px; opacity: 0 } to { width: 20px; opacity: 1 } }
  @keyframes axis { from { font-variation-settings: 'wght' 100 } to { font-variation-settings: 'wght' 900 } }
  @keyframes spin { to { rotate: 1turn } }
  @keyframes blink { from, to { opacity: 0 } }
  #grow { animation: grow 60s } #slide { animation: slide 60s } #held { animation: held 60s }
  #nudge { animation: nudge 60s } #axis { animation: axis 60s } #blink { animation: blink 1s infinite }
  #seen, #hidden, #far, #stopped { animation: spin 1s infinite }
  #hidden, #stopped { visibility: hidden } #stopped { animation-play-state: paused }
  #far, #brief, #far-script { top: 5000px } #brief { animation: spin 60s }
  #plain { font-variation-settings: 'wght' 700; animation: held 60s }
</style>
${'grow slide nudge held axis plain blink seen hidden far stopped brief removed left moved far-script removed-script'
  .split(' ')
  .map((id) => `<div id="${id}">a</div>`)
  .join('')}
<svg><rect id="bar" height="9"/></svg>
<script>
  const all = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
  all.removed.animate({ opacity: [1, 0.5] }, { duration: 1000, iterations: Infinity });
  let frames = 0;
  requestAnimationFrame(function frame() {
    const wave = 150 + 150 * Math.sin(++frames / 2);
    all.left.style.left = wave + 'px';
    all.moved.style.translate = wave + 'px';
    all.bar.setAttribute('width', wave / 9);
    all['far-script'].style.opacity = all['removed-script'].style.opacity = wave / 300;
    if (frames === 15) for (const id of ['removed', 'removed-script']) all[id].remove();
    requestAnimationFrame(frame);
  });
</script>`;

/** Stepped, so that no stall parts a script's run, and long enough for it to swing to and fro. */
async function playMotions({ page, scope }) {
  await scope.pause();
  await page.goto(site.page(MOTIONS));
  await scope.step(46 * 16, { frameMs: 16 });
}

describe('on a page of faults and near misses', () => {
  let findings: Finding[];
  beforeAll(async () => {
    const inspected = await tabs.inspect();
    await playMotions(inspected);
    findings = await inspected.scope.findings();
  });

  test('layout-property: not a transform, a width held still, or an SVG shape', () => {
    expect(selectorsOf(findings, 'layout-property')).toEqual(['div#grow', 'div#left']);
    expect(findings.find(({ selector }) => selector === 'div#grow')).toMatchObject({
      message: 'Animates width.',
      why: expect.stringContaining('lays the page out'),
      fix: expect.stringContaining('scale'),
    });
  });

  test('font-variation: not a variable font that only fades', () => {
    expect(selectorsOf(findings, 'font-variation')).toEqual(['div#axis']);
  });

  test('endless-unseen: not one that is seen, blinks, is paused or will end', () => {
    const unseen = findings.filter(({ rule }) => rule === 'endless-unseen');
    expect(Object.fromEntries(unseen.map(({ selector, message }) => [selector, message]))).toEqual({
      'div#hidden': expect.stringContaining('is hidden'),
      'div#far': expect.stringContaining('off screen'),
      'div#far-script': expect.stringContaining('off screen'),
      'div#removed': expect.stringContaining('removed'),
      'div#removed-script': expect.stringContaining('removed'),
    });
  });

  test('reduced-motion: not when the user has asked for nothing', () => {
    expect(selectorsOf(findings, 'reduced-motion')).toEqual([]);
  });
});

async function pageThatAsksForLess() {
  const page = await newPage();
  if (!isFirefox) {
    await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
    return page;
  }
  // Puppeteer cannot emulate the preference in Firefox.
  const prefs = (call) => runInFirefoxWindow(page.browser(), `Services.prefs.${call}`);
  onTestFinished(() => prefs(`clearUserPref('ui.prefersReducedMotion')`));
  await prefs(`setIntPref('ui.prefersReducedMotion', 1)`);
  await expect
    .poll(() => page.evaluate(() => matchMedia('(prefers-reduced-motion)').matches))
    .toBe(true);
  return page;
}

test('reduced-motion: large moves, and not a nudge, a fade or a small spinner', async () => {
  const page = await pageThatAsksForLess();
  const scope = await attach(page);
  await playMotions({ page, scope });
  await expect
    .poll(async () => selectorsOf(await scope.findings(), 'reduced-motion'))
    .toEqual(['div#grow', 'div#left', 'div#moved', 'div#slide']);
});

test('too-many: 101 at once, and not 100', async () => {
  const { page, scope } = await inspect(site.page('<body>'));
  const start = (count) =>
    page.evaluate((total) => {
      for (let index = 0; index < total; index++) {
        document.body.appendChild(document.createElement('i')).animate({ opacity: 0 }, 60_000);
      }
    }, count);
  const crowds = async () => (await scope.findings()).filter(({ rule }) => rule === 'too-many');
  await start(100);
  expect(await crowds()).toEqual([]);
  await start(1);
  expect(await crowds()).toMatchObject([
    { message: '101 animations ran at once; the limit is 100.' },
  ]);
});

test('long-frame: one for each frame, with its script, and not for what began after it', async () => {
  const { page, scope } = await inspect(
    site.page(`<p id="fade">a</p><p id="tint">b</p><p id="after">c</p><button id="work">d</button><script>
      const frames = async (count) => { while (count-- > 0) await new Promise(requestAnimationFrame); };
      function crunch() { for (const until = performance.now() + 700; performance.now() < until; ); }
      work.onclick = crunch;
      fade.animate({ opacity: 0 }, 60000);
      tint.animate({ color: 'red' }, 60000);
    </script>`),
  );
  await page.evaluate('frames(3)');
  await page.click('#work');
  await page.evaluate(async () => {
    await frames(3);
    requestAnimationFrame(crunch);
    await frames(4);
    after.animate({ color: 'red' }, 60_000);
    await frames(3);
  });
  const [fade, tint] = (await scope.animations()).map(({ id }) => id);
  const stall = (script) => ({
    rule: 'long-frame',
    message: expect.stringMatching(script),
    selector: 'p#tint',
    animationIds: [fade, tint],
    frozenIds: [tint],
  });
  // A busy machine drops frames of its own, so only the page's long ones are looked for.
  const stalls = async () =>
    (await scope.findings()).filter(
      ({ message }) => Number(/took (\d+) ms/.exec(message)?.[1]) >= 700,
    );
  await expect
    .poll(stalls)
    .toMatchObject([
      stall(
        isFirefox ? /ms\.$/ : /crunch\(\) in page-\d+ ran for \d+ ms of it, called by BUTTON#work/,
      ),
      stall(/crunch\(\) ran for \d+ ms of it, called by requestAnimationFrame/),
    ]);
});

describe('cut-short', () => {
  /** On a stepped clock, so that a busy machine cuts nothing by itself. */
  async function findingsAfter(app, clicks) {
    const { page, scope } = await inspect(site.url(`/${app}/production/`));
    for (const [index, selector] of clicks.entries()) {
      await page.waitForSelector(selector);
      if (index === clicks.length - 1) {
        await page.waitForSelector('[data-mounted=true], [role=dialog]');
        await scope.pause();
        await scope.step(1000);
      }
      await page.click(selector);
    }
    await scope.step(600, { frameMs: 1000 / 60 });
    return (await scope.findings()).filter(({ rule }) => rule !== 'long-frame');
  }

  test("Sonner's toast is removed halfway through its exit", async () => {
    expect(await findingsAfter('sonner', ['#save', '#dismiss'])).toMatchObject([
      {
        rule: 'cut-short',
        label: 'toast "Saved"',
        message: expect.stringMatching(/its 400 ms exit, at [45]\d%/),
      },
    ]);
  });

  test("MUI's dialog, and the ripple that leaves inside it, give no finding", async () => {
    expect(await findingsAfter('mui', ['#open', '#cancel'])).toEqual([]);
  });
});

describe('duplicate-hero', () => {
  const HEROES = `
  <style>.hero { view-transition-name: card } ::view-transition-group(*) { animation-duration: 50ms }</style>
  <p id="a" class="hero">a</p><p id="b">b</p><p class="hero" hidden>c</p>
  <script>
    const rejections = [];
    addEventListener('unhandledrejection', ({ reason }) => rejections.push(reason.name));
    async function transition(twinsBefore, twinsAfter, handled) {
      b.className = twinsBefore ? 'hero' : '';
      const started = document.startViewTransition(() => { b.className = twinsAfter ? 'hero' : ''; });
      if (handled) started.ready.catch(() => {});
      await started.finished;
      for (let count = 0; count < 4; count++) await new Promise(requestAnimationFrame);
      return rejections.splice(0);
    }
  </script>`;
  const CASES = ['false, false', 'true, false', 'false, true', 'false, true, true'];

  test('names twins before or after the change, and the page sees the rejections that it always does', async () => {
    const plain = await newPage();
    await plain.goto(site.page(HEROES));
    const expected = [];
    for (const given of CASES) expected.push(await plain.evaluate(`transition(${given})`));

    const { page, scope } = await inspect(site.page(HEROES));
    for (const [index, given] of CASES.entries()) {
      await scope.clear();
      expect(await page.evaluate(`transition(${given})`), given).toEqual(expected[index]);
      const heroes = (await scope.findings()).filter(({ rule }) => rule === 'duplicate-hero');
      expect(
        heroes.map(({ message }) => message),
        given,
      ).toEqual(
        given.includes('true')
          ? ['A view transition was skipped: p#a and p#b share the name “card”.']
          : [],
      );
    }
  });
});
