/** The panel offers what its host's profile can do, in that profile's words. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { click, press, saveRule, selectRequest, showView } from '../support/gestures';
import { expectText, textOf, textsOf } from '../support/panel';
import { memoryPanels } from './memory-panel';
import { SAMPLE } from './sample';

const openPanel = memoryPanels();
const RECORDING = readFileSync('test/fixtures/recording-v2.json');
const NEED_A_PAGE = ['Pause', 'Film a stretch of time', 'Replay', 'Open in the curve lab'];
const block = (id?: string) => ({ id, match: { url: '*/a' }, action: { type: 'block' } });

describe.each([
  {
    profile: 'tab',
    offered: NEED_A_PAGE,
    views: 6,
    owner: 'this tab’s',
    end: 'inspection has ended',
  },
  { profile: 'proxy', offered: [], views: 4, owner: 'the proxy’s', end: 'proxy has stopped' },
])('the profile of a $profile', ({ profile, offered, views, owner, end }) => {
  test('offers only what its host can do, and says when that host has gone', async () => {
    const { panel, host } = await openPanel('timeline', { profile });
    await host.openRecording(RECORDING);
    await click(panel, '.virtual-row.animation .row-name');
    await panel.waitForSelector('.timeline-detail');
    const labels = await panel.$$eval('button', (all) => all.map(({ ariaLabel }) => ariaLabel));
    expect(NEED_A_PAGE.filter((label) => labels.includes(label))).toEqual(offered);
    expect(await textsOf(panel, '.app-bar [role=tab]')).toHaveLength(views);

    await host.openRecording(SAMPLE);
    await showView(panel, 'network');
    await selectRequest(panel, 'missing');
    const parts = () => textsOf(panel, '.net-detail [role=tab]');
    await expect.poll(parts).toContain('Timing');
    expect((await parts()).includes('Initiator')).toBe(profile === 'tab');

    await host.call({ type: 'setRules', rules: [block()] });
    await expectText(panel, `1 rule applies to ${owner} requests`, 'main');
    await panel.evaluate(() => memoryHost.clients.end());
    await expectText(panel, end, 'main');
    expect(await textOf(panel, 'main')).not.toContain('rule applies');
  });
});

test('damaged rules are reported, and can be deleted to make way for new ones', async () => {
  const { panel, host } = await openPanel('rules');
  const damaged = { 'rules:https://old.test': { version: 2, data: { rules: 7 } } };
  await panel.evaluate((items) => memoryHost.storage.set(items), damaged);
  await host.change({ url: 'https://old.test/' });
  await expectText(panel, 'The saved rules for https://old.test are damaged', 'main');
  await press(panel, 'Delete them');
  await expect.poll(() => textOf(panel, 'main')).not.toContain('damaged');
  await press(panel, 'New rule');
  await saveRule(panel, { pattern: '*/new' });
  expect(await panel.evaluate(() => memoryHost.rules[0].match.url)).toBe('*/new');
});

test('saved rules that do not fit beside a script’s say so, until there is room', async () => {
  const { panel, host } = await openPanel('network');
  const edit = { type: 'save', rule: block('saved-1') };
  await host.call({ type: 'editSavedRules', site: 'https://shop.test', edit });
  await host.call({ type: 'setRules', rules: Array(500).fill(block()) });
  await expectText(panel, 'This site’s rules do not apply', 'main');
  await host.call({ type: 'setRules', rules: [] });
  await expectText(panel, '1 rule applies', 'main');
  expect(await textOf(panel, 'main')).not.toContain('do not apply');
});

test('with no site, a rule is not saved, and the panel says why', async () => {
  const { panel } = await openPanel('rules', { url: '' });
  await press(panel, 'New rule');
  await panel.locator('[name=pattern]').fill('*');
  await press(panel, 'Save');
  await expectText(panel, 'Open a page in this tab first', '.toast');
});

test('Undo brings a rule back with an edit that was still on its way when it was deleted', async () => {
  const { panel, host } = await openPanel('rules');
  const edit = { type: 'save', rule: block('saved-1') };
  await host.call({ type: 'editSavedRules', site: 'https://shop.test', edit });
  await click(panel, '.rule-list .rule-action');
  await panel.waitForSelector('.rule-editor');
  await panel.evaluate(() => {
    const { editSavedRules } = memoryHost.handlers;
    const opened = new Promise((resolve) => Object.assign(window, { letEditsRun: resolve }));
    memoryHost.handlers.editSavedRules = (...given) => opened.then(() => editSavedRules(...given));
  });
  await panel.focus('.rule-list');
  for (const key of [' ', 'Delete']) await panel.keyboard.press(key);
  await panel.evaluate('letEditsRun()');
  await press(panel, 'Undo');
  await expect.poll(() => panel.evaluate('memoryHost.rules')).toMatchObject([{ enabled: false }]);
});
