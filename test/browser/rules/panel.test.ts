import { readFileSync } from 'node:fs';
import { text as readBody } from 'node:stream/consumers';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import savedV1 from '../../unit/rules/fixtures/saved-v1.json';
import { stopBackground } from '../support/background';
import { sharedTabs } from '../support/browser';
import { downloadBy } from '../support/downloads';
import { click, dropFile, fill, press, saveRule, showRequest, showView } from '../support/gestures';
import { axeViolations, fieldValue, textOf } from '../support/panel';
import { serve } from '../support/server';

let served = 0;
const site = serve({
  '/': '<!doctype html><link rel="icon" href="data:,">',
  '/api/saved': 'from the server',
  '/api/count': (_request, response) =>
    response.writeHead(201, { 'content-type': 'application/json' }).end(`{"n":${++served}}`),
  '/api/echo': async (request, response) =>
    response.end(`${request.method} ${request.headers['x-tag']} ${await readBody(request)}`),
});
const tabs = sharedTabs();
let page: Page;
let scope: Scope;
let panel: Page;

const storageKey = (host?: string) => `rules:${site.url('', host)}`;
const store = (key: string, value: unknown) =>
  panel.evaluate((items) => chrome.storage.local.set(items), { [key]: value });
const stored = (key: string) =>
  panel.evaluate(async (key) => (await chrome.storage.local.get(key))[key], key);
const rows = () =>
  panel.$$eval('.rule-list .virtual-row', (all) =>
    all.map((row) =>
      [...row.children]
        .slice(2)
        .map((cell) => cell.textContent)
        .join(' | '),
    ),
  );

/** Starts a fetch, and leaves its outcome in the page under `name`. */
const start = (name: string, path: string, init?: RequestInit) =>
  page.evaluate(
    (name, path, init) => {
      window[name] = fetch(path, init).then(
        async (response) => `${response.status} ${await response.text()}`,
        (error) => error.name,
      );
    },
    name,
    path,
    init,
  );
const outcomeOf = (name: string) => page.evaluate((name) => window[name], name);
const ask = (path: string, init?: RequestInit) =>
  start('last', path, init).then(() => outcomeOf('last'));

async function openPanel() {
  panel = tabs.keep(await scope.openPanel());
  await showView(panel, 'network');
}

async function addRule(fields: Record<string, string>) {
  await press(panel, 'New rule');
  await expect.poll(() => textOf(panel, '.rule-editor h2')).toBe('New rule');
  await saveRule(panel, fields);
}

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect(site.url()));
  await openPanel();
});

// The browser is shared, and a later file's server may be given the same port.
afterAll(() =>
  panel.evaluate(
    (keys) => chrome.storage.local.remove(keys),
    [storageKey(), storageKey('localhost')],
  ),
);

