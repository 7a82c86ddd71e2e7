/** Small apps on real libraries, built as their own projects would build them. */
import { bundle } from '../support/bundle';

const ENTRIES = {
  mui: 'mui.jsx',
  radix: 'radix.jsx',
  sonner: 'sonner.jsx',
  spring: 'spring.jsx',
  svelte: 'svelte.js',
};
const TYPES = { js: 'text/javascript', css: 'text/css', map: 'application/json' };
const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>App</title><link rel="icon" href="data:,">
  <link rel="stylesheet" href="app.css"><body><div id="root"></div><script src="app.js"></script>`;
const SAVE_MS = 120;

function routesOf(name: string, mode: string) {
  const config = {
    mode,
    oxc: { jsx: { runtime: 'automatic', development: mode !== 'production' } },
    build: { sourcemap: true },
  };
  const file = (fileName: string) => async (_request, response) => {
    const files = await bundle(new URL(ENTRIES[name], import.meta.url), config);
    response
      .writeHead(200, { 'content-type': TYPES[fileName.split('.').at(-1)] })
      .end(files[fileName] ?? '');
  };
  const files = ['app.js', 'app.js.map', 'app.css'].map((fileName) => [
    `/${name}/${mode}/${fileName}`,
    file(fileName),
  ]);
  return [[`/${name}/${mode}/`, PAGE], ...files];
}

/** For `serve`. An app is at `/mui/production/` or `/mui/development/`, and is built when first asked for. */
export const APP_ROUTES = {
  ...Object.fromEntries(
    Object.keys(ENTRIES).flatMap((name) =>
      ['production', 'development'].flatMap((mode) => routesOf(name, mode)),
    ),
  ),
  '/api/save': (_request, response) =>
    setTimeout(
      () => response.writeHead(200, { 'content-type': 'application/json' }).end('{"saved":true}'),
      SAVE_MS,
    ),
};
