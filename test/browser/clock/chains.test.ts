/** Motion that waits on other motion, or on the browser's own real-time limits. */
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { inspect } from '../support/browser';
import { bundle } from '../support/bundle';
import { reusedTab } from '../support/reused-tab';
import { serve } from '../support/server';
import { WAYS } from '../support/ways';

const site = serve({
  '/fade.js': async (_request, response) =>
    response.end((await bundle(new URL('fade.js', import.meta.url)))['app.js']),
});
const BOX = `<style>body { margin: 0 } @keyframes move { to { translate: 1000px } }</style>
  <div id="box">.</div><script>window.log = []</script>`;
const SMIL = `<svg><rect id="rect" width="9" height="9">
  <animate id="a" attributeName="x" to="100" begin="indefinite" dur=".3s" repeatCount="4"/>
  <set id="second" attributeName="y" to="50" begin="a.repeat(2)"/>
  <animate id="blink" attributeName="width" to="5" begin="a.begin + .2s" dur="1ms"/></rect></svg>
  <script>for (const type of ['beginEvent', 'repeatEvent', 'endEvent'])
    for (const element of [a, second, blink]) element.addEventListener(type, () => log.push(element.id + ' ' + type));</script>`;

describe.each([WAYS[0], WAYS[2]])('$name', (way) => {
  const tab = reusedTab();
  const open = (html, prepare = (scope) => scope.pause()) =>
    tab.show(site, way, BOX + html, prepare);

  test("a step carries Svelte's fade through its delay", async () => {
    const { page, scope } = await open('<script src="/fade.js"></script>');
    await page.$eval('button', (button) => button.click());
    await scope.step(700);
    expect(await page.$eval('p', (text) => +getComputedStyle(text).opacity)).toBeCloseTo(0.5, 2);
  });

  test.each([
    ['finished', 'box.animate({ opacity: 0 }, 200).finished.then(next)'],
    ['animationend', `box.onanimationend = next; box.style.animation = 'move 200ms'`],
    [
      'animationstart',
      `box.onanimationstart = next; box.style.animation = 'none 1s, wait 9s 200ms'`,
    ],
    [
      'transitionend',
      `box.ontransitionend = next; box.style.transition = 'opacity 200ms'; box.offsetTop; box.style.opacity = 0`,
    ],
    [
      'a timer after an end',
      'box.animate({ opacity: 0 }, 150).onfinish = () => setTimeout(next, 50)',
    ],
    ["SMIL's end", 'short.onend = next; short.beginElement()'],
  ])('what starts on %s gets the rest of the step', async (_, start) => {
    const { page, scope } = await open(`<style>@keyframes wait {}</style>
      <svg><rect><animate id="short" attributeName="x" to="9" begin="indefinite" dur=".2s"/></rect></svg>`);
    await page.evaluate(
      `{ const next = () => box.animate({ translate: '1000px' }, 1000); ${start} } 0`,
    );
    await scope.step(500);
    expect(await page.evaluate('box.getBoundingClientRect().x')).toBeCloseTo(300, -0.3);
  });

  test.each([
    ['slowed', (scope) => scope.setTimeDilation(1.2), () => {}],
    ['stepped', (scope) => scope.pause(), (scope) => scope.step(1500)],
  ])('%s SMIL tells each begin, repeat and end', async (_, prepare, move) => {
    const { page, scope } = await open(SMIL, prepare);
    await page.evaluate('a.beginElement()');
    await move(scope);
    await expect.poll(() => page.evaluate('log.includes("a endEvent")')).toBe(true);
    expect((await page.evaluate('log')).sort()).toEqual([
      'a beginEvent',
      'a endEvent',
      ...Array(3).fill('a repeatEvent'),
      'blink beginEvent',
      'blink endEvent',
      'second beginEvent',
    ]);
    expect(await page.evaluate('rect.y.animVal.value')).toBe(50);
  });
});

test("at 20×, a view transition's update may wait for a timer, and the page is then slow again", async () => {
  const { page, scope } = await inspect(site.page(BOX));
  await scope.setTimeDilation(20);
  const outcome = await page.evaluate(() =>
    document
      .startViewTransition(() => new Promise((resolve) => setTimeout(resolve, 300)))
      .ready.then(
        () => 'plays',
        ({ name }) => name,
      ),
  );
  expect(outcome).toBe('plays');
  const [beforeMs, realBeforeMs] = [await page.evaluate('performance.now()'), performance.now()];
  await sleep(400);
  const passedMs = (await page.evaluate('performance.now()')) - beforeMs;
  expect(passedMs).toBeLessThan((performance.now() - realBeforeMs) / 5);
});

/** What MQTT.js has reported by its second ping, on a page that was paused and then went on. */
async function mqttErrorsAfter(goOn) {
  const [CONNECT, PING] = [0x10, 0xc0];
  const pings = [];
  const broker = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => broker.close());
  broker.on('connection', (socket) =>
    socket.on('message', ([type]) => {
      if (type === CONNECT) socket.send(Buffer.from([0x20, 2, 0, 0]));
      if (type === PING && pings.push(type))
        setTimeout(() => socket.send(Buffer.from([0xd0, 0])), 100);
    }),
  );
  const { page, scope } = await inspect(
    site.page(`${BOX}<script src="/node_modules/mqtt/dist/mqtt.min.js"></script>`),
  );
  await scope.pause();
  await sleep(1600);
  await goOn(scope);
  await page.evaluate((port) => {
    const client = mqtt.connect(`ws://127.0.0.1:${port}`, { keepalive: 2, reconnectPeriod: 0 });
    client.on('error', ({ message }) => log.push(message));
  }, broker.address().port);
  await expect
    .poll(async () => pings.length + (await page.evaluate('log.length')))
    .toBeGreaterThan(1);
  return page.evaluate('log');
}

test('MQTT.js, whose timers are in a worker, stays connected after a pause and a detach, or slowed', async () => {
  const [detached, slowed] = await Promise.all([
    mqttErrorsAfter((scope) => scope.detach()),
    mqttErrorsAfter((scope) => scope.setTimeDilation(4).then(scope.resume)),
  ]);
  expect({ detached, slowed }).toEqual({ detached: [], slowed: [] });
});
