/** The files that `slowscope proxy` is given. */

import { messageOf } from '../../core/base/errors';
import { MAX_CERTIFICATE_FILE_BYTES } from '../../core/network/certificates/read';
import { MAX_RULES_FILE_BYTES, readRulesFile } from '../../core/network/rules/file';
import type { Rule } from '../../core/protocol/rule';
import { readIfThere } from '../../proxy/folder/files';
import { certificatesIn } from '../../proxy/relay/trust';

function readNamed(flag: string, path: string, maxBytes: number): Uint8Array {
  const bytes = readIfThere(path, maxBytes);
  if (!bytes) throw new Error(`--${flag}: ${path} does not exist.`);
  return bytes;
}

export function readRules(path: string): Rule[] {
  const bytes = readNamed('rules', path, MAX_RULES_FILE_BYTES);
  try {
    return readRulesFile(bytes);
  } catch (error) {
    throw new Error(`--rules: ${path} cannot be used. ${messageOf(error)}`);
  }
}

export async function readTrust(paths: string[]): Promise<string[]> {
  const certificates: string[] = [];
  for (const path of paths) {
    const bytes = readNamed('trust', path, MAX_CERTIFICATE_FILE_BYTES);
    certificates.push(...(await certificatesIn(bytes, `--trust: ${path}`)));
  }
  return certificates;
}
