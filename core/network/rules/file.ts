/** The file that rules are exported to and imported from. */
import { decodeFile } from '../../base/file-text';
import type { Rule } from '../../protocol/rule';
import { checkRules, MAX_RULES_BYTES } from './check';
import { readsBody } from './match';
import { parseTypedJson } from './typed-json';

const FORMAT = 'slowscope-rules';
/** Version 2 only added fields, so version 1 is read as it is. */
const VERSION = 2;
/** Room for the largest rules, indented and saved as UTF-16. */
export const MAX_RULES_FILE_BYTES = 4 * MAX_RULES_BYTES;

/** An id means something in one browser only, so it stays out of files. */
const withoutId = ({ id: _id, ...rule }: Rule): Rule => rule;

/** The oldest that holds the rule, so that a colleague's older Slowscope opens all that it can obey. */
const versionFor = ({ match, action }: Rule): number =>
  readsBody(match) || ['delayMs', 'mapTo', 'responsePatch'].some((field) => field in action)
    ? 2
    : 1;

export const writeRulesFile = (rules: Rule[]): string =>
  `${JSON.stringify({ format: FORMAT, version: Math.max(1, ...rules.map(versionFor)), rules: rules.map(withoutId) }, null, 2)}\n`;

export function parseJson(text: string): unknown {
  try {
    return parseTypedJson(text);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    throw new Error('The file is nested too deeply to be a rules file.');
  }
}

function rulesIn(json: unknown): unknown {
  // A bare list is what a script hands to `setRules`.
  if (Array.isArray(json)) return json;
  const { format, version, rules } = Object(json) as Record<string, unknown>;
  if (format !== FORMAT) {
    throw new Error(`This is not a rules file: it has no "format": "${FORMAT}".`);
  }
  if (typeof version === 'number' && version > VERSION) {
    throw new Error(
      `This file is from a newer Slowscope (version ${version}; this one reads ${VERSION}). Update Slowscope to import it.`,
    );
  }
  if (version !== 1 && version !== VERSION) {
    throw new Error(`The file’s "version" must be the number 1 or ${VERSION}.`);
  }
  if (rules === undefined) throw new Error('The file has no "rules".');
  return rules;
}

export function readRulesFile(bytes: Uint8Array): Rule[] {
  if (bytes.length > MAX_RULES_FILE_BYTES) {
    throw new Error(`The file is over the limit of ${MAX_RULES_FILE_BYTES / 1024 / 1024} MB.`);
  }
  const text = decodeFile(bytes);
  if (!text.trim()) throw new Error('The file is empty.');
  return checkRules(rulesIn(parseJson(text))).map(withoutId);
}
