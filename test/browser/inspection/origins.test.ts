/** What one origin's rows and rules hold never enters a document of another. */
import type { Page } from 'puppeteer-core';
import { beforeAll, describe, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { inspect, sharedTabs } from '../support/browser';
import { serve } from '../support/server';
import { rawClient } from './raw-client';

const heard = [];
const echo = (request, response) => {
  heard.push(request.url);
  response
    .writeHead(200, { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' })
    .end(`real ${request.headers.authorization ?? request.headers['x-token'] ?? 'bare'}`);
};
const site = serve({ '/api/x': echo, '/picture': '' });
const OTHER = 'localhost';

/** A frame that fetches what its parent asks, so that the test needs no handle on it. */
const FETCHER = `<script>onmessage = async ({ data, ports }) => ports[0].postMessage(
  await fetch(...data).then((response) => response.text(), (error) => error.name))</script>`;
const frameOf = (name, host?) =>
  `<iframe name="${name}" src="${site.page(FETCHER, host)}"></iframe>`;

const fetchIn = (page, name, ...args) =>
  page.evaluate(
    (frame, message) =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = ({ data }) => resolve(data);
        frames[frame].postMessage(message, '*', [port2]);
      }),
    name,
    args,
  );

describe('rules', () => {
  const tabs = sharedTabs();
  let page: Page;
  let scope: Scope;
  const own = () => site.url('/api/x', OTHER);
  const tops = () => site.url('/api/x');
  const setRule = async (url, action) => {
    await scope.clear();
    await scope.setRules([{ match: { url }, action }]);
    heard.length = 0;
  };
  const lastRow = async () => (await scope.requests()).findLast(({ kind }) => kind === 'fetch');

  beforeAll(async () => {
    ({ page, scope } = await tabs.inspect(
      site.page(`${frameOf('other', OTHER)}${frameOf('same')}
        <iframe name="srcdoc" srcdoc="${FETCHER}"></iframe><iframe name="blank"></iframe>
        <iframe name="sandboxed" sandbox="allow-scripts" src="${site.page(FETCHER)}"></iframe>`),
    ));
  });

  test("the top's origin gets a mock of any URL, in every kind of frame", async () => {
    await setRule('*/api/*', { type: 'mock', status: 200, body: 'secret' });
    const read = (name) =>
      page.evaluate(
        async (frame, url) => (await (frames[frame] ?? window).fetch(url)).text(),
        name,
        own(),
      );
    for (const name of ['top', 'same', 'srcdoc', 'blank']) expect(await read(name)).toBe('secret');
  });

  test('a third party gets a mock of its own URL, or one that CORS allows it', async () => {
    const mock = { type: 'mock', status: 200, body: 'secret' };
    await setRule('*/api/*', mock);
    expect(await fetchIn(page, 'other', own())).toBe('secret');
    expect(await fetchIn(page, 'sandboxed', tops())).toBe('TypeError');
    expect(await fetchIn(page, 'other', tops())).toBe('TypeError');
    expect(await lastRow()).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('Access-Control-Allow-Origin'),
      rule: { withheld: expect.stringContaining('another origin') },
    });
    expect(heard).toEqual([]);

    const allowing = (origin) => ({ ...mock, headers: { 'Access-Control-Allow-Origin': origin } });
    await setRule('*/api/*', allowing(new URL(own()).origin));
    expect(await fetchIn(page, 'other', tops())).toBe('secret');
    await setRule('*/api/*', allowing(new URL(tops()).origin));
    expect(await fetchIn(page, 'other', tops())).toBe('TypeError');
  });

  test("a rewrite's header is added for a third party only where the pattern names its host", async () => {
    const rewrite = { type: 'rewrite', requestHeaders: { Authorization: 'secret' } };
    await setRule('*/api/*', rewrite);
    expect(await fetchIn(page, 'same', tops())).toBe('real secret');
    expect(await fetchIn(page, 'other', own())).toBe('real bare');
    expect(await lastRow()).toMatchObject({
      status: 200,
      rule: { withheld: expect.stringContaining('must name') },
    });
    await setRule(site.url('/api/*', OTHER), rewrite);
    expect(await fetchIn(page, 'other', own())).toBe('real secret');
    await setRule(site.url('/api/*'), rewrite);
    expect(await fetchIn(page, 'other', tops())).toBe('real bare');
    await setRule('*/api/*', { type: 'rewrite', responseBody: 'secret' });
    expect(await fetchIn(page, 'other', tops())).toBe('real bare');
  });

  test('a third party can test a guess at a body’s text only where the pattern names its host', async () => {
    const seek = (url) =>
      scope.setRules([{ match: { url, bodyIncludes: 'secret' }, action: { type: 'block' } }]);
    const guess = { method: 'POST', body: 'secret' };
    await seek('*/api/*');
    expect(await fetchIn(page, 'same', tops(), guess)).toBe('TypeError');
    expect(await fetchIn(page, 'other', own(), guess)).toBe('real bare');
    expect((await lastRow()).rule.withheld).toContain('passed over');
    await seek(site.url('/api/*', OTHER));
    expect(await fetchIn(page, 'other', own(), guess)).toBe('TypeError');
  });
});

