/** The clock on a page that wrapped, replaced or saved its timers before the panel opened. */
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { expectRate } from '../clock/rates';
import { inspect } from '../support/browser';
import { reusedTab } from '../support/reused-tab';
import { serve } from '../support/server';
import { addWrappers } from '../support/ways';

const site = serve();
const tab = reusedTab();

async function attachAfter(script: string, prepare = async (_page) => {}) {
  const page = await tab.plain(site.page(`<script>const log = []; ${script}</script>`));
  await prepare(page);
  return { ...(await tab.attach()), run: (code) => page.evaluate(code) };
}

describe.each([
  ['with no other inspection', () => {}],
  ['loaded while another tab was inspected', () => inspect(site.page(''))],
])('zone.js, %s', (_, before) => {
  test("a view that draws after its zone's tasks follows timers and frames through every change", async () => {
    await before();
    const { scope, run } = await attachAfter('', addWrappers);
    await run(`
      window.counts = { beats: 0, frames: 0, frameMs: 0 };
      window.view = { ...counts };
      Zone.current.fork({
        name: 'angular',
        onInvokeTask(parent, _zone, target, ...task) {
          parent.invokeTask(target, ...task);
          view = { ...counts };
        },
      }).run(() => {
        setInterval(() => counts.beats++, 30);
        (function loop(nowMs = 0) { counts.frames++; counts.frameMs = nowMs; requestAnimationFrame(loop); })();
      }); 0`);
    const slowed = async () => {
      await scope.setTimeDilation(3);
      // A stall costs an interval beats, so only too many of them tell of a fault.
      const beatsAhead = () => run('view.beats - performance.now() / 30');
      const before = await beatsAhead();
      await expectRate(() => run('({ frameMs: view.frameMs })'), 1 / 3);
      expect((await beatsAhead()) - before).toBeLessThan(2);
    };
    const stepped = () =>
      scope
        .pause()
        .then(() => sleep(100))
        .then(() => scope.step(100));
    for (const change of [slowed, stepped, scope.resume, scope.detach]) {
      const { beats, frames } = await run('counts');
      await change();
      await expect
        .poll(() => run(`counts.beats > ${beats + 1} && counts.frames > ${frames}`))
        .toBe(true);
      const [view, counts] = await run('[view, counts]');
      expect(view).toEqual(counts);
    }
  });
});

describe.each([
  ['apply', 'plain.apply(window, args)'],
  ['a direct call', 'plain(...args)'],
])('a wrapper that reaches the browser by %s', (_, call) => {
  const WRAPPER = `let context;
    for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame']) {
      const plain = window[name];
      window[name] = (callback, ...rest) => {
        const own = context;
        const args = [(...given) => { context = own; callback(...given); context = undefined; }, ...rest];
        log.push([name, ...rest]);
        return ${call};
      };
    }
    const inContext = (delayMs) => new Promise((resolve) => {
      const startMs = performance.now();
      context = 'mine';
      setTimeout((word) => resolve([context, word, performance.now() - startMs > delayMs - 5]), delayMs, 'a');
      context = undefined;
    });`;

  test("hears the page's calls, and none of ours", async () => {
    const { scope, run } = await attachAfter(WRAPPER);
    await run(
      `fetch('/').then(() => document.body.animate({ opacity: 0 }, 50).finished).then(() => {})`,
    );
    expect(await run('inContext(30)')).toEqual(['mine', 'a', true]);
    await scope.requests();
    expect(await run('log')).toEqual([['setTimeout', 30, 'a']]);
  });

  test('keeps what it wraps round a slowed timer, which also pauses and steps', async () => {
    const { scope, run } = await attachAfter(WRAPPER);
    await scope.setTimeDilation(4);
    for (let count = 0; count < 2; count++)
      expect(await run('inContext(100)')).toEqual(['mine', 'a', true]);
    await scope.pause();
    await run(
      `window.beats = 0; window.id = setInterval(() => beats++, 20); setTimeout(() => { window.ran = true }, 50)`,
    );
    await sleep(150);
    expect(await run('[beats, window.ran ?? false]')).toEqual([0, false]);
    await scope.step(70);
    expect(await run('clearInterval(id), [beats, ran]')).toEqual([3, true]);
    await scope.step(70);
    expect(await run('beats')).toBe(3);
  });
});

describe.each([
  ['a plain page', undefined],
  ['a page with zone.js and Sentry', addWrappers],
])('on %s, a cancel that was saved before we came', (_, prepare) => {
  const SAVED = `const cancel = clearTimeout, cancelFrame = cancelAnimationFrame;
    const start = () => {
      const ids = [setTimeout(() => log.push('timeout'), 50), setInterval(() => log.push('interval'), 50)];
      const frame = requestAnimationFrame(() => log.push('frame'));
      setTimeout(() => log.push('kept'), 120);
      cancelFrame(frame);
      return ids;
    };`;

  test('works at any speed, and across a change', async () => {
    const { scope, run } = await attachAfter(SAVED, prepare);
    const expectOnlyKept = async () => {
      await expect.poll(() => run('log')).toContain('kept');
      expect(await run('log.splice(0)')).toEqual(['kept']);
    };
    for (const dilation of [1, 2]) {
      await scope.setTimeDilation(dilation);
      await run('start().forEach((id) => cancel(id))');
      await expectOnlyKept();
    }
    for (const goOn of [() => scope.step(200), scope.resume, scope.detach]) {
      await scope.pause();
      await run('window.ids = start()');
      await sleep(50);
      await run('ids.forEach((id) => cancel(id))');
      await goOn();
      await expectOnlyKept();
    }
  });
});

test("a page's own clocks keep their offset, and are slowed once", async () => {
  const { scope, run } =
    await attachAfter(`const DAY = 864e5, Plain = Date, now = performance.now.bind(performance);
    window.Date = class extends Plain {
      constructor(...args) { super(...(args.length ? args : [plainNow() + DAY])); }
      static now() { return Plain.now() + DAY; }
    };
    const plainNow = Plain.now;
    performance.now = () => now() + DAY;`);
  await scope.setTimeDilation(4);
  await expectRate(
    () => run('({ made: +new Date(), now: Date.now(), since: performance.now() })'),
    1 / 4,
  );
  for (const dateMs of await run('[+new Date(), Date.now()]'))
    expect(dateMs - Date.now()).toBeCloseTo(864e5, -5);
});

test('a page that gives arrays a toJSON is recorded all the same', async () => {
  const { scope, run } = await attachAfter(
    `Object.defineProperty(Array.prototype, 'toJSON', { value: () => 'list' })`,
  );
  await run(`fetch('/?listed').then(() => {})`);
  expect((await scope.requests()).filter(({ kind }) => kind === 'fetch')).toMatchObject([
    { stack: expect.any(String) },
  ]);
});
