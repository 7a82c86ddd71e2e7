/** Which files of a tree go into the source archive. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathsIn } from './files';

export interface Sources {
  paths: string[];
  /** What whoever makes the release should know of this tree. */
  warnings: string[];
}

const MAX_NAMED = 5;

/** With no git, only what a build can need is taken. The trial build shows if any is missing. */
const ROOT_FILES =
  'LICENSE README.md manifest.json package.json package-lock.json tsconfig.base.json'.split(' ');
const FOLDERS = 'background content core demo driver extension host panel proxy scripts'.split(' ');
const SOURCE_FILE = /(\.(tsx?|css|html|svg|png)|\/tsconfig[\w.]*\.json)$/;
const NOT_OURS = /\/(\.|node_modules\/)/;

export const someOf = (names: string[]): string =>
  names.slice(0, MAX_NAMED).join(', ') +
  (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '');

function withoutGit(root: string): Sources {
  const isThere = (path: string): boolean => existsSync(join(root, path));
  const inFolders = FOLDERS.filter(isThere)
    .flatMap((folder) => pathsIn(join(root, folder)).map((path) => `${folder}/${path}`))
    .filter((path) => SOURCE_FILE.test(path) && !NOT_OURS.test(path));
  return {
    paths: [...ROOT_FILES.filter(isThere), ...inFolders],
    warnings: [
      `Git does not track this folder, so the source archive has every source file in ${FOLDERS.join(', ')}. Look through it before you send it.`,
    ],
  };
}

/** The tracked files as they now stand, since the extension is built from those. */
export function sourcesIn(root: string): Sources {
  const git = (...args: string[]): string[] =>
    spawnSync('git', [...args, '-z'], { cwd: root, encoding: 'utf8' })
      .stdout?.split('\0')
      .filter(Boolean) ?? [];
  const tracked = git('ls-files');
  if (!tracked.includes('package.json')) return withoutGit(root);
  const changed = git('diff', 'HEAD', '--name-only', '--relative');
  const untracked = git('ls-files', '--others', '--exclude-standard');
  const warnings: string[] = [];
  if (changed.length > 0)
    warnings.push(`The packages have changes that are in no commit: ${someOf(changed)}.`);
  if (untracked.length > 0)
    warnings.push(`The source archive leaves out what git does not track: ${someOf(untracked)}.`);
  return { paths: tracked.filter((path) => existsSync(join(root, path))), warnings };
}
