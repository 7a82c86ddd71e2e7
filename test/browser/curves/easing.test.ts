import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import { CATALOGUE } from '../../../core/motion/curves/catalogue';
import { type Design, designCurve } from '../../../core/motion/curves/design';
import { parseEasing } from '../../../core/motion/curves/easing';
import { CSS_TOLERANCE, exportCss } from '../../../core/motion/curves/export/css-easing';
import { FAMILIES, initialValues } from '../../../core/motion/curves/families';
import { curveOf } from '../../../core/motion/curves/record-curve';
import { animation } from '../../unit/curves/records';
import { sharedTabs } from '../support/browser';

const tabs = sharedTabs();
let page: Page;
beforeAll(async () => {
  page = await tabs.newPage();
});

const TIMES = Array.from({ length: 129 }, (_, index) => index / 128);

/** The browser's own progress at each time, or null where it refuses the easing. */
const browserProgress = (easings: string[]): Promise<(number[] | null)[]> =>
  page.evaluate(
    (all, times) =>
      all.map((easing) => {
        try {
          const effect = new KeyframeEffect(null, null, {
            duration: 128_000,
            fill: 'both',
            easing,
          });
          const player = new Animation(effect);
          return times.map((t) => {
            player.currentTime = t * 128_000;
            return effect.getComputedTiming().progress;
          });
        } catch {
          return null;
        }
      }),
    easings,
    TIMES,
  );

const worstMiss = (curve, values) =>
  Math.max(...TIMES.map((t, index) => Math.abs(curve(t) - values[index])));

const VALID = [
  ...'linear ease ease-in ease-out ease-in-out step-start step-end EASE-IN'.split(' '),
  ...[
    '0.68, -0.55, 0.265, 1.55',
    '0, 2, 1, -1',
    '0, 0, 0, 0',
    '1, 1, 1, 1',
    '.9,0,.1,1',
    '1e-1, +3, 0.5, 1',
  ].map((handles) => `cubic-bezier(${handles})`),
  ...['', ', start', ', end', ', jump-start', ', jump-end', ', jump-none', ', jump-both'].flatMap(
    (term) => [`steps(4${term})`, `steps(7${term})`],
  ),
  'steps(1, jump-both)',
  'linear(0, 1.5, 1)',
  'linear(0, 0.25 75%, 1)',
  'linear(0, 0.5 25% 75%, 1)',
  'linear(0, 25% 0.5, 0.6, 0.9, 1)',
  'linear(0 20%, 1 80%)',
  'linear(0 -50%, 1 150%)',
  'linear(0, 0.2 50%, 0.8 50%, 1)',
  'linear(0, 0.7 60%, 0.3 20%, 1)',
  'linear(1, 0.5 120%, 0)',
  'linear(0 0% 50%, 1 50% 100%)',
];
const INVALID = [
  'bouncy',
  'cubic-bezier(1.1, 0, 0, 1)',
  'cubic-bezier(0, 0, 1)',
  'steps(0)',
  'steps(1, jump-none)',
  'steps(2.5)',
  'linear()',
  'linear(1)',
  'linear(0, 50%, 1)',
  'linear(0, 10% 0.5 20%, 1)',
];

test('each CSS easing has the browser’s own progress', async () => {
  const progress = await browserProgress(VALID);
  const misses = VALID.filter(
    (css, index) => !(worstMiss(parseEasing(css), progress[index] ?? []) < 2e-4),
  );
  expect(misses).toEqual([]);
});

test('what the browser refuses, we refuse', async () => {
  expect(await browserProgress(INVALID)).toEqual(INVALID.map(() => null));
  for (const css of INVALID) expect(() => parseEasing(css), css).toThrow();
});

test('keyframes’ easings under an effect’s that overshoots give the value that the browser draws', async () => {
  const effectEasing = 'cubic-bezier(0.6, -0.6, 0.3, 1.6)';
  for (const easings of [
    ['ease', 'cubic-bezier(0.2, 0, 0.6, 0.5)'],
    ['steps(3, jump-both)', 'linear(0, 0.8 30%, 1)'],
    ['ease-out', 'steps(2, start)'],
  ]) {
    const frames = [0, 0.4, 1].map((offset, index) => ({
      offset,
      easing: easings[index] ?? 'linear',
    }));
    const drawn = await page.evaluate(
      (stops, easing, times) => {
        const keyframes = stops.map((stop) => ({ ...stop, marginLeft: `${stop.offset * 1000}px` }));
        const player = document.body.animate(keyframes, { duration: 1000, fill: 'both', easing });
        const values = times.map((t) => {
          player.currentTime = t * 1000;
          return Number.parseFloat(getComputedStyle(document.body).marginLeft) / 1000;
        });
        player.cancel();
        return values;
      },
      frames,
      effectEasing,
      TIMES,
    );
    const keyframes = frames.map((frame) => ({ ...frame, values: { 'margin-left': '' } }));
    const record = animation({ kind: 'web-animation', effectEasing, keyframes });
    expect(worstMiss(curveOf(record), drawn), easings.join()).toBeLessThan(0.001);
  }
});

test('the browser plays each exported easing within the stated tolerance of its curve', async () => {
  const designs: Design[] = [
    ...[...CATALOGUE.keys()].map((name) => ({ base: { type: 'named', name } })),
    ...Object.keys(FAMILIES).map((family) => ({
      base: { type: 'family', family, values: initialValues(family) },
    })),
    { base: { type: 'named', name: 'bounceOut' }, flipped: true, interval: [0.2, 0.9] },
  ];
  const progress = await browserProgress(designs.map(exportCss));
  const misses = designs.filter(
    (design, index) => !(worstMiss(designCurve(design), progress[index] ?? []) <= CSS_TOLERANCE),
  );
  expect(misses).toEqual([]);
});
