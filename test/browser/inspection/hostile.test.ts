/** A page that has taken hold of the bridge, and sends what it likes. */
import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { attach, sharedTabs } from '../support/browser';
import { textOf } from '../support/panel';
import { serve } from '../support/server';

/** It runs before the hooks are injected, and hears them offer the bridge. */
const FORGER = `<script>
  const heard = [];
  let line;
  addEventListener('slowscope:bridge', ({ relatedTarget }) => {
    line ??= relatedTarget;
    line.addEventListener('hooks', ({ detail }) => heard.push(detail));
  });
  const send = (detail) => line.dispatchEvent(new CustomEvent('watchers', { detail }));
  const sendEvents = (...events) => send(JSON.stringify({ type: 'events', events }));
  const request = (id, fields) => ({ type: 'requests', record: { id, kind: 'fetch', method: 'GET', url: 'http://forged/' + id,
    status: 200, state: 'done', startMs: 1, startEpochMs: 1, requestHeaders: [], responseHeaders: [], ...fields } });
  const animation = (id, fields) => ({ type: 'animations', record: { id, kind: 'web-animation', name: 'forged', selector: 'p',
    properties: ['width'], startMs: 1, delayMs: 0, durationMs: 1, iterations: 1, easing: 'linear', state: 'running', ...fields } });
</script>`;

const site = serve({
  '/login': (_request, response) =>
    response.writeHead(200, { 'set-cookie': 'session=top-secret; HttpOnly' }).end(),
  '/private': 'ok',
});
const tabs = sharedTabs();
let victim: { scope: Scope };
let page: Page;
let scope: Scope;

beforeAll(async () => {
  page = await tabs.newPage();
  await page.goto(site.page(FORGER, 'hostile.localhost'));
  scope = await attach(page);
  victim = await tabs.inspect(site.page('<script>fetch("/private?victim")</script>'));
  await page.bringToFront();
});

test('malformed and huge messages are refused and counted, and sound ones beside them are kept', async () => {
  await page.evaluate(() => {
    for (const junk of [
      undefined,
      null,
      7,
      {},
      '',
      '{',
      'null',
      '[]',
      '{"type":"detach"}',
      'x'.repeat(5e6),
      '['.repeat(1e6),
    ])
      send(junk);
    sendEvents(
      null,
      request('1000', { status: 'ok' }),
      request('1001', { url: 'x'.repeat(1e6) }),
      request('1002', { responseHeaders: Array(400).fill(['a', 'x'.repeat(5000)]) }),
      { type: 'chunk', chunk: { id: '1003', part: 'response', body: { base64: '<not>' } } },
      { type: 'navigations', record: { id: '1004', url: 'x', startMs: 0 } },
      request('1005'),
    );
  });
  expect(
    (await scope.requests()).filter(({ kind }) => kind === 'fetch').map(({ url }) => url),
  ).toEqual(['http://forged/1005']);
});

test("it cannot write to another tab's log, claim wire details or change the clock", async () => {
  const before = await victim.scope.requests();
  const { id, documentId } = before.find(({ kind }) => kind === 'fetch');
  await page.evaluate(
    (id, documentId) =>
      sendEvents(
        request(id),
        request('1006', {
          documentId,
          frameId: 9,
          tabId: 1,
          wire: { remoteAddress: 'x' },
          certificateProblem: 'expired',
        }),
        { type: 'caught' },
      ),
    id,
    documentId,
  );
  const forged = (await scope.requests()).find(({ url }) => url.endsWith('/1006'));
  expect(forged.documentId).not.toBe(documentId);
  expect([forged.frameId, forged.tabId, forged.wire, forged.certificateProblem]).toEqual([
    0,
    undefined,
    undefined,
    undefined,
  ]);
  expect((await victim.scope.requests()).map(({ url }) => url)).toEqual(
    before.map(({ url }) => url),
  );
  await expect(scope.step()).rejects.toThrow('Pause the page');
});

