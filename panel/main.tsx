/** Starts the panel: inside DevTools, or in a tab as `index.html?tabId=N[&theme=dark|light]`. */
import './kit/theme.css';
import './kit/controls.css';
import './kit/layout.css';
import { render } from 'preact';
import browser from 'webextension-polyfill';
import { CLIENT_PORT } from '../core/messages/client';
import { App } from './app';
import { createHost } from './host';
import { inspectedTab } from './inspected-tab';
import { EmptyState } from './kit/empty-state';
import { createStore } from './store';
import { followTheme } from './theme';

const query = new URLSearchParams(location.search);
const tab = inspectedTab(query.get('tabId'), browser.devtools);
followTheme(query.get('theme'));

if ('tabId' in tab) {
  const store = await createStore({
    tabId: tab.tabId,
    host: createHost(),
    storageArea: browser.storage.local,
    openPort: () => browser.runtime.connect({ name: CLIENT_PORT }),
  });
  render(<App store={store} />, document.body);
} else {
  render(<EmptyState title="No tab to inspect">{tab.why}</EmptyState>, document.body);
}
