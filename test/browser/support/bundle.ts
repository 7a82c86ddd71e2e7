/** Builds a test page's script from real libraries, as an app's own build would. */
import { fileURLToPath } from 'node:url';
import { compile, compileModule } from 'svelte/compiler';
import { build, type InlineConfig } from 'vite';

const built = new Map<string, Promise<Record<string, string>>>();

const svelte = (dev: boolean) => ({
  name: 'svelte',
  transform(source: string, filename: string) {
    if (filename.endsWith('.svelte.js')) return compileModule(source, { filename, dev }).js;
    if (filename.endsWith('.svelte')) return compile(source, { filename, dev, css: 'injected' }).js;
  },
});

async function buildFiles(input: string, mode: string, config: InlineConfig) {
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

/** The files by name: `app.js`, and its style sheet and source map if it has them. */
export function bundle(entry: URL, { mode = 'production', ...config }: InlineConfig = {}) {
  const key = `${entry} ${mode}`;
  if (!built.has(key)) built.set(key, buildFiles(fileURLToPath(entry), mode, config));
  return built.get(key);
}
