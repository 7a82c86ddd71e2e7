/** From a rule of the page's to the file that it is written in. */

import type { CssRuleClues, SourceClues } from '../../protocol/messages/source-clues';
import type { SourceReport } from '../../protocol/messages/source-report';
import { offsetInCode, offsetInSheet } from './css-text';
import { type Files, type Located, locate } from './files';
import { placeAt } from './lines';

const MAX_RULE_LINES = 12;
const READS_AT_ONCE = 6;
const NAMED = /\/\*# sourceURL=([^\s*]{1,2000})/;

export const printed = (css: string): SourceReport['excerpt'] => ({
  lines: css.split('\n', MAX_RULE_LINES),
});

async function inLinkedSheet(files: Files, url: string, rule: CssRuleClues): Promise<SourceReport> {
  const file = await files.open(url);
  const offset = offsetInSheet(file.text ?? '', rule.head, rule.nth);
  if (offset !== undefined) return locate(placeAt(url, file.text ?? '', offset), file);
  return {
    place: { url, line: 1 },
    note: `The rule's line is unknown. ${file.note ?? 'The file has changed, or a script added the rule.'}`,
    excerpt: printed(rule.cssText),
  };
}

async function inStyleElement(
  files: Files,
  documentUrl: string,
  { head, nth, sheetText: text = '', sheetName }: CssRuleClues,
): Promise<Located | undefined> {
  const offset = offsetInSheet(text, head, nth);
  if (offset === undefined) return undefined;
  const name = sheetName ?? NAMED.exec(text)?.[1];
  const sheet = await files.withMap(documentUrl, { text });
  const own = locate(placeAt(name ?? documentUrl, text, offset), sheet);
  if (own.served) return { ...own, served: undefined };
  if (name) return own;
  const { text: markup = '' } = await files.open(documentUrl);
  const start = markup.indexOf(text);
  if (start < 0) return undefined;
  return locate(placeAt(documentUrl, markup, start + offset), { text: markup, note: sheet.note });
}

/** A sheet that a script has built is often a string in that script. */
async function inScripts(files: Files, urls: string[], head: string): Promise<Located | undefined> {
  async function search(url: string): Promise<ReturnType<typeof placeAt> | undefined> {
    const { text } = await files.read(url, 'loaded').catch(() => ({ text: '' }));
    const offset = offsetInCode(text, head);
    return offset === undefined ? undefined : placeAt(url, text, offset);
  }
  for (let from = 0; from < urls.length; from += READS_AT_ONCE) {
    const places = await Promise.all(urls.slice(from, from + READS_AT_ONCE).map(search));
    const place = places.find(Boolean);
    if (place) return locate(place, await files.open(place.url));
  }
  return undefined;
}

/** Nothing if no file spells it out. */
export async function sourceOfRule(
  files: Files,
  { documentUrl, scriptUrls }: SourceClues,
  rule: CssRuleClues,
): Promise<SourceReport | undefined> {
  if (rule.sheetUrl) return inLinkedSheet(files, rule.sheetUrl, rule);
  const inElement = await inStyleElement(files, documentUrl, rule);
  if (inElement) return inElement;
  const inScript = await inScripts(files, [documentUrl, ...scriptUrls], rule.head);
  // A map leads only to the start of the string, which may be a whole sheet away.
  return inScript?.served ? { ...inScript, excerpt: printed(rule.cssText) } : inScript;
}

export function withoutFile(documentUrl: string, rule: CssRuleClues): SourceReport {
  const { sheetText = '', head, nth, index } = rule;
  const offset = offsetInSheet(sheetText, head, nth);
  const line = offset === undefined ? index + 1 : placeAt('', sheetText, offset).line;
  return { place: { url: documentUrl, line }, fileless: true };
}