describe('the editor', () => {
  it('says what rules are for and cannot reach', async () => {
    await showView(panel, 'rules');
    await click(panel, '.empty-state summary');
    expect(await textOf(panel)).toMatch(/No rules for this site[\s\S]*Synchronous XHR/);
    expect(await axeViolations(panel)).toEqual([]);
  });

  it('makes a mock of a logged request in one click', async () => {
    expect(await ask('/api/count')).toBe('201 {"n":1}');
    await showRequest(scope, panel, 'count');
    await press(panel, 'Mock this');
    await expect.poll(() => fieldValue(panel, 'responseBody')).toBe('{"n":1}');
    expect(await fieldValue(panel, 'responseHeaders')).toBe('content-type: application/json');
    expect(await ask('/api/count')).toBe('201 {"n":1}');
    await expect.poll(rows).toEqual([`Mock 201 | GET${site.url('/api/count')} | 1 hit`]);
  });

  it('refuses a bad field by name, and applies nothing until it is saved', async () => {
    await fill(panel, { status: '99', responseBody: 'edited' });
    await press(panel, 'Save');
    await expect.poll(() => textOf(panel, '.remark')).toContain('Status: must be a whole number');
    expect(await panel.evaluate(() => document.activeElement.name)).toBe('status');
    expect(await axeViolations(panel)).toEqual([]);
    expect(await ask('/api/count')).toBe('201 {"n":1}');
    await saveRule(panel, { status: '503' });
    expect(await ask('/api/count')).toBe('503 edited');
  });

  it('does not save a pattern that can never match, and offers the one that would', async () => {
    const before = await fieldValue(panel, 'pattern');
    await fill(panel, { pattern: '/api/count' });
    await press(panel, 'Save');
    await expect
      .poll(() => textOf(panel, '.remark.error-text'))
      .toContain('must match the whole URL');
    expect(await rows()).toEqual([expect.stringContaining(`${before}Unsaved`)]);
    await press(panel, 'Use */api/count*');
    await saveRule(panel, {});
    expect(await rows()).toEqual([expect.stringContaining('GET*/api/count* |')]);
    await saveRule(panel, { pattern: before });
  });

  it('shows what a rule matches and what hides it, and orders and switches by keyboard', async () => {
    await addRule({ pattern: '*/api/c*', type: 'block' });
    await click(panel, '.rule-matches summary');
    await expect
      .poll(() => textOf(panel, '.rule-matches'))
      .toMatch(/Matches 4 logged requests; an earlier rule takes 4[\s\S]*Rule 1 takes it/);
    await panel.focus('.rule-list');
    await panel.keyboard.down('Alt');
    await panel.keyboard.press('ArrowUp');
    await panel.keyboard.up('Alt');
    await expect.poll(() => ask('/api/count')).toBe('TypeError');
    await panel.keyboard.press(' ');
    await expect.poll(() => ask('/api/count')).toBe('503 edited');
    await panel.keyboard.press('Delete');
    await expect.poll(rows).toHaveLength(1);
    await press(panel, 'Undo');
    await expect.poll(rows).toEqual([expect.stringMatching(/^Block/), expect.anything()]);
  });

  it('rewrites and delays, and warns of a header that the browser forbids', async () => {
    await addRule({
      pattern: '*/old',
      type: 'rewrite',
      url: '/api/echo',
      requestHeaders: 'X-Tag: a\nCookie: b',
      status: '202',
    });
    expect(await textOf(panel, '.remark')).toContain('does not let a page set Cookie');
    expect(await axeViolations(panel)).toEqual([]);
    expect(await ask('/old', { method: 'PUT', body: 'same' })).toBe('202 PUT a same');
    await addRule({ pattern: '*/api/saved', type: 'delay', delayMs: '300' });
    const startMs = performance.now();
    expect(await ask('/api/saved')).toBe('200 from the server');
    expect(performance.now() - startMs).toBeGreaterThan(280);
  });

  it('exports, imports, and refuses a bad file whole', async () => {
    const exported = await downloadBy(panel, () => press(panel, 'Export rules'));
    const types = JSON.parse(String(exported.bytes)).rules.map(({ action }) => action.type);
    expect(types).toEqual(['block', 'mock', 'rewrite', 'delay']);
    await dropFile(panel, exported.name, exported.bytes);
    await expect.poll(() => textOf(panel, '.toast')).toContain('left out 4 that you already have');
    const file = readFileSync('test/unit/rules/fixtures/file-v1.json', 'utf8');
    await dropFile(panel, 'bad.json', file.replace('1500', '-1'));
    await expect.poll(() => textOf(panel, '.toast')).toContain('Rule 3, action.ms');
    expect(await rows()).toHaveLength(4);
    await dropFile(panel, 'good.json', file);
    await expect.poll(() => ask('/api/menu')).toBe('200 ["café"]');
    await expect.poll(rows).toHaveLength(9);
  });
});

describe('a breakpoint', () => {
  // The page's tab is hidden behind the panel's, so unasked it reports only once a second.
  const queue = () => scope.requests().then(() => textOf(panel, '.held-queue'));

  it('holds a request above any view, and forwards it as edited', async () => {
    await addRule({ pattern: '*/api/echo*', type: 'break' });
    await showView(panel, 'network');
    await start('held', '/api/echo', { method: 'POST', headers: { 'x-tag': 'a' }, body: '1\r\n2' });
    await expect.poll(() => textOf(panel, '.held-queue')).toContain('1 request held');
    await press(panel, 'Edit', '.held-queue');
    await expect.poll(() => fieldValue(panel, 'requestBody')).toBe('1\n2');
    await fill(panel, { method: 'PUT', requestHeaders: 'x-tag b', requestBody: '3\n4' });
    await press(panel, 'Forward all');
    await expect.poll(queue).toContain('Headers: line 1 must look like');
    expect(await axeViolations(panel)).toEqual([]);
    await fill(panel, { requestHeaders: 'x-tag: b' });
    await press(panel, 'Forward POST');
    expect(await outcomeOf('held')).toBe('200 PUT b 3\r\n4');
    await expect.poll(queue).toBe('');
  });

  it('holds responses, to drop one and forward the rest with their edits', async () => {
    await showView(panel, 'rules');
    await saveRule(panel, { breakAt: 'response' });
    for (const name of ['a', 'b', 'c'])
      await start(name, `/api/echo?${name}`, { headers: { 'x-tag': name } });
    await expect.poll(queue).toContain('3 requests held');
    await showView(panel, 'certificates');
    await press(panel, `Drop GET ${site.url('/api/echo?a')}`);
    await press(panel, `Edit GET ${site.url('/api/echo?b')}`);
    await expect.poll(() => fieldValue(panel, 'responseBody')).toBe('GET b ');
    await fill(panel, { status: '418', responseBody: 'tea' });
    await expect.poll(queue).toContain('2 requests held');
    await press(panel, 'Forward all');
    expect(await Promise.all(['a', 'b', 'c'].map(outcomeOf))).toEqual([
      'TypeError',
      '418 tea',
      '200 GET c ',
    ]);
  });

  it('keeps its edits through a cleared log and a restart of the background', async () => {
    await expect.poll(queue).toBe('');
    await start('held', '/api/echo');
    await press(panel, 'Edit', '.held-queue');
    await fill(panel, { status: '202' });
    await scope.clear();
    await stopBackground(page.browser());
    await start('later', '/api/echo?later');
    await expect.poll(queue).toContain('2 requests held');
    await press(panel, 'Forward all');
    expect(await outcomeOf('held')).toBe('202 GET undefined ');
  });

  it('leaves the queue when its page goes', async () => {
    await expect.poll(queue).toBe('');
    await start('held', '/api/echo');
    await expect.poll(queue).toContain('1 request held');
    await page.reload();
    await expect.poll(queue).toBe('');
  });
});

