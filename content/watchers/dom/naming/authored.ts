/** Tells the ids and classes that a person wrote from those that a tool made up. */

const MAX_NAME_CHARS = 40;
const TEST_IDS = ['data-testid', 'data-test-id', 'data-test', 'data-cy', 'data-qa'];

const GENERATED =
  /^(css|sc|jss|jsx|svelte|astro|emotion|tss|makeStyles|radix|headlessui|react-aria|react-select|base-ui|mui|mantine|ember|ng|cdk|mat|rc|reka|bits|v|el-id|downshift|floating-ui|yui|ext|ui-id|pv|pr)([-_\d]|$)/;
const UTILITY =
  /^([mp][trblxyse]?|[whzd]|min|max|size|bg|text|font|border|rounded|shadow|ring|outline|flex|grid|col|row|gap|space|items|justify|self|place|align|inset|top|right|bottom|left|overflow|opacity|transition|duration|ease|delay|animate|animated|transform|translate|scale|rotate|origin|cursor|pointer|select|leading|tracking|whitespace|object|aspect|from|via|to|fill|stroke|will|backdrop(?=-)|blur|grow|shrink|basis|sr|is|has|js|block|inline|hidden|absolute|relative|fixed|sticky|static|group|peer|truncate|uppercase|italic|underline|antialiased|isolate|container|wrapper|root)([-_]|$)/;
const STATE =
  /(^|-)(active|open|opened|closed|show|shown|showing|visible|selected|disabled|focus|focused|hover|enter|entering|leave|leaving|exit|in|out|on|off|go|done|fade|run|running)(-|$)/;

export const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);

/** A hash has digits among its letters, or capitals and consonants where no word has them. */
function readsAsWords(name: string): boolean {
  if (!/^[a-z][a-z_-]*\d{0,2}$/i.test(name) || /[A-Z][a-z]?[A-Z]|[a-z][A-Z]$/.test(name))
    return false;
  return wordsOf(name).every((word) => !/[^aeiouy\d]{5}|^[^aeiouy\d]{4}/.test(word));
}

const isAuthored = (name: string): boolean =>
  name.length <= MAX_NAME_CHARS && !GENERATED.test(name) && readsAsWords(name);

/** CSS modules keep the author's name: `Card_title__x7Yz1` from webpack, `_title_x7yz1_4` from Vite. */
const withoutHash = (name: string): string =>
  /^_([a-z][\w-]*?)_[a-z\d]{5}_\d+$/i.exec(name)?.[1] ??
  /^[a-z][a-z\d-]*_([a-z][a-z-]*)__[\w-]{5}$/i.exec(name)?.[1] ??
  name;

/** Those that say what it is, rather than how it looks or what state it is in. */
export function authoredClasses(classes: string[]): string[] {
  // styled-components adds a class of random letters, some of which can be pronounced.
  const isStyled = classes.some((name) => name.startsWith('sc-'));
  return classes
    .filter((name) => !(isStyled && /^[a-z]{5,8}$/i.test(name)))
    .map(withoutHash)
    .filter((name) => isAuthored(name) && !UTILITY.test(name) && !STATE.test(name));
}

export const authoredId = (id: string | null): string | undefined =>
  id && isAuthored(id) ? id : undefined;

export function testIdOf(element: Pick<Element, 'getAttribute'>): string | undefined {
  for (const name of TEST_IDS) {
    const id = element.getAttribute(name);
    if (id) return id;
  }
  return undefined;
}
