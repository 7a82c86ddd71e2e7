import { expect, test } from 'vitest';
import { rawClient } from '../inspection/raw-client';
import { attach, inspect, newPage } from '../support/browser';
import { serve } from '../support/server';

const site = serve();
const PAGE = `<p id="outside">Outside</p>
  <dialog id="card" aria-label="Card" style="padding: 30px"><p id="kept">Kept</p><p id="removed">Removed</p></dialog>
  <script>
    const heard = [];
    for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'])
      addEventListener(type, () => heard.push(type), true);
    card.showModal();
  </script>`;

async function open(when: string) {
  if (when === 'before') return inspect(site.page(PAGE));
  const page = await newPage();
  await page.goto(site.page(PAGE));
  return { page, scope: await attach(page) };
}

test.each(['before', 'after'])('picks by a click, attached %s load', async (when) => {
  const { page, scope } = await open(when);
  await page.evaluate(`for (const each of document.querySelectorAll('p')) each.animate({ opacity: [1, 0.9] }, 9e5);
    removed.remove()`);
  const records = await scope.animations();
  const { call } = await rawClient(page);
  const pick = (token) => call({ type: 'pick', question: { type: 'pickByClick', token } });
  const outlineOfCard = () => page.evaluate('getComputedStyle(card).outlineColor');
  const { x, y } = await (await page.$('#card')).boundingBox();

  expect(await pick('first')).toBeUndefined();
  await page.mouse.move(x + 10, y + 10);
  await expect.poll(outlineOfCard).toBe('rgb(26, 115, 232)');
  await page.mouse.click(x + 10, y + 10);
  await expect.poll(() => pick('first')).toMatchObject({ label: 'dialog "Card"' });
  const { elementIds, documentId } = await pick('first');
  expect(documentId).toBe(records[0].documentId);
  expect(
    records
      .filter(({ elementId }) => elementIds.includes(elementId))
      .map(({ label }) => label)
      .sort(),
  ).toEqual(['text "Kept"', 'text "Removed"']);
  expect(await outlineOfCard()).not.toBe('rgb(26, 115, 232)');

  await pick('second');
  await page.keyboard.press('Escape');
  await expect.poll(() => pick('second')).toBe('cancelled');
  await expect.poll(() => page.evaluate('card.children.length')).toBe(1);
  expect(await page.evaluate('[heard, card.open]')).toEqual([[], true]);
  expect((await scope.inputs()).filter(({ type }) => /click|key/.test(type))).toEqual([]);

  await page.mouse.click(x + 10, y + 10);
  await expect.poll(() => page.evaluate('heard.length')).toBe(5);
});
