import type { Page } from 'puppeteer-core';
import { backOut } from 'svelte/easing';
import { beforeAll, expect, test } from 'vitest';
import { ownDurationMs } from '../../../core/motion/curves/design';
import { parseEasing } from '../../../core/motion/curves/easing';
import { writeCss } from '../../../core/motion/curves/export/css';
import { LANGUAGES } from '../../../core/motion/curves/export/languages';
import { takeOfDesign, takeOfRecord } from '../../../core/motion/curves/export/take';
import { fitRecord } from '../../../core/motion/curves/record-fit';
import { springMotion } from '../../../core/motion/curves/spring';
import type { Scope } from '../../../driver/puppeteer';
import { baked } from '../../unit/curves/records';
import { sharedTabs } from '../support/browser';
import { bundle } from '../support/bundle';
import { serve } from '../support/server';

const site = serve({
  '/libraries.js': async (_request, response) =>
    response.end((await bundle(new URL('libraries.js', import.meta.url)))['app.js']),
});
const tabs = sharedTabs();

const WHOLE_MS = 900;
const FRAME_MS = 10;
const material = parseEasing('cubic-bezier(0.4, 0, 0.2, 1)');
const ease = parseEasing('ease');
const thereAndHalfBack = (t, each) => (t < 0.5 ? each(2 * t) : 1 - each(2 * t - 1) / 2);

function recorded(places, easing, fields = {}) {
  const values = (t) => ({
    transform: `translateX(${places[Math.round(t * (places.length - 1))]}px)`,
  });
  const record = {
    ...baked(places.length, values, easing),
    name: 'slide',
    durationMs: WHOLE_MS,
    ...fields,
  };
  return takeOfRecord(record, fitRecord(record));
}

function springCase(values) {
  const base = { type: 'family', family: 'spring', values };
  const take = takeOfDesign({ base }, Math.round(ownDurationMs(base)));
  return [take, (t) => springMotion(values)((t * WHOLE_MS) / 1000)];
}

/** A take, and its progress over the 900 ms that are watched. */
const MOTIONS = {
  'a Bézier': [recorded([0, 100], 'cubic-bezier(0.4, 0, 0.2, 1)'), material],
  'a baked ease': [
    recorded(
      Array.from({ length: 31 }, (_, index) => 100 * backOut(index / 30)),
      'linear',
    ),
    backOut,
  ],
  'a spring': springCase({ mass: 1, stiffness: 120, damping: 8, velocity: 0 }),
  'a heavy spring that is thrown': springCase({
    mass: 2,
    stiffness: 150,
    damping: 14,
    velocity: -6,
  }),
  'three keyframes': [recorded([0, 100, 50], 'ease'), (t) => thereAndHalfBack(t, ease)],
  'an easing over three keyframes': [
    recorded([0, 100, 0, 100], 'linear', { effectEasing: 'ease' }),
    (t) => 1 - Math.abs(((3 * ease(t)) % 2) - 1),
  ],
  'one that plays backwards': [
    recorded([0, 100], 'ease', { direction: 'reverse' }),
    (t) => ease(1 - t),
  ],
  'one that waits, then repeats': [
    recorded([0, 100], 'ease', { delayMs: 100, durationMs: 400, iterations: 2 }),
    (t) => ease((Math.max(0, t * WHOLE_MS - 100) % 400) / 400),
  ],
  'one that alternates': [
    recorded([0, 100], 'ease-in-out', {
      durationMs: 450,
      iterations: 'infinite',
      direction: 'alternate',
    }),
    (t) => parseEasing('ease-in-out')(1 - Math.abs(1 - 2 * t)),
  ],
};
const CASES = Object.entries(MOTIONS).flatMap(([name, [take, expected]]) =>
  LANGUAGES.filter(({ id }) => id !== 'dart').map(({ id, write }) => ({
    name,
    language: id,
    code: write(take),
    expected,
  })),
);

let page: Page;
let scope: Scope;
let played: [ms: number, places: number[]][];

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect(site.page('<body><script src="/libraries.js"></script>')));
  await scope.pause();
  await scope.step(2 * FRAME_MS, { frameMs: FRAME_MS });
  await page.evaluate(
    (cases) => play(cases),
    CASES.map(({ language, code }) => ({ language, code })),
  );
  await scope.step(WHOLE_MS - 50, { frameMs: FRAME_MS });
  played = await page.evaluate('played');
});

test.each(CASES.map((each, index) => ({ ...each, index })))(
  '$name plays the same as $language',
  ({ expected, language, code, index }) => {
    // A library starts on a frame of its own, and react-spring does so for each stretch.
    const slackMs = (language === 'react-spring' ? 5 : 2.5) * FRAME_MS;
    const misses = played.map(([ms, places]) => {
      const near = Array.from({ length: 41 }, (_, step) => ms + slackMs * (step / 20 - 1));
      const wanted = near.map((at) => 100 * expected(Math.max(0, at) / WHOLE_MS));
      return Math.min(...wanted.map((px) => Math.abs(px - places[index])));
    });
    expect(played.length).toBeGreaterThan(60);
    expect(Math.max(...misses), code).toBeLessThan(1.5);
  },
);

test('a page’s text adds no rule or declaration to the CSS', async () => {
  const texts = [
    '0; top: 0',
    '0 } } body { top: 0',
    '"a',
    'a /*',
    'url(a"b);top:0;x:("',
    '(',
    'a\\',
    '"\n;top:0',
    '</style>',
  ];
  const sheets = texts.map((text) =>
    writeCss(
      takeOfRecord({ ...baked(2, () => ({ '--x': text, [text]: '0' })), name: text, fill: text }),
    ),
  );
  const parsed = await page.evaluate(
    (all) =>
      all.map((text) => {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync(text);
        return [
          sheet.cssRules.length,
          ...[...sheet.cssRules[1].cssRules].map(({ style }) => [...style]),
        ];
      }),
    sheets,
  );
  expect(parsed).toEqual(texts.map(() => [2, ['--x'], ['--x']]));
  expect(sheets.join()).not.toContain('</style');
});

test('Motion’s spring, which it hands to the browser as linear(), is named with its numbers', async () => {
  await scope.clear();
  await page.evaluate(() => {
    const box = Object.assign(document.createElement('p'), { id: 'sprung' });
    document.body.append(box);
    animate(
      box,
      { transform: ['scale(0)', 'scale(1)'] },
      { type: 'spring', stiffness: 260, damping: 20 },
    );
  });
  await scope.step(3 * FRAME_MS, { frameMs: FRAME_MS });
  const record = (await scope.animations()).find(({ selector }) => selector.includes('#sprung'));
  expect(record).toMatchObject({
    kind: 'web-animation',
    fit: { name: 'spring', dampingRatio: 0.62 },
  });
  expect(fitRecord(record).base.values).toMatchObject({ stiffness: 260, damping: 20 });
});
