/** The three ways in which a suite meets its page. People mostly open DevTools after the load. */
import type { Page } from 'puppeteer-core';
import { attach, isFirefox } from './browser';
import { bundle } from './bundle';

export const WAYS = [
  { name: 'attached before load', isLate: false, isWrapped: false },
  { name: 'attached after load', isLate: true, isWrapped: false },
  { name: 'attached after zone.js and Sentry', isLate: true, isWrapped: true },
];
export type Way = (typeof WAYS)[number];

function inAsyncFunction(work) {
  const value = typeof work === 'function' ? `(${work})(...args)` : work;
  try {
    return new Function('...args', `return (async () => (${value}))()`);
  } catch {
    // Statements, which give no promise.
    return work;
  }
}

export async function addWrappers(page: Page) {
  const files = await bundle(new URL('wrappers.js', import.meta.url));
  await page.evaluate(`${files['app.js']};0`);
  if (!isFirefox) return;
  // Firefox's automation waits only for its own promises, and zone.js has replaced those.
  page.evaluate = (work, ...args) =>
    Object.getPrototypeOf(page).evaluate.call(page, inAsyncFunction(work), ...args);
}

/** Leaves the page as a late inspection finds it: loaded, with scripts that have run. */
export async function loadFirst(page: Page, url: string, way: Way) {
  await page.goto(url);
  await page.evaluate(() => void document.head.append(document.createElement('script')));
  if (way.isWrapped) await addWrappers(page);
}

/** Puts markup into the loaded page and runs its scripts in order, as an app's router would. */
const render = (page: Page, html: string) =>
  page.evaluate(async (markup) => {
    const { head, body } = new DOMParser().parseFromString(markup, 'text/html');
    for (const node of [...head.childNodes, ...body.childNodes]) {
      const isScript = node.localName === 'script';
      const [added] = isScript
        ? document.createRange().createContextualFragment(node.outerHTML).childNodes
        : [node];
      const loaded =
        added.src && isScript && new Promise((resolve) => added.addEventListener('load', resolve));
      document.body.append(added);
      await loaded;
    }
  }, html);

/** Shows `html` in a tab that is attached in that way. `prepare` sets the clock before it runs. */
export async function show({ page, site, way }, html: string, prepare = async (_scope) => {}) {
  if (way.isLate) await loadFirst(page, site.page(''), way);
  const scope = await attach(page);
  await prepare(scope);
  if (way.isLate) await render(page, html);
  else await page.goto(site.page(html));
  return scope;
}
