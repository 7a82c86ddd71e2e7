/** Starts the panel: as a page of the extension, or as one that the companion proxy serves. */
import './kit/theme.css';
import './kit/controls.css';
import './kit/layout.css';
import { render } from 'preact';
import { EmptyState } from './kit/empty-state';
import { App } from './shell/app';
import { createStore } from './state/store';

async function start(): Promise<void> {
  // The extension's APIs cannot even be loaded in an ordinary page.
  const { surround } = await (location.protocol === 'http:'
    ? import('./hosts/proxy/surroundings')
    : import('./hosts/extension/surroundings'));
  const found = await surround(new URLSearchParams(location.search));
  if ('why' in found)
    render(<EmptyState title={found.title}>{found.why}</EmptyState>, document.body);
  else render(<App store={await createStore(found)} />, document.body);
}

void start();
