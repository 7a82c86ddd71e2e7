import { describe, expect, test, vi } from 'vitest';
import { attach, inspect, isFirefox, newPage } from '../support/browser';
import { click } from '../support/gestures';
import { expectText, textOf } from '../support/panel';
import { serve } from '../support/server';
import { show, WAYS } from '../support/ways';
import { expectRate, untilMoving } from './rates';
import { WORKER_PAGE, WORKER_ROUTES } from './worker-site';

const withPolicy = (request, response) => {
  const policy = new URL(request.url, 'http://localhost').searchParams.get('policy');
  response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy });
  response.end(`<!doctype html>${WORKER_PAGE}`);
};
const site = serve({ ...WORKER_ROUTES, '/policy': withPolicy });
const KINDS = ['classic', 'module', 'blob', 'untyped', 'data', 'nested'];

const readAll = (page) => page.evaluate('readAll()');
const eachOf = (all, pick) =>
  Object.fromEntries(Object.entries(all).map(([kind, seen]) => [kind, pick(seen)]));
const forAll = (value) => Object.fromEntries(KINDS.map((kind) => [kind, value]));
const clocks = (page) => async () => eachOf(await readAll(page), ({ now }) => now);
const pauseWorkersToo = async (scope) => {
  await scope.setSlowWorkers(true);
  await scope.pause();
};

/**
 * In a plain tab too, Firefox now and then freezes a worker as it starts another. So there are five,
 * most of which must answer, and the test goes on with one of those.
 */
const keepOneOfFiveNested = (page) =>
  page.evaluate(async () => {
    const five = [workers.nested];
    while (five.length < 5) {
      make('nested');
      five.push(workers.nested);
    }
    workers.nested = await new Promise((resolve) => {
      let answers = 0;
      for (const worker of five) read(worker).then(() => ++answers === 3 && resolve(worker));
    });
    for (const worker of five) if (worker !== workers.nested) worker.terminate();
  });

describe.each([WAYS[0], WAYS[2]])('$name', (way) => {
  test(`workers of every kind pause and step with the page, and then ${way.isLate ? 'are let go' : 'slow with it'}`, async () => {
    const page = await newPage();
    const html = `${WORKER_PAGE}<script>make(...${JSON.stringify(KINDS)})</script>`;
    const scope = await show({ page, site, way }, html, pauseWorkersToo);
    if (isFirefox) await keepOneOfFiveNested(page);
    await expect.poll(clocks(page)).toEqual(forAll(0));
    await scope.step(350, { frameMs: 175 });
    const all = await readAll(page);
    expect(all).toMatchObject(forAll({ now: 350, date: 350, ticks: 3, messages: ['early', 8] }));
    expect(eachOf(all, ({ frames }) => frames)).toEqual({ ...forAll(2), nested: 0 });
    expect(all).toMatchObject({
      classic: { name: 'classic', href: site.url('/w/classic.js?v=1') },
      module: { name: 'module', path: '/w/module.js' },
      nested: { name: 'inner', path: '/w/classic.js' },
      data: { href: expect.stringMatching(/^data:.*seen/) },
    });
    const moment = await page.evaluate(() => performance.timeOrigin + performance.now());
    expect(all).toMatchObject(forAll({ moment: expect.closeTo(moment, 0) }));

    await scope.setTimeDilation(4);
    await (way.isLate ? scope.detach() : scope.resume());
    await untilMoving(clocks(page));
    await expectRate(clocks(page), way.isLate ? 1 : 1 / 4);
    expect(await page.evaluate('strays')).toEqual([]);
  });
});

test('a slowed worker loads, fails and finds its neighbours as any other does', async () => {
  const { page, scope } = await inspect(site.page(''));
  const tryAll = () =>
    page.evaluate(() => {
      const hear = (path, count, type = 'classic') =>
        new Promise((resolve) => {
          const heard = [];
          const note = (what) => heard.push(what) === count && resolve(heard.sort());
          const worker = new Worker(`/w/${path}`, { type });
          worker.onmessage = ({ data }) => note(data);
          worker.onerror = (event) => {
            event.preventDefault();
            const { message, filename, lineno } = event;
            note(
              path === 'throws.js' ? `${message} ${filename} ${lineno}` : event.constructor.name,
            );
          };
          worker.postMessage(0);
        });
      return Promise.all([
        hear('relative.js?a=1', 1),
        hear('relative.js', 1, 'module'),
        hear('throws.js', 2),
        hear('throws.js', 2, 'module'),
        hear('bad-import.js', 2),
        hear('syntax.js', 1),
        hear('syntax.js', 1, 'module'),
        hear('missing.js', 1),
        hear('missing.js', 1, 'module'),
      ]);
    });
  const plain = await tryAll();
  expect(plain[0][0].slice(0, 2)).toEqual(['beside the worker', 'imported']);
  await pauseWorkersToo(scope);
  expect(await tryAll()).toEqual(plain);
});

