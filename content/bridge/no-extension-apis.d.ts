/** Stands in for `webextension-polyfill` in the page's own world, which has none of those APIs. */
export {};
