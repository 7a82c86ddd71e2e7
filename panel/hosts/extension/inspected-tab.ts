/** The tab that the panel is for, or why there is none. */
export function inspectedTab(
  fromQuery: string | null,
  devtools: { inspectedWindow: { tabId?: number | null } } | undefined,
): { tabId: number } | { why: string } {
  // DevTools gives null, nothing or -1 for a target that is no tab.
  const named = fromQuery ?? String(devtools?.inspectedWindow.tabId);
  if (/^\d+$/.test(named)) return { tabId: Number(named) };
  return {
    why: devtools
      ? 'This DevTools is attached to something other than a tab of this browser, such as a page on a phone, a WebView or a worker. An extension reaches only its own browser’s tabs, so open the page in one.'
      : 'This address names no tab. Open DevTools on a page, and choose the Slowscope tab there.',
  };
}
