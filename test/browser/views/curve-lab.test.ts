import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import { click, drag, fill, press, pressPaste, retype } from '../support/gestures';
import { axeViolations, textOf } from '../support/panel';
import { memoryPanels } from './memory-panel';

const openPanel = memoryPanels();
let panel: Page;

beforeAll(async () => {
  ({ panel } = await openPanel('curves'));
});

const shown = (selector) => expect.poll(() => textOf(panel, selector));
const exported = () => shown('.code-block pre');
const choose = (name) => click(panel, `.lab-tile[title="${name}"]`);

async function paste(text) {
  await retype(panel, '.lab-paste', text);
  await panel.keyboard.press('Enter');
}

test('the gallery picks a curve, by pointer and by keys, and it exports in each language', async () => {
  await choose('bounceIn');
  await panel.keyboard.press('ArrowRight');
  await shown('.lab-key').toBe('bounceOut');
  await exported().toMatch(/^linear\(0, /);
  await press(panel, 'JavaScript');
  await exported().toMatch(/^function bounceOut\(t\)/);
  await press(panel, 'Dart');
  await exported().toBe('Curves.bounceOut');
  await choose('Spring');
  await retype(panel, '[aria-label=Stiffness]', '400');
  await exported().toContain('SpringDescription(mass: 1.0, stiffness: 400.0, damping: 10.0)');
  await shown('.lab-controls').toContain('Damping ratio 0.25');
  await click(panel, '[role=tab]', 'CSS');
});

test('a Bézier’s handles move by keys and by drag', async () => {
  await paste('cubic-bezier(0.3,0.2,0.7,1)');
  await exported().toBe('cubic-bezier(0.3, 0.2, 0.7, 1)');
  await panel.focus('.lab-handle');
  await panel.keyboard.press('ArrowUp');
  await exported().toBe('cubic-bezier(0.3, 0.21, 0.7, 1)');

  const [unit, handle] = await Promise.all(
    ['.graph-unit', '.lab-handle'].map(async (selector) => (await panel.$(selector)).boundingBox()),
  );
  const [x, y] = [handle.x + handle.width / 2, handle.y + handle.height / 2];
  await drag(panel, { x, y }, { x: x + unit.width * 0.2, y: y - unit.height * 0.49 });
  await exported().toBe('cubic-bezier(0.5, 0.7, 0.7, 1)');
});

test('copied code of many lines pastes back, with its duration', async () => {
  await paste('transition: top 750ms linear(0, 0.8 30%, 1);');
  await click(panel, '.lab [role=tab]', 'Dart');
  await press(panel, 'Copy the Dart');
  await choose('Spring');
  await click(panel, '.lab [role=tab]', 'CSS');
  await panel.focus('.lab-paste');
  await pressPaste(panel);
  await shown('.lab-exports').toContain('transition: all 750ms linear(0 0%, 0.8 30%, 1 100%);');
});

test('bad text is refused with its cause and place, and the curve stays', async () => {
  await paste('Curves.wobble');
  await shown('.lab .notice.error').toContain('Flutter has no Curves.wobble');
  await choose('Formula');
  await retype(panel, '.lab-source', 't / 2 + x');
  await shown('.lab-source-note mark').toBe('x');
  await exported().toBe('linear(0, 0.5)');
  await shown('.lab .notice.warning').toContain('f(1) = 0.5, not 1: it stops short');
  await press(panel, 'Compare');
  await shown('.lab-key.other').toBe('Formula');
  expect(await panel.$$('.graph-line.other')).toHaveLength(2);
  expect(await axeViolations(panel)).toEqual([]);
  await click(panel, '.lab [aria-label=Dismiss]');
});

test('the preview shows the curve’s value at the chosen time', async () => {
  await paste('linear(0, 1.5, 1)');
  await press(panel, 'Rotate');
  await fill(panel, { 'Time in the preview': '0.5' });
  await expect.poll(() => panel.$eval('.lab-subject', ({ style }) => style.rotate)).toBe('270deg');
});
