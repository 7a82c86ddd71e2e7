/** A page's or a file's text, made fit to stand in generated code as nothing but text. */

/** The last three would be read as a keyframe's own fields. */
export const isPropertyName = (name: string): boolean =>
  /^-{0,2}[a-z][\w-]*$/i.test(name) && !/^(ease|easing|composite)$/.test(name);

const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');

/** Also safe inside a `<script>`. */
export const javaScriptString = (text: string): string =>
  `'${text.replace(/[^ -~]|['\\<]/g, (character) => `\\u${hex(character)}`)}'`;

const cssString = (text: string): string =>
  `"${text.replace(/[^ -~\u{80}-\u{10ffff}]|["\\<]/gu, (character) => `\\00${hex(character)}`)}"`;

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if (character === '(') depth++;
    if (character === ')' && --depth < 0) return false;
  }
  return depth === 0;
}

/** What could end its declaration, or run on past it, is written as a string. */
export function cssValue(value: string): string {
  const bare = value.replace(/"[ !#-;=-[\]-~]*"/g, '_');
  // In a url() that does not open with a quote, a quote begins no string.
  const isPlain =
    /^[\w #%(),.*+/-]+$/.test(bare) && !/\/\*|url\((?!")/i.test(value) && isBalanced(bare);
  return isPlain ? value : cssString(value);
}

/** Words that `animation` would read as something other than a name. */
const RESERVED =
  /^(none|default|initial|inherit|unset|revert.*|auto|linear|ease(-in|-out|-in-out)?|step-.*|infinite|normal|reverse|alternate.*|forwards|backwards|both|running|paused)$/i;

export const keyframesName = (name = ''): string =>
  /^[a-z][\w-]{0,80}$/i.test(name) && !RESERVED.test(name) ? name : 'motion';
