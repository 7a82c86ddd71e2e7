import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { differingPaths, zip } from '../../scripts/package/files';
import { sourcesIn } from '../../scripts/package/sources';
import { needPrograms } from '../support/needs';
import { tree } from './tree';

const TRACKED = ['.gitignore', 'core/a.ts', 'core/é b.ts', 'package.json'];

function repository(more = {}) {
  needPrograms('git');
  const texts = Object.fromEntries(TRACKED.map((path) => [path, '.env\nvendor']));
  const root = tree({ ...texts, '.env': 'SECRET=1', ...more });
  const git = (...args) => execFileSync('git', args, { cwd: root, stdio: 'ignore' });
  git('init');
  git('add', ...TRACKED);
  const settings = ['user.name=A', 'user.email=a@b.test', 'commit.gpgsign=false'];
  git(...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Begin');
  return root;
}

test('a clean tree gives its tracked files, and no warning', () => {
  expect(sourcesIn(repository())).toEqual({ paths: TRACKED, warnings: [] });
});

test('a dirty tree gives the tracked files that are left, and names the changes and strays', () => {
  const root = repository({ 'core/stray.ts': '' });
  writeFileSync(join(root, 'package.json'), '{}');
  rmSync(join(root, 'core/a.ts'));
  expect(sourcesIn(root)).toEqual({
    paths: ['.gitignore', 'core/é b.ts', 'package.json'],
    warnings: [
      expect.stringContaining('in no commit: core/a.ts, package.json.'),
      expect.stringContaining('does not track: core/stray.ts.'),
    ],
  });
});

test('with no git, only source files are taken, with a warning', () => {
  const kept = ['core/a.ts', 'core/tsconfig.json', 'package.json'];
  const strays = ['.env', 'out.har', 'dist/a.css', 'core/.a.ts', 'core/a.ts.orig', 'core/key.json'];
  const texts = (prefix) => Object.fromEntries([...kept, ...strays].map((p) => [prefix + p, '']));
  const expectFallback = (root) => {
    const { paths, warnings } = sourcesIn(root);
    expect(paths.sort()).toEqual(kept);
    expect(warnings).toEqual([expect.stringContaining('Git does not track this folder')]);
  };
  expectFallback(tree(texts('')));
  expectFallback(join(repository(texts('vendor/')), 'vendor'));

  const root = repository(texts(''));
  rmSync(join(root, 'core/é b.ts'));
  vi.stubEnv('PATH', root);
  onTestFinished(() => void vi.unstubAllEnvs());
  expectFallback(root);
});

const filesOf = (texts) => new Map(Object.entries(texts).map(([p, t]) => [p, Buffer.from(t)]));

test('a zip depends on neither the time nor the order of its files', () => {
  const first = zip(filesOf({ 'a/b': 'one', c: 'two' }));
  vi.setSystemTime('2040-06-01');
  onTestFinished(() => void vi.useRealTimers());
  expect(zip(filesOf({ c: 'two', 'a/b': 'one' }))).toEqual(first);
  expect(Buffer.from(unzipSync(first)['a/b']).toString()).toBe('one');
});

test('two builds differ by a changed, a missing and an added file', () => {
  const one = filesOf({ same: 'x', changed: 'x', missing: '' });
  const other = filesOf({ same: 'x', changed: 'y', added: '' });
  expect(differingPaths(one, other)).toEqual(['changed', 'missing', 'added']);
});
