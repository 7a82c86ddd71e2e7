/** `npm run bench -- [--browser firefox] [--rounds 5] [names of benchmarks]` */
import { statSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { checkBrowserName } from '../../driver/find-browser';
import { provideBrowser } from '../../scripts/provide';
import { bodies } from './bodies';
import { film } from './film';
import { crowd, css, gsap } from './frames';
import { panel } from './panel';
import { fetches, otherTab, traffic } from './requests';
import { openStage } from './stage';

const BENCHMARKS = {
  fetches,
  css,
  gsap,
  'other-tab': otherTab,
  panel,
  bodies,
  traffic,
  crowd,
  film,
};

const { values, positionals } = parseArgs({
  options: { browser: { type: 'string' }, rounds: { type: 'string', default: '5' } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !BENCHMARKS[name]);
if (unknown)
  throw new Error(
    `No benchmark is named "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`,
  );

console.log(
  `${cpus().length} cores, ${cpus()[0]?.model}. Medians, with the range, and the ratio to the first row.`,
);
console.log(`The page-world script is ${statSync('dist/chrome/hooks.js').size} bytes.`);
for (const browser of values.browser
  ? [checkBrowserName(values.browser)]
  : (['chrome', 'firefox'] as const)) {
  await provideBrowser(browser);
  const stage = await openStage(browser);
  try {
    console.log(`\n## ${await stage.plain((page) => page.browser().version())}`);
    for (const name of names) await BENCHMARKS[name](stage, Number(values.rounds));
  } finally {
    await stage.close();
  }
}
