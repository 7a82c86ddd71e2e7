/** Requests on a page that wrapped or replaced `fetch` and XHR before the panel opened. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serveRequests } from '../network/server';
import { loadScript } from '../network/tab';
import { reusedTab } from '../support/reused-tab';

let server: Awaited<ReturnType<typeof serveRequests>>;
beforeAll(async () => {
  server = await serveRequests();
});
afterAll(() => server.close());
const tab = reusedTab();

const ruled = (action) => (scope) => scope.setRules([{ match: { url: '*' }, action }]);

async function attachAfter(script: string, apply) {
  const page = await tab.plain(
    `${server.url}/?html=${encodeURIComponent(`<script>const log = []; ${script}</script>`)}`,
  );
  await loadScript(page, 'probes.js');
  const { scope } = await tab.attach();
  await apply(scope);
  const rows = async () => (await scope.requests()).filter(({ url }) => url.includes('/echo?'));
  return { rows, run: (code) => page.evaluate(code) };
}

describe.each([
  ['no rule', () => {}],
  ['a delay', ruled({ type: 'delay', ms: 20 })],
  ['a rewrite', ruled({ type: 'rewrite', requestHeaders: { 'x-ruled': '1' } })],
  ['a slowed network', (scope) => scope.setSlowNetwork(true).then(() => scope.setTimeDilation(2))],
])('with %s', (_, apply) => {
  test("XHR's wrappers add their headers once, and the page's fetch hears nothing", async () => {
    const { run, rows } = await attachAfter(
      `const { open, send } = XMLHttpRequest.prototype, plain = fetch;
      XMLHttpRequest.prototype.open = function (...args) { open.apply(this, args); this.setRequestHeader('X-Token', 'a'); };
      XMLHttpRequest.prototype.send = function (body) { log.push(body); this.setRequestHeader('x-mark', 'csrf'); send.call(this, body); };
      window.fetch = (...args) => log.push('fetch') && plain(...args);`,
      apply,
    );
    const { response } = await run(
      `runXhr('/echo?', { method: 'POST', body: 'mine', type: 'json' })`,
    );
    expect(response).toMatchObject({ mark: 'csrf', token: 'X-Token', body: 'mine' });
    expect(await run('log')).toEqual(['mine']);
    const [{ requestHeaders }] = await rows();
    expect(Object.fromEntries(requestHeaders)).toMatchObject({ 'x-mark': 'csrf', 'x-token': 'a' });
  });

  test('a wrapper that sends later, once it has a token', async () => {
    const { run, rows } = await attachAfter(
      `const { send } = XMLHttpRequest.prototype;
      XMLHttpRequest.prototype.send = async function (body) { await null; this.setRequestHeader('x-mark', 'late'); send.call(this, body); };`,
      apply,
    );
    for (const body of ['first', 'second']) {
      const { response, events } = await run(
        `runXhr('/echo?', { method: 'POST', body: '${body}', type: 'json' })`,
      );
      expect(response).toMatchObject({ mark: 'late', body });
      expect(events.filter((line) => /^(loadstart|abort|load) /.test(line))).toEqual([
        'loadstart 1 0',
        'load 4 200',
      ]);
    }
    expect(await rows()).toMatchObject([{ status: 200 }, { status: 200 }]);
  });

  test("a fetch wrapper that spreads its options gets the caller's", async () => {
    const { run, rows } = await attachAfter(
      `const plain = fetch;
      window.fetch = (url, options = {}) => log.push(typeof url) && plain(url, { ...options, headers: { ...options.headers, 'X-Token': 1 } });`,
      apply,
    );
    const echoed = await run(
      `fetch('/echo?', { method: 'POST', body: 'mine', headers: { 'x-mark': 'm' } }).then((it) => it.json())`,
    );
    expect(echoed).toMatchObject({
      method: 'POST',
      mark: 'm',
      token: expect.any(String),
      body: 'mine',
    });
    expect(await run('log')).toEqual(['string']);
    expect(await rows()).toMatchObject([{ status: 200 }]);
  });

  test('a wrapper may give something other than a Response', async () => {
    const { run, rows } = await attachAfter(
      'const plain = fetch; window.fetch = (url) => plain(url).then((it) => it.json());',
      apply,
    );
    expect(await run(`fetch('/echo?')`)).toMatchObject({ method: 'GET' });
    expect(await rows()).toMatchObject([
      { state: 'done', responseBody: { unavailable: expect.stringMatching(/wrapper/) } },
    ]);
  });

  test('a replaced constructor with a real XHR inside, and a fetch that is built on it', async () => {
    const { run, rows } = await attachAfter(
      `const Real = XMLHttpRequest;
      window.XMLHttpRequest = class {
        real = new Real();
        constructor() {
          this.real.onloadstart = () => log.push('loadstart');
          this.real.onload = () => this.onload(JSON.parse(this.real.responseText));
        }
        open(...args) { this.real.open(...args); }
        send(body) { this.real.send(body); }
      };
      const ask = (url) => new Promise((onload) => {
        const xhr = Object.assign(new XMLHttpRequest(), { onload });
        xhr.open('GET', url);
        xhr.send();
      });
      window.fetch = (url) => ask(url).then((echoed) => Response.json(echoed));`,
      apply,
    );
    expect(await run(`ask('/echo?xhr')`)).toMatchObject({ method: 'GET' });
    expect(await run(`fetch('/echo?fetch').then((it) => it.json())`)).toMatchObject({
      method: 'GET',
    });
    expect(await run('log')).toEqual(['loadstart', 'loadstart']);
    expect(await rows()).toMatchObject([
      { kind: 'xhr', status: 200 },
      { kind: 'fetch', status: 200 },
    ]);
  });
});

// Firefox has put a request on the wire by the time that it fires `loadstart`.
test.each([
  ['call, after a timer', 'setTimeout(() => send.call(this, body), 20)'],
  ['apply, after a promise', 'Promise.resolve().then(() => send.apply(this, [body]))'],
  ['Reflect.apply, after a timer', 'setTimeout(() => Reflect.apply(send, this, [body]))'],
  ['bind', 'setTimeout(send.bind(this, body))'],
  ['another name, at once', 'this.realSend(body)'],
  ['another name, after a timer', 'setTimeout(() => this.realSend(body))'],
])('a mocked XHR never leaves, when its wrapper sends it by %s', async (name, sending) => {
  const { run, rows } = await attachAfter(
    `const { prototype } = XMLHttpRequest, { send } = prototype;
    prototype.realSend = send;
    prototype.send = function (body) { log.push(body); ${sending}; };
    const functions = () => [Function.call, Function.apply, Function.bind, Reflect.apply, prototype.realSend];
    const before = functions();`,
    ruled({ type: 'mock', status: 201, body: 'ruled' }),
  );
  const key = encodeURIComponent(name);
  const seen = await run(`runXhr('/echo?key=${key}', { method: 'POST', body: 'mine' })`);
  expect(seen).toMatchObject({ status: 201, text: 'ruled' });
  expect(await rows()).toMatchObject([{ status: 201 }]);
  expect(server.seen(name)).toBeUndefined();
  expect(await run('functions().every((each, index) => each === before[index])')).toBe(true);
  expect(await run('log')).toEqual(['mine']);
});

test('a rule still gets the XHR of a wrapper that we cannot get beneath', async () => {
  const { run, rows } = await attachAfter(
    `const send = Function.call.bind(XMLHttpRequest.prototype.send);
    XMLHttpRequest.prototype.send = function (body) { this.setRequestHeader('x-mark', 'own'); send(this, body); };`,
    ruled({ type: 'rewrite', status: 201 }),
  );
  for (const body of ['first', 'second']) {
    const { status, response, events } = await run(
      `runXhr('/echo?', { method: 'POST', body: '${body}', type: 'json' })`,
    );
    expect([status, response.mark, response.body]).toEqual([201, 'own', body]);
    expect(events.filter((line) => /^(loadstart|abort|load) /.test(line))).toEqual([
      'loadstart 1 0',
      'load 4 201',
    ]);
  }
  const xhrs = (await rows()).filter(({ kind }) => kind === 'xhr');
  expect(xhrs).toMatchObject([{ status: 201 }, { status: 201 }]);
});
