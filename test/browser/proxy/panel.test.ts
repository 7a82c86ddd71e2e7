/** The panel as the proxy serves it, with curl and Node as the clients. */
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { text as readBody } from 'node:stream/consumers';
import jsQR from 'jsqr';
import type { Page } from 'puppeteer-core';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import {
  certificates,
  curl as curlThrough,
  newProxy,
  secureServer,
  secureTunnel,
  tidyAfterAll,
} from '../../proxy/support';
import { needPrograms } from '../../support/needs';
import { sharedTabs } from '../support/browser';
import { downloadBy } from '../support/downloads';
import {
  dropFile,
  fill,
  press,
  saveRule,
  selectRequest,
  showPart,
  showView,
} from '../support/gestures';
import {
  axeViolations,
  expectText,
  fieldValue,
  requestNames,
  textOf,
  textsOf,
} from '../support/panel';

const tabs = sharedTabs();
const heard: string[] = [];
const serversCa = certificates.authority.pem;
let server: Awaited<ReturnType<typeof secureServer>>;
let proxy: Awaited<ReturnType<typeof newProxy>>;
let panel: Page;
tidyAfterAll();
beforeEach(() => needPrograms('curl'));

const curl = async (path: string, ...args: string[]) =>
  (await curlThrough(proxy, ...args, server.url + path)).out;

async function fromNode(path: string, body: string, ca?: string) {
  const socket = await secureTunnel(proxy, server.url, ca && { ca });
  const options = { method: 'POST', createConnection: () => socket };
  const asked = httpRequest(server.url.replace('https', 'http') + path, options);
  const [response] = await once(asked.end(body), 'response');
  return `${response.statusCode} ${await readBody(response)}`;
}

beforeAll(async () => {
  server = await secureServer(async (request, response) => {
    const body = await readBody(request);
    heard.push(`${request.url} ${request.headers.cookie ?? ''}`.trim());
    response.setHeader('content-type', 'application/json');
    response.setHeader('set-cookie', ['a=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT', 'b=2']);
    response.end(JSON.stringify({ path: request.url, body }));
  });
  proxy = await newProxy();
  panel = await tabs.newPage();
  await panel.setViewport({ width: 1200, height: 760 });
  await panel.goto(proxy.panelUrl);
});

test('with no traffic it shows how to connect, and nothing that needs a page', async () => {
  const { host, port } = new URL(proxy.url);
  await expectText(panel, `'PROXY ${host}'`, '.trust-steps');
  expect(await textOf(panel, '.trust-steps')).toContain(
    readFileSync(proxy.caPath, 'utf8').split('\n')[1].trim(),
  );
  expect(await textOf(panel, '.proxy-connect')).toContain(`10.0.2.2:${port}`);
  expect(await textsOf(panel, '.app-bar [role=tab]')).toEqual([
    'Timeline',
    'Network',
    'Rules',
    'Certificates',
  ]);
  expect(await panel.$('.clock-bar')).toBeNull();
  expect(await axeViolations(panel)).toEqual([]);

  const { side, pixels } = await panel.$eval('.qr-code', async (svg) => {
    const side = svg.width.baseVal.value;
    const pen = Object.assign(document.createElement('canvas'), {
      width: side,
      height: side,
    }).getContext('2d');
    pen.scale(side / svg.viewBox.baseVal.width, side / svg.viewBox.baseVal.width);
    for (const shape of svg.children) {
      pen.fillStyle = getComputedStyle(shape).fill;
      pen.fill(new Path2D(shape.getAttribute('d') ?? `M0 0h${side}v${side}H0z`));
    }
    return { side, pixels: new Uint8Array(pen.getImageData(0, 0, side, side).data).toBase64() };
  });
  const scanned = jsQR(new Uint8ClampedArray(Buffer.from(pixels, 'base64')), side, side).data;
  expect(new URL(scanned).host).toBe(host);
  const downloaded = Buffer.from(await (await fetch(scanned)).arrayBuffer());
  expect(new X509Certificate(downloaded).fingerprint256).toBe(
    new X509Certificate(readFileSync(proxy.caPath)).fingerprint256,
  );
});

