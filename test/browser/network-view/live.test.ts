/** The view and the files, on a page's real traffic. */
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import validate from 'har-validator';
import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import type { Scope } from '../../../driver/puppeteer';
import { needPrograms } from '../../support/needs';
import { inspect, sharedTabs } from '../support/browser';
import { click, fill, press, selectRequest, showPart, showView } from '../support/gestures';
import { expectText } from '../support/panel';
import { serve } from '../support/server';

const uploads = [];
const site = serve({
  '/login': (_, response) =>
    response.writeHead(302, { location: '/bytes', 'set-cookie': 'sid=crumb; HttpOnly' }).end(),
  '/bytes': (_, response) =>
    response.writeHead(200, { 'content-type': 'application/octet-stream' }).end(Buffer.of(0, 255)),
  '/broken': (request) => request.socket.destroy(),
  '/upload': async (request, response) => {
    uploads.push({ method: request.method, headers: request.headers, body: await buffer(request) });
    response.writeHead(200, { 'content-type': 'application/json' }).end('{"saved":"café"}');
  },
});
const sockets = new WebSocketServer({ server: site.server });
const tabs = sharedTabs();
let scope: Scope;
let panel: Page;

beforeAll(async () => {
  const tab = await tabs.inspect(site.page('<p>Shop'));
  scope = tab.scope;
  await tab.page.evaluate(async () => {
    await (await fetch('/login')).arrayBuffer();
    await fetch('/broken').catch(() => {});
    const body = new FormData();
    body.append('note', "it's $(x)");
    body.append('file', new Blob([Uint8Array.of(0, 255)]), 'a.bin');
    await (
      await fetch('/upload', { method: 'POST', headers: { authorization: 'Bearer key' }, body })
    ).text();
    window.socket = new WebSocket(`ws://${location.host}/socket`);
    await new Promise((resolve) => socket.addEventListener('open', resolve));
    socket.send('hello');
  });
  const joined = async () =>
    (await scope.requests()).filter(
      ({ kind, state, wire }) =>
        wire && (kind === 'websocket' || (kind === 'fetch' && state !== 'streaming')),
    );
  // The wire's part of a record comes by another way than the page's, and may be later.
  await vi.waitFor(async () => expect(await joined()).toHaveLength(4), 15_000);
  panel = tabs.keep(await scope.openPanel());
  await showView(panel, 'network');
});

const byPath = ({ log }) =>
  Object.fromEntries(log.entries.map((entry) => [new URL(entry.request.url).pathname, entry]));

