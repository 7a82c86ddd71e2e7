/** Opening a 50 MB HAR file against parsing it, and saving a long log, with the panel's longest block. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WATCH_BLOCKS } from './blocks';
import { harOf, SHAPES } from './har-files';
import { check, type Stage, timeMs } from './stage';
import { inTurns, print } from './turns';

const TIME = 'ms';
const BLOCK = 'the panel’s longest block, ms';

const inPanel = (stage: Stage, work) =>
  stage.inspected({}, async (page, scope) => {
    await page.goto(stage.site.page(''));
    await scope.clear();
    const panel = await scope.openPanel();
    try {
      await (await panel.waitForSelector('[data-tab=network]')).evaluate((tab) => tab.click());
      await panel.waitForSelector('input[aria-label="Import a HAR file"]');
      await panel.evaluate(WATCH_BLOCKS);
      return await work(panel, scope);
    } finally {
      await panel.close();
    }
  });

const shows = (panel, selector: string, text: string) =>
  panel.waitForFunction(`document.querySelector('${selector}')?.textContent.includes('${text}')`, {
    polling: 'mutation',
  });

/** Until all is stored, and the panel has counted every row. */
async function pickMs(panel, path: string, count: number) {
  const picker = await panel.$('input[aria-label="Import a HAR file"]');
  const counted = `${count.toLocaleString('en')} requests`;
  return timeMs(() =>
    Promise.all([
      shows(panel, '.toast', `Added ${counted}`),
      shows(panel, '.net-totals', counted),
      picker.uploadFile(path),
    ]),
  );
}

async function checkLog(scope, { count, last }) {
  const requests = await scope.requests();
  const imported = requests.filter((request) => request.imported);
  check(imported.length === count, `${count} requests in the log, not ${imported.length}`);
  const { response } = await scope.bodies(imported.at(-1).id);
  check((response.text ?? response.base64) === last.response.content.text, 'the last body, whole');
}

const parseMs = (stage: Stage, path: string) =>
  stage.plain(async (page) => {
    await page.goto(stage.site.page('<input type="file">'));
    const input = await page.$('input');
    await input.uploadFile(path);
    return input.evaluate(async ({ files }) => {
      const text = new TextDecoder().decode(await files[0].arrayBuffer());
      const startMs = performance.now();
      JSON.parse(text);
      return performance.now() - startMs;
    });
  });

async function withFile(shape: string, work) {
  const folder = mkdtempSync(join(tmpdir(), 'slowscope-bench-'));
  try {
    const har = { ...harOf(shape), path: join(folder, 'large.har') };
    writeFileSync(har.path, har.bytes);
    await work(har);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const opening = (shape: string) => (stage: Stage, rounds: number) =>
  withFile(shape, async (har) => {
    const figures = await inTurns(rounds, {
      'JSON.parse': async () => ({ [TIME]: await parseMs(stage, har.path) }),
      'the picker': () =>
        inPanel(stage, async (panel, scope) => {
          const openMs = await pickMs(panel, har.path, har.count);
          const blockMs = await panel.evaluate('longestMs');
          await checkLog(scope, har);
          return { [TIME]: openMs, [BLOCK]: blockMs };
        }),
      importHar: () =>
        stage.inspected({}, async (page, scope) => {
          await page.goto(stage.site.page(''));
          const openMs = await timeMs(() => scope.importHar(har.bytes));
          await checkLog(scope, har);
          return { [TIME]: openMs };
        }),
    });
    const targets = { [`the picker: ${TIME}`]: 12, [`importHar: ${TIME}`]: 12 };
    print(`Opening 50 MB of HAR, ${shape} (${har.count})`, figures, targets);
  });

/** One benchmark for each shape of file. */
export const OPENINGS = Object.fromEntries(SHAPES.map((shape) => [`har-${shape}`, opening(shape)]));

/** The file is caught on its way to the download. */
const CATCH_FILE = `window.saved = new Promise((resolve) => {
  HTMLAnchorElement.prototype.click = function () { resolve(fetch(this.href)); };
}); 0`;

export const exporting = (stage: Stage, rounds: number) =>
  withFile('small', (har) =>
    inPanel(stage, async (panel) => {
      await pickMs(panel, har.path, har.count);
      async function save() {
        await panel.evaluate(`longestMs = 0; ${CATCH_FILE}`);
        const saveMs = await timeMs(async () => {
          // The file is made when its sheet opens.
          await panel.$eval('button[aria-label="Export as HAR"]', (button) => button.click());
          const button = await panel.waitForSelector(':popover-open .primary:enabled');
          await button.evaluate((save) => save.click());
          await panel.evaluate('saved.then(() => {})');
        });
        const blockMs = await panel.evaluate('new Promise(setTimeout).then(() => longestMs)');
        const [count, hasCookie] = await panel.evaluate(`saved.then((file) => file.text())
          .then((text) => [JSON.parse(text).log.entries.length, text.includes('4f9c2a7be1d04c58')])`);
        check(count >= har.count && !hasCookie, 'every request, without its cookie');
        return { [TIME]: saveMs, [BLOCK]: blockMs };
      }
      print(`Exporting ${har.count} requests`, await inTurns(rounds, { sanitized: save }));
    }),
  );
