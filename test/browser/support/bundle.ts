/** Builds a test page's script from real libraries, as an app's own build would. */
import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { InlineConfig } from 'vite';
import { inject } from 'vitest';

const built = new Map<string, Promise<Record<string, string>>>();

const svelte = (dev: boolean) => ({
  name: 'svelte',
  async transform(source: string, filename: string) {
    if (!/\.svelte(\.js)?$/.test(filename)) return;
    const { compile, compileModule } = await import('svelte/compiler');
    return filename.endsWith('.js')
      ? compileModule(source, { filename, dev }).js
      : compile(source, { filename, dev, css: 'injected' }).js;
  },
});

async function buildFiles(input: string, mode: string, config: InlineConfig) {
  const { build } = await import('vite');
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    mode,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    plugins: [svelte(mode !== 'production')],
    ...config,
    build: {
      write: false,
      minify: mode === 'production',
      cssCodeSplit: false,
      rolldownOptions: {
        input,
        output: { format: 'iife', entryFileNames: 'app.js', assetFileNames: 'app[extname]' },
      },
      ...config.build,
    },
  });
  return Object.fromEntries(output.map((file) => [file.fileName, file.code ?? `${file.source}`]));
}

/** Takes what another worker of this run has built. A file that is still being written is no JSON. */
async function sharedBuild(key: string, build: () => Promise<Record<string, string>>) {
  const path = join(inject('bundleFolder'), createHash('sha1').update(key).digest('hex'));
  try {
    return JSON.parse(await readFile(path, 'utf8'));
  } catch {
    const files = await build();
    // Where two workers have built it at once, the first one's stays.
    await writeFile(path, JSON.stringify(files), { flag: 'wx' }).catch(() => {});
    return files;
  }
}

/** The files by name: `app.js`, and its style sheet and source map if it has them. */
export function bundle(entry: URL, { mode = 'production', ...config }: InlineConfig = {}) {
  const key = `${entry} ${mode}`;
  const build = () => buildFiles(fileURLToPath(entry), mode, config);
  if (!built.has(key)) built.set(key, sharedBuild(key, build));
  return built.get(key);
}