test('har() is valid, whole, and sanitized unless asked', async () => {
  const har = await validate.har(await scope.har());
  const { postData } = byPath(har)['/upload'].request;
  expect(postData.params).toBeUndefined();
  expect(atob(postData.text)).toMatch(/name="note"\s+it's \$\(x\).*filename="a\.bin"/s);
  expect(byPath(har)).toMatchObject({
    '/login': { response: { status: 302, redirectURL: site.url('/bytes') } },
    '/bytes': { response: { status: 200, content: { text: 'AP8=', encoding: 'base64' } } },
    '/broken': { response: { status: 0, _error: expect.any(String) } },
    '/upload': {
      request: {
        postData: { encoding: 'base64', mimeType: expect.stringContaining('multipart/form-data') },
      },
      response: { content: { text: '{"saved":"café"}' } },
    },
    '/socket': { _webSocketMessages: [{ type: 'send', opcode: 1, data: 'hello' }] },
  });
  expect(JSON.stringify(har)).not.toMatch(/crumb|Bearer/);
  const whole = byPath(await validate.har(await scope.har({ sanitize: false })));
  expect(whole['/login'].response.cookies).toMatchObject([{ name: 'sid', httpOnly: true }]);
  expect(whole['/upload'].request.cookies).toEqual([{ name: 'sid', value: 'crumb' }]);
});

test('a HAR file and a recording open in another tab, and a bad file changes nothing', async () => {
  const [har, recording, requests] = [
    await scope.har(),
    await scope.saveRecording(),
    await scope.requests(),
  ];
  const other = (await inspect()).scope;
  await other.importHar(Buffer.from(`\uFEFF${JSON.stringify(har)}`, 'utf16le'));
  await expect(
    other.importHar('{"log":{"entries":[{"request":{"url":"a:b"}},7]}}'),
  ).rejects.toThrow('log.entries[1] is 7');
  const facts = ({ log }) =>
    log.entries.map(({ request, response }) => [
      request.url,
      request.postData,
      response.status,
      response.content.text,
    ]);
  expect(facts(await other.har())).toEqual(facts(har));
  await other.clear();
  await other.openRecording(recording);
  expect(await other.requests()).toMatchObject(
    requests.map(({ url, startMs }) => ({ url, startMs, imported: true })),
  );
  expect(await other.har()).toEqual(har);
});

const REAL = '../shared/har';
test.skipIf(!existsSync(REAL))('other tools’ HAR files are imported', async () => {
  const other = (await inspect()).scope;
  const urls = [];
  for (const name of readdirSync(REAL).filter((each) => each.endsWith('.har'))) {
    const bytes = readFileSync(`${REAL}/${name}`);
    await other.importHar(bytes);
    urls.push(
      ...JSON.parse(new TextDecoder().decode(bytes)).log.entries.map(({ request }) => request.url),
    );
  }
  expect((await other.requests()).map(({ url }) => url).sort()).toEqual(urls.sort());
});

async function lastUpload(count: number) {
  await expect.poll(() => uploads).toHaveLength(count);
  const { method, headers, body } = uploads.at(-1);
  const form = await new Response(body, {
    headers: { 'content-type': headers['content-type'] },
  }).formData();
  const file = [...new Uint8Array(await form.get('file').arrayBuffer())];
  return {
    method,
    note: form.get('note'),
    file,
    cookie: headers.cookie,
    authorization: headers.authorization,
  };
}

test('copy as curl, replay, and edit and resend each send the same form', async () => {
  needPrograms('sh', 'curl');
  const original = await lastUpload(1);
  await panel.bringToFront();
  await selectRequest(panel, 'upload');
  await showPart(panel, 'Payload');
  await expectText(panel, 'File “a.bin”');
  await panel.evaluate(() =>
    addEventListener('copy', (event) => {
      window.copied = event.clipboardData.getData('text/plain');
    }),
  );
  await press(panel, 'Copy');
  await click(panel, '.menu button', 'Copy as curl');
  await expectText(panel, 'Copied as curl', '.toast');
  await promisify(execFile)('sh', ['-c', await panel.evaluate(() => window.copied)], {
    env: { PATH: process.env.PATH },
  });
  expect(await lastUpload(2)).toEqual(original);

  await press(panel, 'Replay');
  expect(await lastUpload(3)).toEqual(original);
  await expectText(panel, 'resent', '.net-table');

  await press(panel, 'Edit and resend');
  await fill(panel, { Method: 'NO GOOD' });
  await click(panel, '.net-resend button', 'Send');
  await expectText(panel, 'The method must be one word', '.toast');
  await fill(panel, { Method: 'PUT' });
  await click(panel, '.net-resend button', 'Send');
  expect(await lastUpload(4)).toEqual({ ...original, method: 'PUT' });
});

test('a socket’s messages show as they come', async () => {
  await selectRequest(panel, 'socket');
  await showPart(panel, 'Messages');
  await expectText(panel, 'hello');
  for (const socket of sockets.clients) socket.send('later');
  await expectText(panel, 'later');
});

test('a rule’s work shows beside the original', async () => {
  await scope.setRules([
    { match: { url: '*/upload' }, action: { type: 'rewrite', status: 503, responseBody: 'down' } },
  ]);
  await selectRequest(panel, 'upload');
  await press(panel, 'Replay');
  await click(panel, '.net-table .tag', 'rewrite');
  await showPart(panel, 'Rule');
  await expectText(panel, 'Status\t200\t503');
  await expectText(panel, '{"saved":"café"}\tdown');
  await scope.setRules([]);
});

test('one click starts a rule from a request', async () => {
  await selectRequest(panel, 'upload');
  await press(panel, 'Mock this');
  const values = () =>
    panel.$$eval('[data-view=rules] :is(input, textarea)', (boxes) =>
      boxes.map(({ value }) => value),
    );
  await expect.poll(values).toContain(site.url('/upload'));
});
