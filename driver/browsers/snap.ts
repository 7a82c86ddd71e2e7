/** A snap has a `/tmp` of its own, and of the user's files sees only those that are not hidden. */
import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, relative, resolve } from 'node:path';
import { safely } from '../../core/base/errors';
import { isProgram, realPathOf } from './programs';

const MAX_SCRIPT_BYTES = 64_000;
const SNAP_FOLDER = /^(\/var\/lib\/snapd)?\/snap\//;

/** Ubuntu's `/usr/bin/firefox` and `/usr/bin/chromium-browser` are such scripts. */
function startsSnap(path: string): boolean {
  if (!isProgram(path) || statSync(path).size > MAX_SCRIPT_BYTES) return false;
  const text = safely(() => readFileSync(path, 'latin1')) ?? '';
  return text.startsWith('#!') && /^[^#\n]*(\/snap\/bin\/|\bsnap run\b)/m.test(text);
}

export function isSnap(path: string): boolean {
  const real = realPathOf(path);
  // Each of `/snap/bin` is a link to `snap` itself.
  return SNAP_FOLDER.test(real) || basename(real) === 'snap' || startsSnap(real);
}

export function snapCanRead(path: string): boolean {
  const real = realPathOf(resolve(path));
  const isInHome = !relative(realPathOf(homedir()), real).startsWith('.');
  return isInHome || /^\/(run\/media|media|mnt)\//.test(real);
}
