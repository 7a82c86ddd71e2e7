import beautify from 'js-beautify';
import type { Language } from '../../../../../core/network/requests/body-format';
import { formatJson } from '../../../../../core/network/requests/json-format';

const MAX_BEAUTIFIED_CHARS = 1_000_000;
/** Indenting grows with the square of the depth: 75 kB of nested tags would be 225 MB of spaces. */
const MAX_INDENTS = 8_000_000;

/** Elements that need no end tag, and so do not nest when it is left out. */
const UNCLOSED =
  'area|base|br|col|dd|dt|embed|hr|img|input|li|link|meta|option|p|source|td|th|tr|track|wbr';

/** Each finds what may start a line, and says whether it opens a level or closes one. */
const CODE_BREAKS = /"(?:[^"\\\n]+|\\.)*"?|(?<open>[[{(])|(?<close>[\]})])|[,;]/g;
const MARKUP_BREAKS = new RegExp(
  `</?(?:${UNCLOSED})\\b|(?<close></|/>)|(?<open><[a-z])|[<\\n]`,
  'gi',
);

/** Roughly how many levels of indentation all the lines of the result would have together. */
function countIndents(text: string, language: Language): number {
  let depth = 0;
  let indents = 0;
  for (const { groups } of text.matchAll(language === 'markup' ? MARKUP_BREAKS : CODE_BREAKS)) {
    if (groups?.open) depth++;
    if (groups?.close && depth > 0) depth--;
    indents += depth;
  }
  return indents;
}

/** Throws, with a reason to show, for text that is better left as it came. */
export function format(text: string, language: Language): string {
  if (language !== 'json' && text.length > MAX_BEAUTIFIED_CHARS) throw new Error('It is too long.');
  if (countIndents(text, language) > MAX_INDENTS) throw new Error('It is nested too deeply.');
  if (language === 'json') return formatJson(text);
  const { js, css, html } = beautify;
  return { javascript: js, css, markup: html }[language](text, { indent_size: 2 });
}
