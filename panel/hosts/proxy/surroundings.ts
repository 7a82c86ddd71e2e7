/** The panel as the companion proxy serves it: an ordinary page, with a WebSocket for its line. */

import { messageOf } from '../../../core/base/errors';
import type { StorageArea } from '../../../core/files/storage/stored';
import { connect, type Port } from '../../../core/protocol/connection';
import type { Call } from '../../../core/protocol/messages/calls';
import { socketUrlOf } from '../../../core/protocol/messages/proxy';
import type { NoSurroundings, Surroundings } from '../../state/store';
import { followTheme } from '../../state/theme';
import { PROXY_PROFILE } from './profile';
import { socketPort } from './socket-port';

/** The proxy has no tabs, and ignores what a client says of one. */
const NO_TAB = { tabId: 0, options: { wireDetails: true, keepAcrossNavigations: true } };

/** The page's own storage would be lost with its port, which changes at each start. */
const storageBy = (call: Call): StorageArea => ({
  get: () => call({ type: 'readStored' }),
  async set(items) {
    for (const [key, value] of Object.entries(items))
      await call({ type: 'writeStored', key, value });
  },
  remove: (key) => call({ type: 'writeStored', key }),
});

export async function surround(query: URLSearchParams): Promise<Surroundings | NoSurroundings> {
  followTheme(query.get('theme'));
  document.title = 'Slowscope proxy';
  // An address that differs only in its token loads nothing by itself.
  addEventListener('hashchange', () => location.reload());
  const openPort = (): Port => socketPort(socketUrlOf(location));
  // The store reads its settings before it opens its own line.
  const storageArea = storageBy(connect(openPort, { ...NO_TAB, follow: false }, () => {}).call);
  try {
    await storageArea.get(null);
  } catch (error) {
    return { title: 'Not connected to the proxy', why: messageOf(error) };
  }
  return { profile: PROXY_PROFILE, storageArea, openPort };
}
