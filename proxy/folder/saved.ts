/** `saved.json`: the folder's version, the hosts that are passed through, and what the panel stores. */
import { join } from 'node:path';
import { messageOf } from '../../core/base/errors';
import { decodeFile } from '../../core/base/file-text';
import { MAX_RULES_FILE_BYTES, parseJson } from '../../core/network/rules/file';
import {
  NO_SAVED_RULES,
  parseSavedRules,
  SAVED_RULES_VERSION,
  type SavedRules,
} from '../../core/network/rules/saved';
import { PROXY_RULES_KEY } from '../../core/protocol/messages/proxy';
import { checkHosts } from '../front/pass-through';
import { readIfThere, replaceFile } from './files';

const FORMAT = 'slowscope-proxy';
const VERSION = 1;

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

export function savedRulesIn({ stored }: Saved): SavedRules {
  if (stored[PROXY_RULES_KEY] === undefined) return NO_SAVED_RULES;
  const { version, data } = Object(stored[PROXY_RULES_KEY]);
  checkVersion(version, SAVED_RULES_VERSION);
  return parseSavedRules(data);
}

function parse(bytes: Uint8Array): Saved {
  const { format, version, passThrough = [], stored = {} } = Object(parseJson(decodeFile(bytes)));
  if (format !== FORMAT) throw new Error(`It has no "format": "${FORMAT}".`);
  checkVersion(version, VERSION);
  if (typeof stored !== 'object' || !stored || Array.isArray(stored)) {
    throw new Error('Its "stored" must be an object.');
  }
  const saved = { passThrough: checkHosts(passThrough), stored };
  savedRulesIn(saved);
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
  savedRulesIn(saved);
  const text = `${JSON.stringify({ format: FORMAT, version: VERSION, ...saved }, null, 2)}\n`;
  if (Buffer.byteLength(text) > MAX_RULES_FILE_BYTES) {
    throw new Error(`It was not saved: ${pathIn(dir)} would be too large to read again.`);
  }
  replaceFile(pathIn(dir), text);
  return saved;
}