test('requests of curl and Node are listed, filtered, searched, replayed and exported', async () => {
  expect(await curl('/from-curl', '--cookie', 'who=ann')).toContain('/from-curl');
  expect(await fromNode('/from-node', 'a needle')).toContain('a needle');
  await expect.poll(() => requestNames(panel)).toEqual(['from-curl', 'from-node']);
  await fill(panel, { 'Filter requests': 'method:GET' });
  await expect.poll(() => requestNames(panel)).toEqual(['from-curl']);
  await fill(panel, { 'Filter requests': '' });
  await press(panel, 'Search in headers and bodies');
  await fill(panel, { 'Text to find in headers and bodies': 'NEEDLE' });
  await expect.poll(() => requestNames(panel)).toEqual(['from-node']);
  await press(panel, 'Search in headers and bodies');

  await selectRequest(panel, 'from-curl');
  await press(panel, 'Copy', '.net-actions');
  await press(panel, 'Copy as curl (sh, bash, zsh, fish)');
  await expectText(panel, 'Copied as curl', '.toast');
  await press(panel, 'Replay');
  await expect.poll(() => heard.filter((each) => each === '/from-curl who=ann')).toHaveLength(2);
  await showPart(panel, 'Response');
  await expectText(panel, '/from-curl');

  await press(panel, 'Export as HAR');
  const { bytes } = await downloadBy(panel, () => press(panel, 'Save', '.net-sheet'));
  const urls = JSON.parse(String(bytes)).log.entries.map(({ request }) => request.url);
  expect(urls).toEqual(['/from-curl', '/from-node', '/from-curl'].map((path) => server.url + path));
});

test('a mock is made by clicking, with none of a page’s limits', async () => {
  await selectRequest(panel, 'from-curl');
  await press(panel, 'Mock this');
  await expect.poll(() => fieldValue(panel, 'responseBody')).toContain('/from-curl');
  await saveRule(panel, { responseBody: 'mocked' });
  expect(await textOf(panel, '.remark')).toBe('');
  heard.length = 0;
  expect(await curl('/from-curl', '--include')).toMatch(
    /set-cookie: a=1.*GMT\r\nset-cookie: b=2\r\n[\s\S]*mocked$/i,
  );
  expect(heard).toEqual([]);
  await expectText(panel, '1 hit', '.rule-list');
});

test('a breakpoint is worked by clicking', async () => {
  await press(panel, 'New rule');
  await expect.poll(() => textOf(panel, '.rule-editor h2')).toBe('New rule');
  await saveRule(panel, { pattern: '*/from-node', bodyIncludes: 'hold', type: 'break' });
  await showView(panel, 'network');
  expect(await fromNode('/from-node', 'free')).toContain('free');
  const answer = fromNode('/from-node', 'hold me');
  await press(panel, 'Edit', '.held-queue');
  await expect.poll(() => fieldValue(panel, 'requestBody')).toBe('hold me');
  await fill(panel, { requestBody: 'edited' });
  await press(panel, 'Forward POST');
  expect(await answer).toBe('200 {"path":"/from-node","body":"edited"}');
});

test('a client that refuses the CA leads to the steps, and its host can pass through', async () => {
  await expect(fromNode('/pinned', '', serversCa)).rejects.toThrow(/certificate/);
  await showPart(panel, 'Response');
  await selectRequest(panel, 'refused the CA');
  await expectText(panel, 'useDebugProxy', '.net-detail .trust-steps');
  await fill(panel, { guide: 'Python' });
  await expectText(panel, 'REQUESTS_CA_BUNDLE', '.net-detail .trust-steps');
  expect(await axeViolations(panel)).toEqual([]);
  await press(panel, 'Pass 127.0.0.1 through uninspected');
  await showView(panel, 'certificates');
  await expect.poll(() => textsOf(panel, '.pass-through code')).toEqual(['127.0.0.1']);
  expect(await axeViolations(panel)).toEqual([]);
  expect(await fromNode('/pinned', 'unread', serversCa)).toContain('unread');
  await showView(panel, 'timeline');
  await expectText(panel, `GET ${new URL(server.url).host}/from-curl`, '.timeline-chart');
  await expectText(panel, `CONNECT ${new URL(server.url).host}`, '.timeline-chart');
  expect(await textOf(panel, '[aria-label="Timeline"].toolbar')).not.toContain('Animations');
  expect(await panel.$('[aria-label*="Film"]')).toBeNull();
});

test('a file opens, though the proxy cannot fetch a blob', async () => {
  const response = { status: 200, content: { text: `${'café '.repeat(40_000)}the end` } };
  const entries = [{ request: { url: 'https://shop.test/from-a-file' }, response }];
  await showView(panel, 'network');
  await dropFile(panel, 'large.har', JSON.stringify({ log: { entries } }));
  await expectText(panel, 'Added 1 request', '.toast');
  const { id } = (await proxy.requests()).find(({ imported }) => imported);
  expect((await proxy.bodies(id)).response).toEqual(response.content);
});

test('it says when its token is wrong, keeps its rules, and says when the proxy stops', async () => {
  await panel.evaluate(() => {
    location.hash = 'token=wrong';
  });
  const shown = () => textOf(panel).catch(() => '');
  await expect.poll(shown).toMatch(/Not connected to the proxy[\s\S]*token/);
  await panel.goto('about:blank');
  await panel.goto(proxy.panelUrl);
  await expect.poll(shown).toContain('2 rules apply to the proxy’s requests');
  await proxy.close();
  await expect.poll(shown).toContain('The proxy has stopped. The bodies');
});
