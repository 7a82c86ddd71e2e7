import { describe, expect, test } from 'vitest';
import { stopBackground } from '../support/background';
import { WAYS } from '../support/ways';
import { inspectedTab } from './tab';

describe.each(WAYS)('$name', (way) => {
  const tab = inspectedTab(undefined, way);
  const { run, row, ended, text } = tab;
  const setRule = (action, url = '*') => tab.scope.setRules([{ match: { url }, action }]);
  const mock = (body, type = 'text/plain') => ({
    type: 'mock',
    status: 200,
    headers: { 'Content-Type': type },
    body,
  });

  // Firefox asks for the page's icon when it pleases.
  const firstRow = async () => (await tab.scope.requests()).find(({ kind }) => kind !== 'other');

  /** Runs `call` against the server, and then against a rule that stands in for it. */
  async function expectAsReal(action, call: string) {
    const real = await run(call);
    await Promise.all([tab.scope.clear(), setRule(action)]);
    expect(await run(call)).toEqual(real);
    expect((await firstRow()).rule.type).toBe(action.type);
  }

  describe("a rule's answer behaves as a real one", () => {
    const XML = '<a>é</a>';
    test.each([
      ['fetch', mock('héllo'), `fetch('/text#a').then(describeResponse)`],
      ['a clone', mock('héllo'), `fetch('/text').then((it) => describeResponse(it.clone()))`],
      ['HEAD', mock('héllo'), `fetch('/text', { method: 'HEAD' }).then((it) => it.text())`],
      ['a blob', mock('héllo'), `fetch('/text').then((it) => it.blob()).then((it) => it.type)`],
      ['204', { ...mock('a'), status: 204 }, `fetch('/text?status=204').then((it) => it.text())`],
      [
        'an abort before the body is read',
        mock('a'),
        `outcome(async () => {
        const aborter = new AbortController();
        const response = await fetch('/endless', { signal: aborter.signal });
        aborter.abort();
        return response.text().catch((error) => error.name);
      })`,
      ],
      ['a blocked fetch', { type: 'block' }, `unhandledIn(() => outcome(() => fetch('/reset')))`],
      ...['', 'text', 'json', 'arraybuffer', 'blob'].map((type) => [
        `XHR as "${type}"`,
        mock('["é"]'),
        `runXhr('/text?body=["é"]', { type: '${type}', progress: true })`,
      ]),
      ['XHR with bad JSON', mock('héllo'), `runXhr('/text', { type: 'json' })`],
      ['XHR with XML', mock(XML, 'text/xml'), `runXhr('/text?type=text/xml&body=${XML}')`],
      [
        'XHR as a document',
        mock('<p>a', 'text/html'),
        `runXhr('/text?type=text/html&body=<p>a', { type: 'document' })`,
      ],
      ['XHR with an upload', mock('héllo'), `runXhr('/text', { method: 'POST', body: 'a' })`],
      ['a large upload', mock('a'), 'uploadSizes(new Uint8Array(5e6))'],
      [
        "a document's link",
        mock('<a href=b>', 'text/html'),
        `linkIn('/deep/text?type=text/html&body=<a href=b>')`,
      ],
      [
        'XHR that is misused when done',
        mock('a'),
        `(async (xhr) => runXhr('/text', { xhr }).then(() => misuses(xhr)))(new XMLHttpRequest())`,
      ],
      ['XHR with a rewritten body', { type: 'rewrite', responseBody: 'héllo' }, `runXhr('/text')`],
      ['XHR in its own charset', { type: 'rewrite' }, `runXhr('/latin1')`],
      ['a blocked XHR', { type: 'block' }, `runXhr('/reset')`],
      [
        'XHR that is reused',
        mock('héllo'),
        `(async (xhr) => [await runXhr('/text', { xhr }), await runXhr('/text', { xhr })])(
        new XMLHttpRequest())`,
      ],
    ])('%s', (_, action, call) => expectAsReal(action, call));

    const delayForLong = () => setRule({ type: 'delay', ms: 600_000 });

    test.each([
      [
        'an abort in a delay',
        `outcome(() => fetch('/hang', { signal: (window.quitter = new AbortController()).signal }))`,
        `quitter.abort(new DOMException('late', 'TimeoutError'))`,
      ],
      [
        'XHR that is aborted',
        `runXhr('/hang', { xhr: window.quitter = new XMLHttpRequest() })`,
        'quitter.abort()',
      ],
      [
        'XHR that times out',
        `runXhr('/hang', { before: (xhr) => { window.quitter = xhr; xhr.timeout = 500_000 } })`,
        'quitter.timeout = 1',
      ],
    ])('%s', async (_, call, quit) => {
      const quitWhen = async (row) => {
        await run(`window.result = ${call}; 0`);
        await expect.poll(firstRow).toMatchObject(row);
        return run(`(${quit}, result)`);
      };
      const real = await quitWhen({ state: 'pending' });
      await Promise.all([tab.scope.clear(), delayForLong()]);
      expect(await quitWhen({ state: 'pending', rule: { type: 'delay' } })).toEqual(real);
    });

    test('XHR whose timeout was set before it was sent', async () => {
      // Only the timeout can end it: neither the rule nor the server ever will.
      const call = `runXhr('/hang?key=timed', { before: (xhr) => { xhr.timeout = 100 } })`;
      const real = await run(call.replace('timed', 'real'));
      await delayForLong();
      expect(await run(call)).toEqual(real);
      expect(tab.server.seen('timed')).toBeUndefined();
    });
  });

  test('a new body reads as it was written, whatever the real one’s charset', async () => {
    await setRule({ type: 'rewrite', responseBody: 'thé' });
    const contentType = 'text/plain; charset=utf-8';
    expect(await run(`runXhr('/latin1')`)).toMatchObject({ response: 'thé', contentType });
    expect(await run(`fetch('/latin1').then((it) => it.headers.get('content-type'))`)).toBe(
      contentType,
    );
  });

  test('the first enabled match wins, and no other request is touched', async () => {
    await tab.scope.setRules([
      { match: { url: '*' }, action: { type: 'block' }, enabled: false },
      { match: { url: '*key=ruled', method: 'POST' }, action: { type: 'block' } },
      { match: { url: '*key=ruled' }, action: mock('second'), id: 'mine' },
      { match: { url: '*key=ruled' }, action: mock('third') },
    ]);
    const seen = await run(async () => {
      const free = await fetch('/text?free');
      return [await (await fetch('/text?key=ruled')).text(), Reflect.ownKeys(free)];
    });
    expect(seen).toEqual(['second', []]);
    expect(tab.server.seen('ruled')).toBeUndefined();
    expect((await row('ruled')).rule).toEqual({ id: 'mine', type: 'mock', pattern: '*key=ruled' });
    expect(await text(await row('ruled'))).toBe('second');
    expect((await row('free')).rule).toBeUndefined();
  });

  test.each([
    ['fetch', `fetch('/old', { method: 'POST', body: 'mine' }).then((it) => it.json())`],
    [
      'XHR',
      `runXhr('/old', { method: 'POST', body: 'mine', type: 'json' }).then((it) => it.response)`,
    ],
  ])('a rewritten %s reaches the server changed, and the log has both', async (_, call) => {
    const requestHeaders = { 'X-Mark': 'ruled' };
    await setRule({ type: 'rewrite', url: '/echo', requestHeaders, requestBody: 'ours' });
    expect(await run(call)).toMatchObject({ method: 'POST', mark: 'ruled', body: 'ours' });
    const request = await row('/echo');
    expect(request.rule.original.url).toBe(`${tab.server.url}/old`);
    expect(await text(request, 'request')).toBe('ours');
    expect(await text(request, 'originalRequest')).toBe('mine');
  });

  test('a rewritten response, and the original beside it', async () => {
    await setRule({
      type: 'rewrite',
      status: 503,
      responseHeaders: { a: 'b' },
      responseBody: 'no',
    });
    const seen = await run(async () => {
      const response = await fetch('/text');
      const headers = ['a', 'content-length', 'content-type'].map((it) => response.headers.get(it));
      return [response.status, response.url, headers, await response.text()];
    });
    expect(seen).toEqual([503, `${tab.server.url}/text`, ['b', '2', 'text/plain'], 'no']);
    const request = await ended('/text');
    expect(request).toMatchObject({ status: 503, rule: { original: { status: 200 } } });
    expect([await text(request), await text(request, 'originalResponse')]).toEqual(['no', 'héllo']);
  });

  test('a stream with a rewritten status still streams, and closes on a cancel', async () => {
    await setRule({ type: 'rewrite', status: 201 }, '*/endless*');
    const quit = `async ({ body }) => { const it = body.getReader(); await it.read(); await it.cancel() }`;
    expect(await run(`closesAfter(${quit})`)).toBe(true);
  });

  test('a delay', async () => {
    await setRule({ type: 'delay', ms: 300 });
    await run(() => fetch('/text').then(() => {}));
    expect((await row('/text')).waitMs).toBeGreaterThan(290);
  });

  describe('breakpoints', () => {
    const start = (call: string) => run(`window.result = outcome(() => ${call}); 0`);
    const result = () => run('result');

    test('a held request is not sent, and goes on as edited', async () => {
      await setRule({ type: 'break', at: 'request' });
      await start(`fetch('/echo?key=held', { method: 'POST', body: 'a' }).then((it) => it.json())`);
      const held = await tab.scope.waitForHeld();
      expect([held.held, await text(held, 'request')]).toEqual(['request', 'a']);
      expect(tab.server.seen('held')).toBeUndefined();
      await expect(tab.scope.forward(held.id, { status: 200 })).rejects.toThrow(/not status/);
      const edits = { method: 'PUT', requestHeaders: { 'x-mark': 'm' }, requestBody: 'b' };
      await tab.scope.forward(held.id, edits);
      expect(await result()).toMatchObject({ method: 'PUT', mark: 'm', body: 'b' });
      expect(await text(await row('/echo'), 'request')).toBe('b');
      await expect(tab.scope.drop(held.id)).rejects.toThrow(/not held/);
    });

    test('a held response outlasts a stop of the background, and is edited', async () => {
      await setRule({ type: 'break', at: 'response' });
      await start(`runXhr('/text')`);
      await tab.scope.waitForHeld();
      await stopBackground(tab.page.browser());
      const [held] = await tab.scope.held();
      expect([held.held, held.status, await text(held)]).toEqual(['response', 200, 'héllo']);
      await tab.scope.forward(held.id, { status: 404, responseBody: 'gone' });
      expect(await result()).toMatchObject({ status: 404, text: 'gone' });
      const request = await ended('/text');
      expect(await text(request)).toBe('gone');
      expect(await text(request, 'originalResponse')).toBe('héllo');
    });

    test('a response that is forwarded as it is, is logged once', async () => {
      await setRule({ type: 'break', at: 'response' });
      await start(`fetch('/text').then((it) => it.text())`);
      await tab.scope.forward((await tab.scope.waitForHeld()).id);
      expect([await result(), await text(await ended('/text'))]).toEqual(['héllo', 'héllo']);
    });

    test('a dropped stream fails, and its connection closes', async () => {
      await setRule({ type: 'break', at: 'response' });
      await start(`fetch('/endless?key=dropped')`);
      await tab.scope.drop((await tab.scope.waitForHeld()).id);
      expect(await result()).toMatch(/^TypeError/);
      expect((await row('/endless')).error).toBe('Dropped at a breakpoint');
      await expect.poll(() => tab.server.seen('dropped').closed).toBe(true);
    });

    test("the page's abort ends the wait", async () => {
      await setRule({ type: 'break', at: 'request' });
      await start(`fetch('/text', { signal: (window.aborter = new AbortController()).signal })`);
      await tab.scope.waitForHeld();
      await run(() => aborter.abort());
      expect(await result()).toMatch(/^AbortError/);
      expect(await tab.scope.held()).toEqual([]);
      await expect(tab.scope.waitForHeld({ timeoutMs: 10 })).rejects.toThrow(/within 10 ms/);
    });

    test('detach releases them all, and ends the rules', async () => {
      await tab.scope.setRules(
        ['request', 'response'].map((at) => ({
          match: { url: `*${at}` },
          action: { type: 'break', at },
        })),
      );
      const call = `Promise.all(['request', 'response'].flatMap((at) => [
      fetch('/text?' + at).then((it) => it.text()), runXhr('/text?' + at).then((it) => it.text)]))`;
      await start(call);
      await expect.poll(() => tab.scope.held()).toHaveLength(4);
      await tab.scope.detach();
      expect([await result(), await run(call)]).toEqual(Array(2).fill(Array(4).fill('héllo')));
    });
  });
});

