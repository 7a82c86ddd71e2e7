import { expect, test } from 'vitest';
import { createFiles } from '../../../core/motion/sources/files';
import { libraryOf } from '../../../core/motion/sources/libraries';
import { sourceOfStack } from '../../../core/motion/sources/of-stack';
import { mapUrlIn } from '../../../core/motion/sources/source-map';

const SITE = 'https://shop.test';
const plain = (source: string) => ({ version: 3, sources: [source], names: [], mappings: 'AAEA' });

function sourceIn(map: unknown, ...places: string[]) {
  const files = createFiles(async (url, kind) =>
    kind === 'map'
      ? { text: JSON.stringify(map) }
      : { text: '', mapUrl: url.endsWith('app.js') ? 'app.map' : undefined },
  );
  return sourceOfStack(files, places.map((place) => `f@${SITE}/${place}`).join('\n'));
}

test('reads a map in sections, whatever offsets it claims', async () => {
  const sections = [
    { offset: { line: 0, column: 0 }, map: plain('node_modules/zone.js/a.js') },
    { offset: { line: 1, column: 0 }, map: plain('node_modules/axios/a.js') },
    { offset: { line: 9e8, column: 10 }, map: plain('own.js') },
  ];
  const libraries = ['app.js:1:1', 'app.js:2:1'];
  expect(await sourceIn({ sections }, ...libraries, 'app.js:900000001:11')).toMatchObject({
    place: { url: `${SITE}/own.js`, line: 3, column: 1 },
  });
  expect((await sourceIn({ sections }, ...libraries))?.library).toBe('axios');
});

test.each([
  null,
  7,
  {},
  { sections: 1 },
  { sources: [{}], mappings: 'AAAA' },
  { ...plain('a'), mappings: 'AGAA' },
])('gives the served line and a note for the map %j', async (map) => {
  expect(await sourceIn(map, 'app.js:1:5')).toMatchObject({
    place: { url: `${SITE}/app.js`, line: 1, column: 5 },
    note: expect.stringContaining('source map'),
  });
});

test('passes over a minified file, unless there is nothing else', async () => {
  expect((await sourceIn({}, 'gsap.min.js:1:1', 'own.js:4:1'))?.place.line).toBe(4);
  expect((await sourceIn({}, 'site.min.js:2:1'))?.place.line).toBe(2);
});

test.each([
  ['webpack:///./node_modules/.pnpm/a@1/node_modules/@mui/material/x.js', '@mui/material'],
  [`${SITE}/node_modules/.vite/deps/sonner.js?v=1`, 'sonner'],
  ['https://cdn.jsdelivr.net/npm/gsap@3/dist/gsap.js', 'gsap'],
  [`${SITE}/src/app.js`, undefined],
])('names the library of %s', (url, name) => {
  expect(libraryOf(url)).toBe(name);
});

test.each([
  ['a\n//# NAME=a.map\n', 'a.map'],
  ['a{}/*# NAME=a.map */', 'a.map'],
  ['a\n//# NAME=a.map\n//# debugId=1', 'a.map'],
  ['"//# NAME=" + url;\nrun()', undefined],
  ['run()', undefined],
])('finds the map of %j', (text, url) => {
  expect(mapUrlIn(text.replace('NAME', 'sourceMappingURL'))).toBe(url);
});
