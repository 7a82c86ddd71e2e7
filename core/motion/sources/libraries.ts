/** Tells a library's file from the page's own, by its address. */

const PACKAGE = '((?:@[\\w.-]+/)?[\\w.-]+)';
const PATTERNS = [
  /node_modules\/\.vite\/deps\/([\w@.-]+?)\.js/,
  new RegExp(`^.*node_modules/${PACKAGE}`),
  // Turbopack names its chunks after their paths.
  /\/node_modules_([a-z\d-]+)/,
  new RegExp(
    `^https?://(?:unpkg\\.com|esm\\.sh|cdn\\.skypack\\.dev|cdn\\.jsdelivr\\.net/npm|(?:cdnjs\\.cloudflare|ajax\\.googleapis)\\.com/ajax/libs)/${PACKAGE}`,
  ),
];
const MAX_READ_CHARS = 2000;

export function libraryOf(url: string): string | undefined {
  const head = url.slice(0, MAX_READ_CHARS);
  return PATTERNS.map((pattern) => pattern.exec(head)?.[1]).find(Boolean);
}

/** These wrap the browser's functions, so they top the stacks of what others do. */
export const isWrapper = (library = ''): boolean => /^(zone\.js|@sentry|@datadog)/.test(library);
