import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const pagesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

const MANUAL = pagesIn('docs');
const INTERNALS = pagesIn('docs/internals');
const PAGES = ['README.md', 'CONTRIBUTING.md', ...MANUAL, ...INTERNALS];

const proseOf = (page) => readFileSync(page, 'utf8').replace(/```.*?```/gs, '');
const codeSpansOf = (page) => [...proseOf(page).matchAll(/`(.+?)`/g)].map(([, code]) => code);

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)(.+?)\)/g)].map(([, link]) => {
    const [path, anchor] = link.split('#');
    return { link, target: join(path ? dirname(page) : '', path || page), anchor };
  });

test.each(PAGES)('each link in %s leads somewhere', (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

/** These look like paths in the repository, but name a package, a build's output or a user's folder. */
const ELSEWHERE = /^(slowscope|dist|licenses|shared)\//;
const isRepositoryPath = (code) => /^\.?[\w-]+\/[\w./-]*$/.test(code) && !ELSEWHERE.test(code);

// A path is written from the root, so one whose top folder has moved fails too.
test.each(PAGES)('each path that %s names exists', (page) => {
  const paths = codeSpansOf(page).filter(isRepositoryPath);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test.each(PAGES)('each npm script that %s names exists', (page) => {
  const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
  const named = [...readFileSync(page, 'utf8').matchAll(/npm run ([\w:-]+)/g)];
  expect(named.map(([, name]) => name).filter((name) => !scripts[name])).toEqual([]);
});

test.each([
  ['README.md', ['CONTRIBUTING.md', ...MANUAL]],
  ['docs/architecture.md', INTERNALS],
])('%s links to every page below it', (index, pages) => {
  const linked = linksOf(index).map(({ target }) => target);
  expect(pages.filter((page) => !linked.includes(join(page)))).toEqual([]);
});
