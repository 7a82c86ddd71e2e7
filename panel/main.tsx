/** Starts the panel: on the extension's background, on the companion proxy, or on a host in memory. */
import './kit/theme.css';
import './kit/controls.css';
import './kit/layout.css';
import { render } from 'preact';
import { EmptyState } from './kit/empty-state';
import { App } from './shell/app';
import { createStore, type NoSurroundings, type Surroundings } from './state/store';

/** Each host's code is loaded only for it: the extension's APIs cannot even load in an ordinary page. */
async function surround(query: URLSearchParams): Promise<Surroundings | NoSurroundings> {
  if (location.protocol !== 'http:')
    return (await import('./hosts/extension/surroundings')).surround(query);
  if (query.get('host') === 'memory')
    return (await import('./hosts/memory/surroundings')).surround(query);
  return (await import('./hosts/proxy/surroundings')).surround(query);
}

async function start(): Promise<void> {
  const found = await surround(new URLSearchParams(location.search));
  if ('why' in found)
    render(<EmptyState title={found.title}>{found.why}</EmptyState>, document.body);
  else render(<App store={await createStore(found)} />, document.body);
}

void start();
