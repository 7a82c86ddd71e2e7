import { expect, test } from 'vitest';
import { click } from '../support/gestures';
import { rowNames, textOf } from '../support/panel';
import { memoryPanels } from './memory-panel';

const openPanel = memoryPanels();

test('a long log keeps few rows in the document, and the selection in sight', async () => {
  const entries = Array.from({ length: 5000 }, (_, index) => ({
    startedDateTime: new Date(1e12 + index * 10).toISOString(),
    time: 5,
    request: { method: 'GET', url: `http://127.0.0.1/item/${index}/`, headers: [] },
    response: { status: 200, headers: [] },
  }));
  const { panel, host } = await openPanel('timeline');
  await host.importHar(Buffer.from(JSON.stringify({ log: { version: '1.2', entries } })));
  await click(panel, '.chip', 'Resources');
  await panel.keyboard.press('/');
  await panel.keyboard.type('/2500/');
  await expect.poll(() => rowNames(panel)).toEqual(['GET /item/2500/ 200']);
  await click(panel, '.virtual-row.request .row-name', '2500');
  await panel.keyboard.press('/');
  await panel.keyboard.press('Escape');
  await expect.poll(() => rowNames(panel)).toContain('GET /item/2499/ 200');
  expect(await textOf(panel, '[aria-selected=true] .row-name')).toBe('GET /item/2500/');
  expect((await rowNames(panel)).length).toBeLessThan(50);
});