describe('sending a row again', () => {
  async function open(html) {
    const { page, scope } = await inspect(site.page(html));
    const { call } = await rawClient(page);
    const request = (url) => ({ method: 'GET', url, headers: [['x-token', 'secret']] });
    return {
      page,
      scope,
      rowOf: async (end) => (await scope.requests()).find(({ url }) => url.endsWith(end)),
      resend: (row, url = row.url) =>
        call({ type: 'page', command: { type: 'resend', ids: [row.id], request: request(url) } }),
      resent: async () => (await scope.requests()).filter(({ resent }) => resent),
    };
  }

  test('is refused while the tab shows another site, and works once it is back', async () => {
    const { page, rowOf, resend, resent } = await open('<img src="/picture">');
    await page.evaluate(() => fetch('/api/x').then(() => {}));
    const rows = [await rowOf('/api/x'), await rowOf('/picture')];
    await page.goto(site.page('', OTHER));
    for (const row of rows)
      await expect(resend(row)).rejects.toThrow(`came from ${site.url('')}, and`);
    await expect(resend(rows[0], site.url('/api/x', OTHER))).rejects.toThrow('Not sent');
    expect(await resent()).toEqual([]);
    await page.goto(site.page(''));
    await resent();
    for (const row of rows) await resend(row);
    expect(await resent()).toMatchObject([{ frameId: 0 }, { frameId: 0 }]);
  });

  test("a frame's row goes to a frame of its origin, and to no other", async () => {
    const { page, rowOf, resend, resent } = await open(
      frameOf('first', OTHER) + frameOf('second', OTHER),
    );
    await resent();
    await fetchIn(page, 'first', site.url('/api/x'));
    const row = await rowOf('/api/x');
    await page.$eval(
      'iframe',
      (frame, src) =>
        new Promise((onload) => Object.assign(frame, { src, onload: () => onload() })),
      site.page(''),
    );
    await resent();
    await resend(row);
    const [again] = await resent();
    expect(again.frameUrl).toContain(OTHER);
    expect(again.frameId).not.toBe(row.frameId);
    await page.$eval('[name=second]', (frame) => frame.remove());
    await resent();
    await expect(resend(row)).rejects.toThrow(`came from ${site.url('', OTHER)}`);
    expect(await resent()).toHaveLength(1);
  });

  test('a command for a document is not shown to the next one in its frame', async () => {
    const { page, scope, rowOf, resent } = await open('<script>fetch("/api/x")</script>');
    const { driverPage, tabId } = await rawClient(page);
    await expect.poll(() => rowOf('/api/x')).toBeDefined();
    const { documentId, url } = await rowOf('/api/x');
    await page.goto(site.page('', OTHER));
    await scope.requests();
    // As the background sends it when it has not yet heard of the navigation.
    const reply = await driverPage.evaluate(
      async (id, message) => {
        const { setting } = (await chrome.storage.session.get(null))[`inspection ${id}`];
        return chrome.tabs.sendMessage(id, { ...message, setting }, { frameId: 0 });
      },
      tabId,
      {
        type: 'sync',
        documentId,
        command: { type: 'resend', ids: [], request: { method: 'GET', url, headers: [] } },
      },
    );
    expect(reply).toEqual({ isAnotherDocument: true });
    expect(await resent()).toEqual([]);
  });

  test("a file's row goes to the site that made it, or to the one that it is pointed at", async () => {
    const { scope, rowOf, resend, resent } = await open('');
    const entry = (url, headers) => ({
      startedDateTime: new Date().toISOString(),
      request: { method: 'GET', url, headers },
      response: { status: 200, headers: [], content: {} },
    });
    const entries = [
      entry(site.url('/api/x?theirs', OTHER), []),
      entry(site.url('/api/x?ours', OTHER), [{ name: 'Referer', value: site.url('/') }]),
    ];
    await scope.importHar(JSON.stringify({ log: { version: '1.2', entries } }));
    const theirs = await rowOf('?theirs');
    await expect(resend(theirs)).rejects.toThrow('or change the URL');
    await resend(theirs, site.url('/api/x?pointed'));
    await resend(await rowOf('?ours'));
    expect((await resent()).map(({ url }) => new URL(url).search)).toEqual(['?pointed', '?ours']);
  });
});