test('it hears no cookie, and of the rules only their patterns', async () => {
  await scope.setRules([
    { match: { url: '*/mocked' }, action: { type: 'mock', status: 200, body: 'rule-secret' } },
  ]);
  await page.evaluate(() =>
    fetch('/login')
      .then(() => fetch('/private'))
      .then(() => {}),
  );
  await expect.poll(async () => JSON.stringify(await scope.requests())).toContain('top-secret');
  const heard = await page.evaluate('heard.join()');
  expect(heard).toContain('*/mocked');
  expect(heard).not.toMatch(/top-secret|rule-secret|victim/);
});

test('absurd values and markup stay text in every view, and the panel says that some was refused', async () => {
  await page.evaluate(() => {
    const markup = '<img src=x onerror="document.title=1">';
    sendEvents(
      animation('2000', {
        name: markup,
        selector: markup,
        easing: 'steps(0',
        durationMs: 8e15,
        iterations: 8e15,
        startMs: -8e15,
      }),
      animation('2001', {
        durationMs: 0,
        iterations: 'infinite',
        playbackRate: 0,
        delayMs: -8e15,
        easing: 'steps(2000000000)',
      }),
      animation('2002', {
        durationMs: 1e-300,
        iterations: 'infinite',
        keyframes: [{ offset: -5, easing: markup, values: { constructor: markup } }],
      }),
      animation('2003', {
        kind: 'script',
        samples: [
          [5, 8e15],
          [0, 0],
          [0, -8e15],
        ],
        state: 'finished',
      }),
      request('2004', {
        url: markup,
        method: markup,
        startMs: 8e15,
        endMs: -8e15,
        startEpochMs: 8e15,
        durationMs: 8e15,
        responseBody: { size: 8e15, mimeType: markup },
      }),
      { type: 'chunk', chunk: { id: '2004', part: 'messages', body: { text: '{]\n7\n' } } },
      {
        type: 'observations',
        record: {
          id: '2005',
          kind: 'frames',
          startMs: 0,
          frames: [
            [8e15, 8e15],
            [-8e15, 0],
          ],
        },
      },
    );
  });
  expect(await scope.animations()).toHaveLength(4);
  await scope.findings();
  await scope.har();
  const panel = tabs.keep(await scope.openPanel());
  await expect.poll(() => textOf(panel)).toContain('<img src=x');
  expect(await textOf(panel)).toMatch(/\b1\d events?\b/);
  for (const tab of await panel.$$('header [role=tab]')) {
    await tab.click();
    for (const row of (await panel.$$('[role=option], [role=row], [role=treeitem]')).slice(0, 8)) {
      await row.click().catch(() => {});
      expect(await textOf(panel)).not.toContain('view failed');
    }
  }
  expect(await panel.$('img[src=x]')).toBeNull();
});

test('a frame that edits or forges the answer to our peer event stays paused and ruled', async () => {
  const inspected = await tabs.inspect();
  await inspected.scope.pause();
  await inspected.scope.setRules([{ match: { url: '*/private' }, action: { type: 'block' } }]);
  await inspected.page.goto(site.page('<body>'));
  await inspected.page.evaluate(() => {
    const free = (setting) =>
      Object.assign(setting ?? {}, { paused: false, patterns: [], revision: 1e9 });
    const detail = {};
    dispatchEvent(new CustomEvent('slowscope:peer', { detail }));
    free(detail.setting);
    const answerJson = JSON.stringify({ setting: free(JSON.parse(detail.answerJson).setting) });
    addEventListener('slowscope:peer', (event) => Object.assign(event.detail, { answerJson }));
    document.body.appendChild(document.createElement('iframe')).contentWindow.name = 'forged';
  });
  await inspected.scope.requests();
  const look = () =>
    inspected.page.evaluate(() =>
      Promise.all(
        [window, frames[0]].map(async (view) => [
          view.performance.now(),
          await view.fetch(`${origin}/private`).then(
            () => 'sent',
            () => 'blocked',
          ),
        ]),
      ),
    );
  const before = await look();
  expect(before.map(([, outcome]) => outcome)).toEqual(['blocked', 'blocked']);
  await inspected.scope.step(10);
  expect((await look()).map(([nowMs], index) => Math.round(nowMs - before[index][0]))).toEqual([
    10, 10,
  ]);
});
