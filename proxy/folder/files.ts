/** Where the proxy's folder is, and how its files are read and written. */
import { randomUUID } from 'node:crypto';
import {
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { codeOf, messageOf } from '../../core/base/errors';

export const OWNER_ONLY = 0o600;

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

const reasonOf = (error: unknown): string => REASONS[codeOf(error)] ?? messageOf(error);

function configurationFolder(): string {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  if (XDG_CONFIG_HOME && isAbsolute(XDG_CONFIG_HOME)) return XDG_CONFIG_HOME;
  if (process.platform === 'win32') return APPDATA ?? join(homedir(), 'AppData', 'Roaming');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Application Support' : '.config');
}

export const defaultFolder = (): string => join(configurationFolder(), 'slowscope', 'proxy');

/** Nothing if there is no such file. */
export function readIfThere(path: string, maxBytes: number): Buffer<ArrayBuffer> | undefined {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > maxBytes) throw new Error(`it is over the limit of ${maxBytes / 2 ** 20} MB`);
    return readFileSync(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new Error(`${path} cannot be read: ${reasonOf(error)}.`);
  }
}

/** The text gets its name only once it is whole, so no reader and no crash finds half of it. */
function publish(path: string, text: string, mode: number, name: (draft: string) => void): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, text, { mode, flag: 'wx' });
      name(draft);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw new Error(`${path} cannot be written: ${reasonOf(error)}.`);
  }
}

export const replaceFile = (path: string, text: string): void =>
  publish(path, text, OWNER_ONLY, (draft) => renameSync(draft, path));

/** False if the file is there already, which is then left as it is. */
export function createFile(path: string, text: string, mode: number): boolean {
  let isNew = true;
  publish(path, text, mode, (draft) => {
    try {
      linkSync(draft, path);
    } catch (error) {
      if (codeOf(error) === 'EEXIST') isNew = false;
      // Some file systems have no hard links.
      else writeFileSync(path, text, { mode, flag: 'wx' });
    }
  });
  return isNew;
}
