/** Ways in which a slowed or paused clock has broken pages under other tools. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { beforeAll, describe, expect, test } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { serve } from '../support/server';
import { show, WAYS, type Way } from '../support/ways';
import { expectRate, median, medianOf } from './rates';

const site = serve();
const tabs = sharedTabs();
let page: Page;
let scope: Scope;

const BASE = `<style>body { margin: 0 } @keyframes move { to { translate: 1000px } } #box { width: 20px; height: 20px; background: teal }</style>
  <div id="box"></div><script>const x = () => box.getBoundingClientRect().x, log = [];</script>`;
const library = (path) => `<script src="/node_modules/${path}"></script>`;
const run = (work, ...args) => page.evaluate(work, ...args);
const x = () => run('x()');
const readX = async () => ({ x: await x() });

async function openIn(way: Way, html = '', { dilation = 1, paused = true } = {}) {
  const setClock = async (inspected) => {
    await inspected.setTimeDilation(dilation);
    await (paused ? inspected.pause() : inspected.resume());
  };
  if (way.isLate) await scope?.detach();
  scope = await show({ page, site, way }, BASE + html, setClock);
}

beforeAll(async () => {
  page = await tabs.newPage();
});

describe.each(WAYS)('$name', (way) => {
  const open = (html?, clock?) => openIn(way, html, clock);

  test("Motion's fade starts at 0 and runs whole after page time has drifted", async () => {
    await open(library('motion/dist/motion.js'));
    await sleep(150);
    await run(
      () => void Motion.animate(box, { opacity: [0, 1] }, { duration: 0.4, ease: 'linear' }),
    );
    const opacity = () => run(() => Number(getComputedStyle(box).opacity));
    await scope.step(0);
    expect(await run(() => box.getAnimations().length)).toBe(1);
    expect(await opacity()).toBeCloseTo(0, 2);
    await scope.step(100);
    expect(await opacity()).toBeCloseTo(0.25, 2);
    await scope.step(300);
    expect(await opacity()).toBe(1);
  });

  test('startTime and the timeline are in page time, both ways', async () => {
    await open();
    await scope.step(5000);
    const seen = await run(() => {
      window.animation = box.animate({ translate: '1000px' }, 1000);
      animation.startTime = performance.now() - 250;
      return [
        animation.currentTime,
        performance.now() - animation.startTime,
        performance.now() - document.timeline.currentTime,
      ];
    });
    expect(seen).toEqual([expect.closeTo(250, 0), expect.closeTo(250, 0), 0]);
    await scope.step(100);
    expect(await run(() => document.timeline.currentTime - animation.startTime)).toBeCloseTo(
      350,
      0,
    );
  });

  test('GSAP, a frame counter, a least-step loop and a zero-delay loop all stand still while paused', async () => {
    await open(
      `${library('gsap/dist/gsap.min.js')}<script>
      gsap.to(box, { x: 1000, duration: 100, ease: 'none' });
      let frames = 0, least = 0, last = 0, spins = 0;
      (function loop(now = 0) { frames++; least += Math.max(1, now - last); last = now; requestAnimationFrame(loop); })();
      (function spin() { spins++; setTimeout(spin); })();
    </script>`,
      { paused: false },
    );
    await expect.poll(x).toBeGreaterThan(0);
    await scope.pause();
    const read = () => run('[x(), frames, least, spins, Date.now(), performance.now()]');
    await scope.step(0);
    const before = await read();
    await sleep(250);
    expect(await read()).toEqual(before);
    await scope.step(40);
    const after = await read();
    expect(after[1] - before[1]).toBe(1);
    expect(after[3] - before[3]).toBeGreaterThanOrEqual(10);
    expect(after[4] - before[4]).toBe(40);
  });

  test('a timeout and a transition of one length end together, though the speed changes midway', async () => {
    await open();
    const gapMs = async () => {
      await run(() => {
        box.style.cssText = 'translate: 0px';
        x();
        box.style.cssText = 'translate: 100px; transition: translate 30s';
        window.ends = Promise.all([
          new Promise((resolve) =>
            box.addEventListener('transitionend', () => resolve(performance.now())),
          ),
          new Promise((resolve) => setTimeout(() => resolve(performance.now()), 30_000)),
        ]);
      });
      await scope.step(0);
      // Firefox dates a change from its last frame. At these speeds a stall makes that a small error.
      await scope.setTimeDilation(100);
      await scope.resume();
      await scope.setTimeDilation(10);
      await sleep(400);
      await scope.pause();
      // A step stops at each end, so no late frame is in the times that they read.
      await scope.step(31_000);
      const [transitionMs, timeoutMs] = await run(() => ends);
      return Math.abs(transitionMs - timeoutMs);
    };
    expect(await medianOf(3, gapMs)).toBeLessThan(25);
  });

  test('a running timeout follows each change of speed', async () => {
    await open('', { dilation: 100, paused: false });
    await run(() => {
      const startMs = performance.now();
      window.waited = new Promise((resolve) => setTimeout(resolve, 200)).then(
        () => performance.now() - startMs,
      );
    });
    for (const dilation of [1, 2]) await scope.setTimeDilation(dilation);
    const waitedMs = await run(() => waited);
    expect(waitedMs).toBeGreaterThan(198);
    // At its first speed it would have taken 20 s, which is now 10 s of the page's.
    expect(waitedMs).toBeLessThan(8000);
  });

  test('slowed, an interval and a chain of timeouts are neither early nor late', async () => {
    await open('', { dilation: 20, paused: false });
    const allWaits = await run(() => {
      const fiveWaits = (start) =>
        new Promise((resolve) => {
          const times = [performance.now()];
          start(() => {
            if (times.push(performance.now()) === 6)
              resolve(times.slice(1).map((timeMs, index) => timeMs - times[index]));
          });
        });
      const chain = (call) => setTimeout(() => [call(), chain(call)], 25);
      return Promise.all([fiveWaits((call) => setInterval(call, 25)), fiveWaits(chain)]);
    });
    for (const waits of allWaits) expect(Math.abs(median(waits) / 25 - 1)).toBeLessThan(0.15);
  });

  test('the longest timeout does not overflow and fire', async () => {
    await open('', { dilation: 4, paused: false });
    await run(() => {
      setTimeout(() => log.push('long'), 2 ** 31 - 1);
      return new Promise((resolve) => setTimeout(resolve, 30));
    });
    expect(await run('log')).toEqual([]);
  });

  test('timers keep their arguments, ids, order, text form and errors', async () => {
    await open();
    await run(() => {
      window.onerror = (message) => !!log.push(/boom/.test(message) && 'error');
      setTimeout((a, b) => log.push(a + b), 20, 'a', 'b');
      clearInterval(setTimeout(() => log.push('cleared'), 10));
      setTimeout("log.push('text')", 10);
      setTimeout(() => Promise.resolve().then(() => log.push('microtask')), 20);
      const id = setInterval(() => log.push('beat') > 4 && clearTimeout(id), 20);
      AbortSignal.timeout(70).onabort = ({ target }) => log.push(target.reason.name);
      scheduler.postTask(() => log.push('task'), { delay: 90 });
    });
    await page.addScriptTag({ content: "setTimeout(() => { throw new Error('boom'); }, 25)" });
    const steps = [
      [10, 'text'],
      [10, 'ab', 'microtask', 'beat'],
      [20, 'error', 'beat'],
      [29],
      [1, 'TimeoutError'],
      [20, 'task'],
    ];
    const expected = [];
    for (const [ms, ...entries] of steps) {
      await scope.step(ms);
      expected.push(...entries);
      await expect.poll(() => run('log')).toEqual(expected);
    }
  });

  test("an animation's delay is slowed too", async () => {
    await open('', { dilation: 100, paused: false });
    await run(() => {
      box.style.animation = 'move 9s 100ms linear';
    });
    await sleep(250);
    expect(await x()).toBe(0);
    await scope.pause();
    await scope.step(190);
    expect(await x()).toBeGreaterThanOrEqual(10);
    expect(await x()).toBeLessThan(20);
  });

  test('the page reads its own playback rate, and the motion stays slowed', async () => {
    await open('', { dilation: 4, paused: false });
    const rates = await run(() => {
      window.animation = box.animate({ translate: ['0px', '100000px'] }, 100_000);
      animation.currentTime = 50_000;
      const before = animation.playbackRate;
      animation.playbackRate = 2;
      return [before, animation.playbackRate];
    });
    expect(rates).toEqual([1, 2]);
    await expectRate(readX, 2 / 4);
    await scope.pause();
    for (const [call, rate] of [
      ['reverse()', -2],
      ['updatePlaybackRate(3)', 3],
    ]) {
      expect(await run(`animation.${call}, animation.playbackRate`)).toBe(rate);
      const before = await x();
      await scope.step(100);
      expect((await x()) - before).toBeCloseTo(rate * 100, 0);
    }
    await scope.setTimeDilation(1);
    await scope.resume();
    expect(await run('animation.playbackRate')).toBe(3);
  });

  test('while paused, finish() finishes, it stays finished, and play() starts it again held', async () => {
    await open();
    const finished = await run(async () => {
      window.animation = box.animate({ translate: '100px' }, { duration: 1000, fill: 'forwards' });
      animation.finish();
      await animation.finished;
      return [animation.playState, x()];
    });
    expect(finished).toEqual(['finished', 100]);
    await scope.resume();
    await scope.pause();
    expect(await run('animation.playState')).toBe('finished');
    await run(() => animation.play());
    await sleep(150);
    expect(await run('[animation.playState, x()]')).toEqual(['running', 0]);
    await scope.step(2000);
    expect(await run('animation.finished.then(() => animation.currentTime)')).toBe(1000);
  });

  test('what the page pauses stays paused, and CSS can still unpause it', async () => {
    await open('<script>box.style.animation = "move 1s linear paused"</script>');
    await run(() => {
      window.animation = document.body.animate({ opacity: 0 }, 100_000);
      animation.pause();
    });
    await scope.step(100);
    await scope.resume();
    await sleep(150);
    await scope.pause();
    expect(await run('[x(), animation.currentTime, animation.playState]')).toEqual([
      0,
      0,
      'paused',
    ]);
    await run('box.style.animationPlayState = "running"');
    await scope.step(100);
    expect(await x()).toBeCloseTo(100, 0);
    await run('box.style.animationPlayState = "paused"');
    await scope.step(100);
    expect(await x()).toBeCloseTo(100, 0);
  });

  test('a scroll-driven animation is listed, and not scaled', async () => {
    await scope?.clear();
    await open(
      '<style>body { height: 1700px } #box { animation: move linear both; animation-timeline: scroll() }</style>',
      { dilation: 4, paused: false },
    );
    expect(await run(() => CSS.supports('animation-timeline: scroll()'))).toBe(true);
    await run(() => scrollTo(0, (document.documentElement.scrollHeight - innerHeight) / 2));
    await expect.poll(x).toBeCloseTo(500, -1);
    expect(await scope.animations()).toMatchObject([{ name: 'move', scrollDriven: true }]);
  });

  test("a click while paused reaches a just-mounted Vue component's bubbling handlers", async () => {
    await open(library('vue/dist/vue.runtime.global.prod.js'));
    const beforeMs = await run(() => {
      const { createApp, h } = Vue;
      createApp(() =>
        h(
          'p',
          { onClick: () => log.push('outer') },
          h('button', { onClick: () => log.push('inner') }, 'Go'),
        ),
      ).mount(box);
      return performance.now();
    });
    await page.click('button');
    expect(await run('log')).toEqual(['inner', 'outer']);
    expect((await run(() => performance.now())) - beforeMs).toBeCloseTo(1, 3);
  });

  test('Date works as the native one does', async () => {
    await open();
    await scope.step(60_000);
    const facts = await run(() => {
      class Later extends Date {}
      const now = Date.now();
      return {
        subclass:
          new Later() instanceof Later && new Later() instanceof Date && +new Later() === now,
        called: Date() === new Date(now).toString(),
        given:
          +new Date(5) === 5 &&
          Number.isNaN(+new Date(undefined)) &&
          new Date(2020, 1).getMonth() === 1,
        shape: new Date().constructor === Date && Date.length === 7 && Date.name === 'Date',
        statics: Date.UTC(1970) === 0 && Date.parse('1970-01-01') === 0,
        whole: Number.isInteger(now),
        temporal: ['plainDateTimeISO', 'plainDateISO', 'plainTimeISO', 'zonedDateTimeISO'].every(
          (name) =>
            Temporal.Instant.fromEpochMilliseconds(now)
              .toZonedDateTimeISO('UTC')
              .toString()
              .includes(Temporal.Now[name]('UTC').toString()),
        ),
        cloned: +structuredClone(new Date()) === now,
        formatted: ((format) => format.format() === format.format(now))(
          new Intl.DateTimeFormat('en', { timeStyle: 'medium' }),
        ),
      };
    });
    expect(Object.keys(facts).filter((name) => !facts[name])).toEqual([]);
  });

  test("events, frames, dates and a new frame's date agree with performance.now()", async () => {
    await open();
    await scope.step(60_000);
    await run(() => {
      addEventListener('mousemove', ({ timeStamp }) => log.push(timeStamp - performance.now()), {
        once: true,
      });
      requestAnimationFrame((timestamp) => log.push(timestamp - performance.now()));
    });
    await sleep(50);
    await page.mouse.move(30, 30);
    await expect.poll(() => run('log.length')).toBe(1);
    await scope.step(10);
    expect(await run('log')).toEqual([0, 0]);
    const gaps = await run(() => {
      const { contentWindow } = document.body.appendChild(document.createElement('iframe'));
      return [
        Date.now() - performance.timeOrigin - performance.now(),
        contentWindow.Date.now() - Date.now(),
      ];
    });
    for (const gapMs of gaps) expect(Math.abs(gapMs)).toBeLessThan(100);
  });

  test("the page keeps its own media rate and hears no ratechange of ours, past the browser's limits too", async () => {
    await open('<video id="video"></video>', { paused: false });
    await run(() => video.addEventListener('ratechange', () => log.push(video.playbackRate)));
    for (const dilation of [100, 0.1, 4]) await scope.setTimeDilation(dilation);
    await run('video.playbackRate = 2');
    await scope.setTimeDilation(0.1);
    await expect.poll(() => run('log')).toContain(2);
    await sleep(100);
    expect(await run('[video.playbackRate, log]')).toEqual([2, [2]]);
  });

  test('SMIL keeps its own pause, its events and beginElement()', async () => {
    await open(`<svg id="svg" style="display: block"><rect id="rect" width="9" height="9">
    <animate id="slide" attributeName="x" from="0" to="1000" dur="1s" begin="indefinite" fill="freeze" onend="log.push('end')"/></rect></svg>`);
    const rectX = () => run(() => rect.getBoundingClientRect().x);
    await scope.step(50);
    expect(await run(() => svg.animationsPaused())).toBe(false);
    await run(() => slide.beginElement());
    await scope.step(200);
    expect(await rectX()).toBeCloseTo(200, -0.5);
    await run(() => svg.pauseAnimations());
    await scope.step(200);
    expect(await rectX()).toBeCloseTo(200, -0.5);
    await run(() => svg.unpauseAnimations());
    await scope.step(900);
    expect(await rectX()).toBe(1000);
    await expect.poll(() => run('log')).toEqual(['end']);
  });

  test('a loop that waits on a paused clock does not hang the tab', async () => {
    await open();
    const waitedMs = await run(() => {
      const startMs = performance.now();
      while (performance.now() - startMs < 120);
      return performance.now() - startMs;
    });
    expect(waitedMs).toBeCloseTo(121, -1);
  });

  test('a timer and a message that start each other do not keep a step from ending', async () => {
    await open(`<script>const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => setTimeout(() => port2.postMessage(0)); port2.postMessage(0)</script>`);
    const beforeMs = await run('performance.now()');
    await scope.step(16);
    expect((await run('performance.now()')) - beforeMs).toBeCloseTo(16, 3);
  });

  test('a timer function that is borrowed from a removed frame works as it does natively', async () => {
    const borrow = () => {
      const frame = document.body.appendChild(document.createElement('iframe'));
      const borrowed = frame.contentWindow.setTimeout.bind(window);
      frame.remove();
      return new Promise((resolve) => {
        borrowed(() => resolve('fired'), 10);
        setTimeout(() => resolve('silent'), 1000);
      });
    };
    await open('', { paused: false });
    expect(await run(borrow)).toBe('fired');
  });
});
