/** `build` makes everything, `build panel hooks` the named bundles, and `build --watch` goes on. */
import { chmodSync, cpSync, rmSync, watch, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createQueue } from '../core/base/queue';
import { BUNDLES, bundle, CHROME_DIR, FIREFOX_DIR } from './bundles';
import { buildDeclarations } from './declarations';
import { iconPaths, manifestFor } from './manifest';

const ALL = Object.keys(BUNDLES);
const BUNDLES_BY_FOLDER: Record<string, string[]> = {
  core: ALL,
  content: ['hooks', 'watchers'],
  background: ['background'],
  host: ['background', 'panel', 'driver'],
  panel: ['panel'],
  extension: ['panel', 'film-worker'],
  driver: ['driver'],
  proxy: ['driver'],
  demo: ['demo', 'demo-server'],
  'manifest.json': [],
};

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

async function buildBundles(names: string[]): Promise<void> {
  if (names.includes('panel')) remove(`${CHROME_DIR}/assets`);
  for (const name of names) {
    const config = BUNDLES[name];
    if (!config) throw new Error(`No bundle is named "${name}". There are: ${ALL.join(', ')}.`);
    await bundle(config);
  }
  if (names.includes('driver')) chmodSync('dist/driver/cli.js', 0o755);
  for (const path of iconPaths()) cpSync(`extension/${path}`, `${CHROME_DIR}/${path}`);
  cpSync('LICENSE', `${CHROME_DIR}/LICENSE`);
  writeFileSync(`${CHROME_DIR}/manifest.json`, manifestFor('chrome'));
  remove(FIREFOX_DIR);
  cpSync(CHROME_DIR, FIREFOX_DIR, { recursive: true });
  writeFileSync(`${FIREFOX_DIR}/manifest.json`, manifestFor('firefox'));
}

function rebuildOnChange(): void {
  const stale = new Set<string>();
  const inTurn = createQueue();
  let timer: NodeJS.Timeout | undefined;
  const rebuild = async (): Promise<void> => {
    const names = [...stale];
    stale.clear();
    await buildBundles(names);
    console.log(`Rebuilt ${names.join(', ') || 'the manifest'}.`);
  };
  for (const [path, names] of Object.entries(BUNDLES_BY_FOLDER)) {
    watch(path, { recursive: true }, () => {
      for (const name of names) stale.add(name);
      clearTimeout(timer);
      timer = setTimeout(() => inTurn(rebuild).catch(console.error), 100);
    });
  }
  console.log('Watching for changes. Reload the extension after each rebuild.');
}

// Vite would take the shell's word for it, and build something else.
process.env.NODE_ENV = 'production';
const { values, positionals } = parseArgs({
  options: { watch: { type: 'boolean' } },
  allowPositionals: true,
});
if (positionals.length > 0) {
  await buildBundles(positionals);
} else {
  remove('dist');
  await buildBundles(ALL);
  buildDeclarations();
}
if (values.watch) rebuildOnChange();
