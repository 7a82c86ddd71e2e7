/** The one API of Chrome's that `webextension-polyfill` does not describe. */
declare const chrome: { dom?: { openOrClosedShadowRoot(host: Element): ShadowRoot | null } };