describe('a new document', () => {
  const tab = inspectedTab();
  const { run } = tab;

  test.each([
    ['is made as the page is left', `onpagehide = () => send()`],
    ['still waits when the page is left', 'send()'],
  ])('a keepalive fetch that %s is sent', async (name, start) => {
    const key = name.replaceAll(' ', '-');
    await tab.scope.setRules([
      { match: { url: '*/echo*' }, action: { type: 'delay', ms: 60_000 } },
    ]);
    await run(
      `{ const send = () => fetch('/echo?key=${key}', { method: 'POST', body: 'a', keepalive: true }); ${start} } 0`,
    );
    await tab.goto('/?next');
    await expect.poll(() => tab.server.seen(key)?.count).toBe(1);
  });

  test("rules reach a new document's first request, under a strict CSP", async () => {
    await tab.scope.setRules([
      { match: { url: '*/first' }, action: { type: 'mock', status: 200, body: 'ruled' } },
    ]);
    const html = `<script>window.first = fetch('/first').then((it) => it.text())</script>`;
    await tab.goto(`/?csp=connect-src 'self'&html=${encodeURIComponent(html)}`);
    expect(await run(async () => [await first, (await runXhr('/first')).text])).toEqual([
      'ruled',
      'ruled',
    ]);
  });
});
