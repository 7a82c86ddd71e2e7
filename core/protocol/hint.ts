/**
 * How a new document learns its setting before its first script. A message would come about 35 ms
 * too late, so the setting rides on the document's own response as a `Server-Timing` entry.
 */
import type { Setting } from './setting';

export const HINT_NAME = 'slowscope';
/** Firefox caches a document with the hint in it. This `Vary` keeps other tabs from using that copy. */
export const HINT_VARY = 'slowscope, *';
const MAX_PATTERN_CHARS = 2000;

export function encodeHint(setting: Setting): string {
  // With too many patterns for a header, the page asks about every request until it hears more.
  const fits = JSON.stringify(setting.patterns).length <= MAX_PATTERN_CHARS;
  const readsBodies = setting.patterns.some(({ operation, seeksText }) => operation || seeksText);
  const any = { url: '*', seeksText: readsBodies || undefined };
  return encodeURIComponent(JSON.stringify(fits ? setting : { ...setting, patterns: [any] }));
}

/** Gives the setting as JSON. */
export const decodeHint = (hint: string): string => decodeURIComponent(hint);

export const hintHeaderValue = (setting: Setting): string =>
  `${HINT_NAME};desc="${encodeHint(setting)}"`;
