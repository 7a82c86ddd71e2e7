/** Rules that look into a request's body, map its URL, patch its answer or wait first. */
import { describe, expect, test } from 'vitest';
import { WAYS } from '../support/ways';
import { inspectedTab } from './tab';

const query = (name) => JSON.stringify({ operationName: name, query: `query ${name} { a }` });
const mock = (body) => ({ type: 'mock', status: 200, body });

describe.each([WAYS[0], WAYS.at(-1)])('$name', (way) => {
  const tab = inspectedTab(undefined, way);
  const { run, row, ended, text } = tab;
  const setRule = (match, action) =>
    tab.scope.setRules([{ match: { url: '*', ...match }, action }]);
  /** What fetch and XHR get for each body, which is given as code. */
  const answersTo = (bodies: string[]) =>
    run(`Promise.all([${bodies}].map(async (body) => [
      await fetch('/text?body=real', { method: 'POST', body }).then((it) => it.text()),
      await fetch(new Request('/text?body=real', { method: 'POST', body })).then((it) => it.text()),
      (await runXhr('/text?body=real', { method: 'POST', body })).text,
    ].join()))`);
  const thrice = (answer) => [answer, answer, answer].join();

  test('an operation or a text picks the rule, in any kind of body', async () => {
    await tab.scope.setRules([
      { match: { url: '*/text*', operation: 'Cart' }, action: mock('cart') },
      { match: { url: '*/text*', bodyIncludes: 'né€dle' }, action: mock('found') },
    ]);
    const cases = [
      [`'${query('Cart')}'`, 'cart'],
      [`new Blob(['${query('Cart')}'])`, 'cart'],
      [`'${query('CartItems')}'`, 'real'],
      [`'x'.repeat(1e6) + 'né€dle'`, 'found'],
      [`new TextEncoder().encode('a né€dle')`, 'found'],
      [`((form) => (form.set('a', 'né€dle'), form))(new FormData())`, 'found'],
      [`'NÉ€DLE'`, 'real'],
      ['undefined', 'real'],
    ];
    expect(await answersTo(cases.map(([body]) => body))).toEqual(
      cases.map(([, answer]) => thrice(answer)),
    );
    expect(await run(`fetch('/text?operationName=Cart').then((it) => it.text())`)).toBe('cart');
  });

  test('a request that no rule takes in the end is as a plain one', async () => {
    const call = `Promise.all([
      fetch('/echo', { method: 'POST', body: new Blob(['é'], { type: 'a/b' }) }).then(describeResponse),
      runXhr('/echo', { method: 'POST', body: new URLSearchParams('a=1') }),
      outcome(() => fetch('/reset', { method: 'POST', body: 'a' })),
      outcome(() => fetch('/echo', { method: 'POST', body: new ReadableStream(), duplex: 'half' }).then(() => 'sent')),
    ])`;
    const plain = await run(call);
    await tab.scope.clear();
    await setRule({ bodyIncludes: 'absent' }, { type: 'block' });
    expect(await run(call)).toEqual(plain);
    expect((await tab.scope.requests()).filter(({ rule }) => rule)).toEqual([]);
  });

  test('a patch changes one field, and keeps every digit of the rest', async () => {
    await setRule({}, { type: 'rewrite', responsePatch: { a: null, b: { c: 'é' } } });
    const patched = '{"big":12345678901234567890,"b":{"c":"é"}}';
    const seen = await run(`Promise.all([
      fetch('/json?fetch').then(async (it) => [await it.text(), it.headers.get('content-length')]),
      runXhr('/json?chunked').then((it) => it.text),
      ...['blob', 'arraybuffer', 'json'].map((responseType) => new Promise((done) => {
        const xhr = Object.assign(new XMLHttpRequest(), { responseType });
        xhr.onload = () => done(responseType === 'json' ? xhr.response : new Response(xhr.response).text());
        xhr.open('GET', '/json');
        xhr.send();
      })),
    ])`);
    const length = String(Buffer.byteLength(patched));
    expect(seen).toEqual([[patched, length], patched, patched, patched, JSON.parse(patched)]);
    const request = await ended('?fetch');
    expect(await text(request)).toBe(patched);
    expect(await text(request, 'originalResponse')).toBe('{"a":1,"big":12345678901234567890}');
  });

  // The rest takes the same path whenever the hooks came.
  if (way.isLate) return;

  test('what is no JSON passes unpatched, and its row says so', async () => {
    // Firefox keeps a second request for a stream's URL waiting, with or without a rule.
    const call = `Promise.all([
      fetch('/latin1?fetch').then(describeResponse),
      runXhr('/latin1').then((it) => it.text),
      fetch('/events?' + Math.random()).then(({ body }) => body.getReader()).then(async (it) => [(await it.read()).done, it.cancel()][0]),
    ])`;
    const plain = await run(call);
    await tab.scope.clear();
    await setRule({}, { type: 'rewrite', responsePatch: { a: 1 } });
    expect(await run(call)).toEqual(plain);
    expect((await row('?fetch')).rule.withheld).toContain('not JSON');
  });

  test('a path is mapped to another host, after a delay', async () => {
    const mapTo = `${tab.server.otherUrl}/{2}`;
    await setRule({ url: '*/old/*' }, { type: 'rewrite', mapTo, delayMs: 150 });
    const seen = await run(`Promise.all([
      fetch('/old/text?body=f').then(async (it) => [it.url, await it.text()]),
      runXhr('/old/text?body=x').then((it) => it.text),
    ])`);
    expect(seen).toEqual([[`${tab.server.url}/old/text?body=f`, 'f'], 'x']);
    for (const end of ['/text?body=f', '/text?body=x']) {
      const { url, waitMs } = await row(end);
      expect(url).toBe(tab.server.otherUrl + end);
      expect(waitMs).toBeGreaterThan(145);
    }
  });

  test('a delayed mock answers late, and the page can give up on it', async () => {
    await setRule({}, { ...mock('late'), delayMs: 150 });
    expect(await run(`runXhr('/text').then((it) => it.text)`)).toBe('late');
    expect((await row('/text')).waitMs).toBeGreaterThan(145);
    await setRule({}, { ...mock('late'), delayMs: 60_000 });
    const call = `outcome(() => fetch('/text?key=late', { signal: AbortSignal.timeout(50) }))`;
    expect(await run(call)).toMatch(/^TimeoutError/);
    expect(tab.server.seen('late')).toBeUndefined();
  });
});