describe('a rule that looks into bodies', () => {
  const post = (operationName: string, variables = {}) =>
    ask('/api/count?graphql', {
      method: 'POST',
      body: JSON.stringify({ operationName, variables }),
    });

  it('is made of a GraphQL request, shows its matches as it is typed, and patches', async () => {
    await scope.clear();
    const first = await post('Cart', { user: 'Ann' });
    await showRequest(scope, panel, 'Cart');
    await press(panel, 'Mock this');
    await expect.poll(() => fieldValue(panel, 'operation')).toBe('Cart');
    expect(await post('Cart', { user: 'ann' })).toBe(first);
    expect(await post('Me', { user: 'Ann' })).not.toBe(first);
    await scope.requests();
    const matched = () => textOf(panel, '.rule-matches summary');
    await expect.poll(matched).toBe('Matches 2 logged requests');
    await fill(panel, { bodyIncludes: 'Ann' });
    await expect.poll(matched).toBe('Matches 1 logged request');
    await fill(panel, { type: 'rewrite' });
    await click(panel, '.rule-editor label', 'Replace the response');
    await saveRule(panel, { responsePatch: '{"n": null, "m": [null]}' });
    expect(await post('Cart', { user: 'Ann' })).toBe('201 {"m":[null]}');
    expect(await axeViolations(panel)).toEqual([]);
    await press(panel, 'Delete the rule');
    await showView(panel, 'network');
  });
});

describe('saved rules', () => {
  it('show from every view, and turn off together', async () => {
    await expect.poll(() => textOf(panel, '.rules-active')).toContain('8 rules apply');
    await press(panel, 'Turn off');
    await expect.poll(() => ask('/api/menu')).toBe('404 ');
    await expect.poll(() => textOf(panel, '.rules-active')).toBe('');
  });

  it('apply when the panel opens, beside a script’s rules and never over them', async () => {
    await store(storageKey(), savedV1);
    await expect.poll(() => ask('/api/saved')).toBe('200 from storage');
    await panel.close();
    await expect.poll(() => ask('/api/saved')).toBe('200 from the server');
    await scope.setRules([{ match: { url: '*/scripted' }, action: { type: 'mock', status: 200 } }]);
    await openPanel();
    await expect.poll(() => ask('/api/saved')).toBe('200 from storage');
    expect(await ask('/scripted')).toBe('200 ');
    await showView(panel, 'rules');
    await expect.poll(async () => (await rows())[0]).toBe('Mock 200 | */scriptedScript | 1 hit');
  });

  it('belong to their site, and those of a newer version are left alone', async () => {
    const newer = { version: 3, data: 'unknown' };
    await store(storageKey('localhost'), newer);
    await page.goto(site.url('/', 'localhost'));
    await expect.poll(() => textOf(panel, '[data-view]')).toContain('from a newer Slowscope');
    await expect.poll(() => ask('/api/saved')).toBe('200 from the server');
    await press(panel, 'New rule');
    await fill(panel, { pattern: '*' });
    await press(panel, 'Save');
    await expect.poll(() => textOf(panel, '.toast')).toContain('from a newer Slowscope');
    expect(await stored(storageKey('localhost'))).toEqual(newer);
    await page.goto(site.url());
    await expect.poll(() => ask('/api/saved')).toBe('200 from storage');
  });
});
