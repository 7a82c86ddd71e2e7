/** The panel in the extension: inside DevTools, or in a tab as `index.html?tabId=N[&theme=dark|light]`. */

import browser from 'webextension-polyfill';
import { CLIENT_PORT } from '../../../core/protocol/messages/client';
import type { NoSurroundings, Surroundings } from '../../state/store';
import { followTheme } from '../../state/theme';
import { findDevTools } from './devtools';
import { inspectedTab } from './inspected-tab';
import { TAB_PROFILE } from './profile';

export function surround(query: URLSearchParams): Surroundings | NoSurroundings {
  followTheme(query.get('theme'), browser.devtools?.panels);
  const tab = inspectedTab(query.get('tabId'), browser.devtools);
  if ('why' in tab) return { title: 'No tab to inspect', why: tab.why };
  return {
    tabId: tab.tabId,
    profile: TAB_PROFILE,
    devtools: findDevTools(),
    storageArea: browser.storage.local,
    openPort: () => browser.runtime.connect({ name: CLIENT_PORT }),
  };
}
