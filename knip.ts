import { readdirSync, readFileSync } from 'node:fs';
import type { KnipConfig } from 'knip';

/** Test pages load some libraries by a URL such as `/node_modules/gsap/…`, which is no import. */
function servedLibraries(): string[] {
  const text = readdirSync('test', { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(`${entry.parentPath}/${entry.name}`, 'utf8'))
    .join('\n');
  const names = text.matchAll(/(?:node_modules\/|library\(')((?:@[\w-]+\/)?[\w.-]+)\//g);
  return [...new Set([...names].map(([, name]) => name as string))];
}

export default {
  entry: [
    '.ci/*.ts',
    'background/index.ts',
    'content/{hooks,watchers}/{index,awake}.ts',
    'content/hooks/workers/inside/index.ts',
    'content/**/*.d.ts',
    'demo/{main,server}.ts',
    'driver/{cli,playwright,playwright-test,proxy,puppeteer}.ts',
    'extension/*.ts',
    'extension/film/{worker.ts,*.d.ts}',
    'panel/main.tsx',
    'test/{bench,browser}/**/*.{js,jsx}',
    'test/install/programs/*.ts',
  ],
  project: ['**/*.{ts,tsx,js,jsx,svelte}'],
  // Each entry point loads the one that the project has.
  rules: { optionalPeerDependencies: 'off' },
  ignoreBinaries: ['apt-get', 'certutil', 'micromamba', 'mitmdump'],
  // A test bundles react-spring from its resolved path.
  ignoreDependencies: [...servedLibraries(), '@react-spring/web'],
} satisfies KnipConfig;
