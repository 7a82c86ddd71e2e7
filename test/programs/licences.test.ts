import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLES, bundle } from '../../scripts/bundles';
import { tree } from './tree';

function library(name, files = {}, fields = {}) {
  const all = {
    'package.json': JSON.stringify({ name, version: '1.2.3', license: 'MIT', ...fields }),
    'index.js': `console.log('${name} runs');`,
    LICENSE: `The terms of ${name}.`,
    ...files,
  };
  return Object.fromEntries(
    Object.entries(all).map(([path, text]) => [`node_modules/${name}/${path}`, text]),
  );
}

async function licencesOf(files, config = {}) {
  const root = tree(files);
  const outDir = join(root, 'out');
  const build = { outDir, rolldownOptions: { input: join(root, 'main.js') }, ...config.build };
  await bundle({ root, logLevel: 'silent', ...config, build });
  const folder = join(outDir, 'licenses');
  return Object.fromEntries(
    readdirSync(folder).map((name) => [
      name.replace('.LICENSE.txt', ''),
      readFileSync(join(folder, name), 'utf8'),
    ]),
  );
}

test('each way into a bundle brings a licence, and an unused package brings none', async () => {
  const licences = await licencesOf({
    'main.js': `import '@scope/direct'; import './main.css'; import { unused } from 'shaken';
      import('lazy'); new Worker(new URL('./worker.js', import.meta.url));`,
    'worker.js': `import 'in-worker';`,
    'main.css': `@import 'sheet/theme.css';
      a { background: url('inlined/dot.png'), url('emitted/photo.png'); }`,
    ...library('@scope/direct', {
      'index.js': `import 'nested';`,
      ...library('nested', {}, { version: '0.1.0' }),
    }),
    ...library('nested'),
    ...library('lazy'),
    ...library('in-worker'),
    ...library('sheet', { 'theme.css': 'b { color: red; }' }),
    ...library('inlined', { 'dot.png': 'x' }),
    ...library('emitted', { 'photo.png': 'x'.repeat(10_000) }),
    ...library('shaken', { 'index.js': 'export const unused = 1;' }, { sideEffects: false }),
  });
  expect(Object.keys(licences).sort()).toEqual([
    'emitted-1.2.3',
    'in-worker-1.2.3',
    'inlined-1.2.3',
    'lazy-1.2.3',
    'nested-0.1.0',
    'scope-direct-1.2.3',
    'sheet-1.2.3',
  ]);
  expect(licences['in-worker-1.2.3']).toContain('The terms of in-worker.');
});

test('a bundle for Node has the licences of what it holds, and not of what it imports', async () => {
  const licences = await licencesOf(
    { 'main.js': `import 'held'; import 'imported';`, ...library('held'), ...library('imported') },
    { build: { ssr: true }, ssr: { noExternal: ['held'] } },
  );
  expect(Object.keys(licences)).toEqual(['held-1.2.3']);
});

test.each([
  'someone/lib',
  'github:someone/lib',
  { url: 'git+https://github.com/someone/lib.git' },
  { url: 'git+ssh://git@github.com/someone/lib.git' },
])('a licence comes with its notice, and says where the source is: %j', async (repository) => {
  const licences = await licencesOf({
    'main.js': `import 'lib';`,
    ...library('lib', { NOTICE: 'A notice.' }, { license: 'MPL-2.0', repository }),
  });
  expect(licences['lib-1.2.3']).toBe(`Slowscope bundles lib 1.2.3 (MPL-2.0). Its source is at:
https://www.npmjs.com/package/lib/v/1.2.3
https://github.com/someone/lib

The terms of lib.

A notice.
`);
});

test.each([
  ['a module', `import 'bare';`],
  ['a worker', `new Worker(new URL('./inner.js', import.meta.url));`],
  ['a script that is carried as text', `export { default } from './inner.js?bundled';`],
])('a package with no licence text stops the build by name, in %s', async (_, main) => {
  const files = {
    'main.js': main,
    'inner.js': `import 'bare';`,
    ...library('bare', { LICENSE: '\n' }),
  };
  await expect(licencesOf(files, { plugins: BUNDLES.hooks.plugins })).rejects.toThrow(
    /bare 1\.2\.3 is bundled, but .* has no licence text/,
  );
});