test('in a step, a page and its worker answer each other on time, and its canvas is drawn', async () => {
  const { page, scope } = await inspect();
  await pauseWorkersToo(scope);
  await page.goto(
    site.page(`<canvas></canvas><script>
      const startMs = performance.now(), heard = [], waiter = new Worker('/w/wait.js');
      waiter.onmessage = () => { heard.push(performance.now() - startMs); setTimeout(() => waiter.postMessage(30), 20); };
      waiter.postMessage(30);
      new Worker('/w/closes.js');
      new Worker('/w/wait.js').terminate();
      const canvas = document.querySelector('canvas').transferControlToOffscreen(), painter = new Worker('/w/paint.js');
      painter.postMessage(canvas, [canvas]);
    </script>`),
  );
  await scope.step(130);
  expect(await page.evaluate('heard')).toEqual([30, 80, 130]);
  await page.evaluate('waiter.terminate()');
  const pictures = [];
  for (let count = 0; count < 3; count++) {
    await scope.step(1250);
    pictures.push(await page.screenshot({ encoding: 'base64' }));
  }
  expect(pictures.map((picture) => pictures.indexOf(picture))).toEqual([0, 1, 0]);
});

test('the panel offers the switch for a canvas, and says where a policy keeps it out', async () => {
  const page = await newPage();
  await page.goto(
    site.page(`${WORKER_PAGE}<canvas></canvas><script>make('classic');
      const canvas = document.querySelector('canvas').transferControlToOffscreen();
      new Worker('/w/paint.js').postMessage(canvas, [canvas]);</script>`),
  );
  const scope = await attach(page);
  const panel = await scope.openPanel();
  const expectNotice = (text) => expectText(panel, text, 'body');
  const OFFER = 'Slow workers too, and reload';
  await expectNotice(OFFER);
  await scope.pause();
  await page.reload();
  await expect.poll(() => textOf(panel)).not.toContain('loaded before Slowscope');
  await expectNotice(OFFER);
  await expect.poll(async () => (await readAll(page)).classic.now).toBeGreaterThan(0);
  await Promise.all([page.waitForNavigation(), click(panel, '.notice button', OFFER)]);
  expect((await readAll(page)).classic.now).toBe(0);
  await expect.poll(() => textOf(panel)).not.toContain('handed a canvas');

  const visit = async (policy) => {
    await page.goto(site.url(`/policy?policy=${encodeURIComponent(policy)}`));
    await expect.poll(() => textOf(panel)).not.toContain('Content Security');
  };
  const trusting = `const policy = trustedTypes.createPolicy('own', { createScriptURL: (url) => url });
    MAKERS.classic = () => new Worker(policy.createScriptURL('/w/classic.js'));
    MAKERS.module = () => new Worker(policy.createScriptURL('/w/module.js'), { type: 'module' });`;
  for (const [policy, prepare = ''] of [
    ["worker-src 'self'"],
    ["script-src 'unsafe-inline'; worker-src 'self' blob:"],
    ["require-trusted-types-for 'script'", trusting],
  ]) {
    await visit(policy);
    await page.evaluate(`${prepare};make('classic', 'module')`);
    const all = await readAll(page);
    const messages = ['early', 8];
    expect(all, policy).toMatchObject({ classic: { messages }, module: { messages } });
    await expect.poll(async () => (await readAll(page)).classic.now).toBeGreaterThan(0);
    // A policy may let the clock into a module worker and not into a classic one.
    const expectRunningNamed = async () => {
      const names = (await readAll(page)).module.now > 0 ? 'classic.js, module.js' : 'classic.js';
      expect(await textOf(panel), policy).toContain(`runs untouched, at normal speed (${names})`);
    };
    await vi.waitFor(expectRunningNamed, 15_000);
    expect(await page.evaluate('strays'), policy).toEqual([]);
  }
  await visit("script-src 'self' 'unsafe-inline' blob:");
  await page.evaluate(`void new Worker('/w/evals.js')`);
  await expectNotice('has blocked something that it did (evals.js)');
  await panel.close();
});
