/** What the panel says and does with the proxy's profile. */
import { expect, test } from 'vitest';
import { request } from '../../unit/requests/records';
import {
  centreOf,
  click,
  press,
  retype,
  selectRequest,
  showPart,
  showView,
} from '../support/gestures';
import { expectText, textOf, textsOf } from '../support/panel';
import { memoryPanels } from './memory-panel';

const openPanel = memoryPanels();

async function withRows(...rows) {
  const { panel, host } = await openPanel('network', { profile: 'proxy', url: 'proxy:' });
  const put = (fields) => {
    const record = request({ url: `https://shop.test/${fields.id}`, ...fields });
    return host.call({ type: 'import', puts: [{ table: 'requests', record }], bodies: {} });
  };
  for (const row of rows) await put(row);
  return { panel, host, put };
}

test('the first click on a rule’s checkbox switches it off, whether or not it is selected', async () => {
  const { panel } = await withRows();
  await showView(panel, 'rules');
  for (const pattern of ['*/one', '*/two']) {
    await press(panel, 'New rule');
    await panel.waitForSelector('.rule-editor h2::-p-text(New rule)');
    await retype(panel, '[name=pattern]', pattern);
    await panel.keyboard.press('Enter');
    await expectText(panel, pattern, '.rule-list');
  }
  const switches = () =>
    panel.evaluate(() => memoryHost.rules.map(({ enabled = true }) => enabled));
  await click(panel, '[aria-label="Rule 2 is on"]');
  await expect.poll(switches).toEqual([true, false]);
  await click(panel, '[aria-label="Rule 1 is on"]');
  await expect.poll(switches).toEqual([false, false]);
  await expect.poll(() => panel.$$('.rule-list :checked')).toEqual([]);
});

test('a double click on Send sends once, and “Sent” shows only if it was', async () => {
  const { panel, put } = await withRows({ id: 'pay', method: 'DELETE' });
  await panel.evaluate(() => {
    window.sendCount = 0;
    memoryHost.handlers.page = () => void sendCount++;
  });
  await selectRequest(panel, 'pay');
  const outcomes = [
    [{ state: 'failed', status: 0, error: 'Refused' }, 'It failed: Refused.'],
    [{ rule: { id: '0', type: 'mock' } }, 'It was not sent, because a rule mocked it.'],
    [{ status: 201 }, 'Sent.'],
  ];
  for (const [index, [fields, words]] of outcomes.entries()) {
    await press(panel, 'Edit and resend');
    const { x, y } = await centreOf(panel, '.net-resend [type=submit]');
    await panel.mouse.click(x, y, { count: 2 });
    await expectText(panel, 'Sending…', '.toast');
    await put({ id: `again-${index}`, resent: true, ...fields });
    await expectText(panel, words, '.toast');
    expect(await panel.evaluate('sendCount')).toBe(index + 1);
  }
});

test('when the proxy is killed, no row looks alive, and the controls say why they are off', async () => {
  const { panel, host } = await withRows(
    { id: 'held', state: 'pending', status: 0, held: 'request' },
    { id: 'socket', state: 'streaming', status: 101, kind: 'websocket' },
    { id: 'waiting', state: 'pending', status: 0 },
    { id: 'done' },
  );
  const rule = { id: 'saved-1', match: { url: '*' }, action: { type: 'block' } };
  await host.call({ type: 'editSavedRules', site: 'proxy:', edit: { type: 'save', rule } });
  const statuses = () => textsOf(panel, '.virtual-row .net-status');
  await expect.poll(statuses).toEqual(['held', '101', 'pending', '200']);
  await panel.evaluate(() => memoryHost.clients.end());
  await expect.poll(statuses).toEqual(['failed', 'failed', 'failed', '200']);
  await selectRequest(panel, 'waiting');
  await expectText(panel, 'The proxy stopped before this request ended.');
  await showPart(panel, 'Response');
  await expectText(panel, 'The bodies are no longer available.');
  expect(await textOf(panel, '.toast')).toBe('');

  const off = () =>
    panel.$$eval(':disabled[title="The proxy has stopped."]', (all) =>
      all.map((each) => each.ariaLabel),
    );
  expect(await off()).toEqual(expect.arrayContaining(['Replay', 'Mock this', 'Clear the log']));
  await showView(panel, 'rules');
  await expect.poll(off).toEqual(expect.arrayContaining(['New rule', 'Rule 1 is on']));
});
