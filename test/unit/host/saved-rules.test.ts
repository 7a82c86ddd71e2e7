/** The host keeps each site's rules, and its panels change them by calls. */
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../../core/protocol/connection';
import { MemoryHost } from '../../../host/memory';
import savedV1 from '../rules/fixtures/saved-v1.json';
import savedV2 from '../rules/fixtures/saved-v2.json';

const SITE = 'https://shop.test';
const KEY = `rules:${SITE}`;
const rule = (name, fields = {}) => ({
  id: `saved-${name}`,
  match: { url: `*/${name}` },
  action: { type: 'block' },
  ...fields,
});
const scripted = (count) =>
  Array.from({ length: count }, () => ({ match: { url: '*/s' }, action: { type: 'block' } }));
const namesOf = (rules) => rules.map(({ match }) => match.url.slice(2)).join('');

async function openPanel(host = new MemoryHost(), items = {}) {
  await host.storage.set(items);
  await host.change({ url: `${SITE}/cart` });
  const heard = {};
  const hear = (update) => Object.assign(heard, update);
  const { call, close } = connect(() => host.openPort(), { follow: true }, hear);
  onTestFinished(close);
  await call({ type: 'sync' });
  const edit = (edit, site = SITE) => call({ type: 'editSavedRules', site, edit });
  return { host, heard, call, edit, stored: async () => (await host.storage.get(null))[KEY] };
}

test.each([savedV1, savedV2])('rules of version $version open whole', async (saved) => {
  const { heard } = await openPanel(undefined, { [KEY]: saved });
  expect(heard.siteRules).toEqual({ site: SITE, ...saved.data });
});

test('each kind of edit is stored, applied and told before its call is answered', async () => {
  const { heard, edit, stored } = await openPanel();
  for (const [each, names] of [
    [{ type: 'save', rule: rule('a') }, 'a'],
    [{ type: 'insert', rules: [rule('b'), rule('c')] }, 'abc'],
    [{ type: 'insert', rules: [rule('c')], index: 0 }, 'cab'],
    [{ type: 'move', id: 'saved-b', by: -1 }, 'cba'],
    [{ type: 'move', id: 'saved-c', by: -1 }, 'cba'],
    [{ type: 'switch', id: 'saved-b', enabled: false }, 'cba'],
    [{ type: 'save', rule: rule('b', { match: { url: '*/d' } }) }, 'cda'],
    [{ type: 'remove', id: 'saved-c' }, 'da'],
    [{ type: 'remove', id: 'saved-c' }, 'da'],
  ]) {
    await edit(each);
    const lists = [heard.state.rules, heard.siteRules.rules, (await stored()).data.rules];
    expect(lists.map(namesOf)).toEqual([names, names, names]);
  }
  expect(heard.state.rules[0].enabled).toBe(false);
  await edit({ type: 'pause', paused: true });
  expect([heard.state.rules, (await stored()).data.paused]).toEqual([[], true]);
  await edit({ type: 'discard' });
  expect(await stored()).toBeUndefined();
});

test('two tabs that edit one site at the same moment lose nothing', async () => {
  const first = await openPanel();
  const second = await openPanel(new MemoryHost(first.host.storage));
  await Promise.all([
    first.edit({ type: 'save', rule: rule('a') }),
    second.edit({ type: 'save', rule: rule('b') }),
  ]);
  expect(namesOf((await first.stored()).data.rules)).toBe('ab');
});

test('an edit goes to the site that it names, and a request gets its own site’s rules', async () => {
  const { host, heard, edit } = await openPanel();
  await edit({ type: 'save', rule: rule('a') });
  await edit({ type: 'save', rule: rule('b') }, 'https://other.test');
  expect(namesOf(heard.state.rules)).toBe('a');
  expect(namesOf(await host.rulesOn('https://other.test'))).toBe('b');
  await host.change({ url: 'https://other.test/' });
  expect(namesOf(host.rules)).toBe('b');
});

test('a script’s rules come first, and saved rules that do not fit beside them wait', async () => {
  const { heard, call, edit } = await openPanel();
  await edit({ type: 'insert', rules: [rule('a'), rule('b'), rule('c')] });
  await call({ type: 'setRules', rules: scripted(1) });
  expect(namesOf(heard.state.rules)).toBe('sabc');
  await call({ type: 'setRules', rules: scripted(499) });
  expect(heard.state.rules).toHaveLength(499);
  expect(heard.siteRules.unapplied).toContain('500');
  await expect(edit({ type: 'save', rule: rule('d') })).rejects.toThrow('500');
  for (const id of ['saved-a', 'saved-b']) await edit({ type: 'remove', id });
  expect(heard.siteRules.unapplied).toBeUndefined();
  expect(heard.state.rules.at(-1)).toEqual(rule('c'));
});

test('a bad rule is refused, and nothing changes', async () => {
  const { edit, stored } = await openPanel(undefined, { [KEY]: savedV1 });
  const bad = rule('a', { action: { type: 'delay', ms: -1 } });
  await expect(edit({ type: 'save', rule: bad })).rejects.toThrow('action.ms');
  await expect(edit({ type: 'save', rule: rule('a', { id: 'a' }) })).rejects.toThrow('its id');
  expect(await stored()).toEqual(savedV1);
});

test.each([
  [{ version: 3, data: 'unknown' }, 'newer Slowscope', false],
  [{ version: 2, data: { rules: 7 } }, 'damaged', true],
])('%j is reported and left as it is', async (item, words, isDamaged) => {
  const { heard, edit, stored } = await openPanel(undefined, { [KEY]: item });
  expect(heard.siteRules.unreadable).toEqual({
    message: expect.stringContaining(words),
    isDamaged,
  });
  await expect(edit({ type: 'save', rule: rule('a') })).rejects.toThrow(words);
  expect(await stored()).toEqual(item);
  await edit({ type: 'discard' }).catch(() => {});
  expect(await stored()).toEqual(isDamaged ? undefined : item);
});

test.each(['step', 'constructor', 'nothing'])('the call %s is refused by name', async (type) => {
  await expect((await openPanel()).call({ type })).rejects.toThrow(`it cannot “${type}”`);
});
