/** `saved.json`: the folder's version, the hosts that are passed through, the rules and the settings. */

import { join } from 'node:path';
import { messageOf } from '../../core/base/errors';
import { decodeFile } from '../../core/base/file-text';
import type { StorageArea } from '../../core/files/storage/stored';
import { MAX_RULES_FILE_BYTES, parseJson } from '../../core/network/rules/file';
import {
  parseSavedRules,
  RULES_KEY_PREFIX,
  SAVED_RULES_VERSION,
} from '../../core/network/rules/saved';
import { PROXY_SITE } from '../../core/protocol/messages/proxy';
import { checkHosts } from '../front/pass-through';
import { readIfThere, replaceFile } from './files';

const FORMAT = 'slowscope-proxy';
const VERSION = 1;
const RULES_KEY = RULES_KEY_PREFIX + PROXY_SITE;

export interface Saved {
  passThrough: string[];
  stored: Record<string, unknown>;
}

const pathIn = (dir: string): string => join(dir, 'saved.json');

function checkVersion(version: unknown, newest: number): void {
  if (!Number.isInteger(version) || Number(version) < 1)
    throw new Error('Its "version" must be a whole number.');
  if (Number(version) <= newest) return;
  throw new Error(
    `It is from a newer Slowscope (version ${version}; this one reads ${newest}). Update Slowscope.`,
  );
}

function checkSavedRules({ stored }: Saved): void {
  if (stored[RULES_KEY] === undefined) return;
  const { version, data } = Object(stored[RULES_KEY]);
  checkVersion(version, SAVED_RULES_VERSION);
  parseSavedRules(data);
}

function parse(bytes: Uint8Array): Saved {
  const { format, version, passThrough = [], stored = {} } = Object(parseJson(decodeFile(bytes)));
  if (format !== FORMAT) throw new Error(`It has no "format": "${FORMAT}".`);
  checkVersion(version, VERSION);
  if (typeof stored !== 'object' || !stored || Array.isArray(stored)) {
    throw new Error('Its "stored" must be an object.');
  }
  const saved = { passThrough: checkHosts(passThrough), stored };
  checkSavedRules(saved);
  return saved;
}

/** Nothing if the file is not there. */
export function readSaved(dir: string): Saved | undefined {
  const path = pathIn(dir);
  const bytes = readIfThere(path, MAX_RULES_FILE_BYTES);
  try {
    return bytes && parse(bytes);
  } catch (error) {
    throw new Error(
      `${path} cannot be used. ${messageOf(error)} Move it away to start with no saved rules.`,
    );
  }
}

/** Reads the file afresh, since two proxies may share the folder. If it throws, nothing changed. */
export function changeSaved(dir: string, change: (saved: Saved) => void = () => {}): Saved {
  const saved = readSaved(dir) ?? { passThrough: [], stored: {} };
  change(saved);
  checkSavedRules(saved);
  const text = `${JSON.stringify({ format: FORMAT, version: VERSION, ...saved }, null, 2)}\n`;
  if (Buffer.byteLength(text) > MAX_RULES_FILE_BYTES) {
    throw new Error(`It was not saved: ${pathIn(dir)} would be too large to read again.`);
  }
  replaceFile(pathIn(dir), text);
  return saved;
}

export function folderStorage(dir: string): StorageArea {
  const set: StorageArea['set'] = async (items) =>
    void changeSaved(dir, (saved) =>
      Object.assign(saved, { stored: { ...saved.stored, ...items } }),
    );
  return {
    get: async () => readSaved(dir)?.stored ?? {},
    set,
    remove: (key) => set({ [key]: undefined }),
  };
}
