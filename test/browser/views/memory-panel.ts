/** The built panel as an ordinary page, on a host in memory. No tab is inspected. */
import { readdirSync, readFileSync } from 'node:fs';
import { fileMethods } from '../../../driver/scope/files';
import { requestMethods } from '../../../driver/scope/requests';
import { sharedTabs } from '../support/browser';
import { showView } from '../support/gestures';
import { serve } from '../support/server';

const PANEL = 'panel/index.html';

/** At the top of a test file. Gives a function that opens a panel with a new, empty host. */
export function memoryPanels() {
  const paths = [PANEL, ...readdirSync('dist/chrome/assets').map((name) => `assets/${name}`)];
  const site = serve(
    Object.fromEntries(paths.map((path) => [`/${path}`, readFileSync(`dist/chrome/${path}`)])),
  );
  const tabs = sharedTabs();
  return async (view: string, { profile = 'tab', url = 'https://shop.test/' } = {}) => {
    const panel = await tabs.newPage();
    await panel.goto(site.url(`/${PANEL}?host=memory&profile=${profile}`));
    await showView(panel, view);
    /** As JSON, since Puppeteer is slow to copy large objects. */
    async function call(message) {
      const json = await panel.evaluate(async (text) => {
        const call = JSON.parse(text);
        return JSON.stringify([await memoryHost.handlers[call.type](memoryHost, call, {})]);
      }, JSON.stringify(message));
      return JSON.parse(json)[0];
    }
    const change = (facts) => panel.evaluate((facts) => memoryHost.change(facts), facts);
    await change({ url });
    return { panel, host: { ...requestMethods(call), ...fileMethods(call), call, change } };
  };
}
