import { setTimeout as sleep } from 'node:timers/promises';
import { RECORDING_FORMAT, RECORDING_VERSION } from '../../core/files/recording/format';
import { check, type Stage } from './stage';
import { inTurns, median, print } from './turns';

/**
 * Both logs are as dense in time, so the same number of rows and bars is in sight.
 * Each click leads to ten requests, and two of their responses to a motion.
 */
function recording(requestCount: number) {
  const exchange = (_, index) => ({
    bodies: {},
    request: {
      id: `r${index}`,
      kind: 'fetch',
      method: index % 5 ? 'GET' : 'POST',
      url: `http://localhost/api/items/${index}?page=${index % 17}`,
      status: index % 50 ? 200 : 500,
      state: 'done',
      startMs: index * 20,
      endMs: index * 20 + 80,
      startEpochMs: 1.8e12 + index * 20,
      durationMs: 80,
      cause: { kind: 'input', id: `i${Math.floor(index / 10)}` },
      requestHeaders: [],
      responseHeaders: [['content-type', 'application/json']],
      responseBody: { size: 2048, mimeType: 'application/json' },
    },
  });
  const animation = (_, index) => ({
    id: `a${index}`,
    kind: 'css-transition',
    name: 'opacity',
    selector: `li#item-${index}`,
    label: `item "Number ${index}"`,
    cause: { kind: 'request', id: `r${index * 5}` },
    properties: ['opacity'],
    startMs: index * 100 + 80,
    endMs: index * 100 + 380,
    delayMs: 0,
    durationMs: 300,
    iterations: 1,
    easing: 'ease',
    state: 'finished',
  });
  const input = (_, index) => ({
    id: `i${index}`,
    type: 'click',
    selector: 'button#more',
    label: 'button "More"',
    startMs: index * 200,
  });
  return JSON.stringify({
    format: RECORDING_FORMAT,
    version: RECORDING_VERSION,
    requests: Array.from({ length: requestCount }, exchange),
    animations: Array.from({ length: requestCount / 5 }, animation),
    inputs: Array.from({ length: requestCount / 10 }, input),
    observations: [],
    navigations: [],
  });
}

/** The time that the panel is busy with an action and some frames after it, not the wait for them. */
const BUSY_MS = `async (act, laterFrames) => {
  const task = () => new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
  const frameStart = () => new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
  await frameStart();
  await task();
  // Acting inside a frame takes in its scroll event and paint, however they are scheduled.
  const startMs = await frameStart();
  let next = frameStart();
  act();
  await task();
  let busyMs = performance.now() - startMs;
  for (let count = 0; count < laterFrames; count++) {
    const frameMs = await next;
    next = frameStart();
    await task();
    busyMs += performance.now() - frameMs;
  }
  return busyMs;
}`;

/** A long log is filtered in slices after the key's own frame. This is when the list last changed. */
const FINAL_MS = `async (act) => {
  let lastMs;
  const observer = new MutationObserver(() => { lastMs = performance.now(); });
  observer.observe(document.querySelector('.virtual-rows'), { attributes: true });
  const startMs = performance.now();
  act();
  await new Promise((resolve) => setTimeout(resolve, 1500));
  observer.disconnect();
  return lastMs - startMs;
}`;

const scroll = (turn) =>
  `document.querySelector('.virtual-list').scrollTop = ${1000 + (turn % 2) * 1500}`;
const zoom = (turn) =>
  `document.querySelector('[aria-label="Zoom ${turn % 2 ? 'in' : 'out'}"]').click()`;
const key = (turn) => `{
  const box = document.querySelector('input[aria-label^=Filter]');
  box.value = '${turn % 2 ? 'page=1' : 'page='}';
  box.dispatchEvent(new Event('input', { bubbles: true }));
}`;
const ACTIONS = {
  Timeline: { scroll, zoom, 'a key in the filter': key },
  Network: { scroll, 'a key in the filter': key },
};

const FINAL = 'from the key until the list is final, ms';

async function measure(panel) {
  const figures = {};
  await panel.bringToFront();
  for (const [view, actions] of Object.entries(ACTIONS)) {
    await panel.locator(`[role=tab]::-p-text(${view})`).click();
    await panel.waitForSelector('.virtual-row');
    await sleep(500);
    for (const [name, action] of Object.entries(actions)) {
      const times = [];
      for (let turn = 0; turn < 6; turn++) {
        times.push(
          await panel.evaluate(
            `(${BUSY_MS})(() => { ${action(turn)} }, ${action === key ? 0 : 2})`,
          ),
        );
        await sleep(100);
      }
      check((await panel.$$('.virtual-row')).length > 10, `rows in the ${view} view after ${name}`);
      figures[`${view}, ${name}, ms`] = median(times);
    }
    await sleep(500);
    figures[`${view}, ${FINAL}`] = await panel.evaluate(`(${FINAL_MS})(() => ${key(0)})`);
  }
  return figures;
}

export function panel(stage: Stage, rounds: number) {
  const withPanel = (requestCount, work) =>
    stage.inspected({}, async (page, scope) => {
      await page.goto(stage.site.page(''));
      await scope.openRecording(recording(requestCount));
      const opened = await scope.openPanel();
      await work(() => measure(opened));
      await opened.close();
    });
  return withPanel(500, (small) =>
    withPanel(50_000, async (large) => {
      const name = '50,000 requests, 10,000 animations';
      const figures = await inTurns(rounds, {
        '500 requests, 100 animations': small,
        [name]: large,
      });
      const judged = Object.keys(figures).filter((measure) => !measure.endsWith(FINAL));
      print(
        'The panel',
        figures,
        Object.fromEntries(judged.map((measure) => [`${name}: ${measure}`, 2])),
      );
    }),
  );
}
