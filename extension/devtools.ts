import browser from 'webextension-polyfill';
import { DEVTOOLS_PORT } from '../core/protocol/messages/client';

const RECONNECT_MS = 200;

/** Firefox reloads the panel when DevTools is moved. This page stays, and so keeps the log. */
function stayConnected(): void {
  browser.runtime
    .connect({ name: DEVTOOLS_PORT + browser.devtools.inspectedWindow.tabId })
    .onDisconnect.addListener(() => setTimeout(stayConnected, RECONNECT_MS));
}

// The browser loads the panel's page when its tab is first picked. Until then nothing is injected.
void browser.devtools.panels
  .create('Slowscope', '/icons/icon-32.png', '/panel/index.html')
  .then(({ onShown }) =>
    onShown.addListener(function once() {
      onShown.removeListener(once);
      stayConnected();
    }),
  );
