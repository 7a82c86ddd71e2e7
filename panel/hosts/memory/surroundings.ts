/**
 * The panel on a host that lives in its own page, as `index.html?host=memory[&profile=proxy]`.
 * The views' tests fill that host and answer its calls, through `window.memoryHost`.
 */
import { MemoryHost } from '../../../host/memory';
import type { Surroundings } from '../../state/store';
import { followTheme } from '../../state/theme';
import { TAB_PROFILE } from '../extension/profile';
import { PROXY_PROFILE } from '../proxy/profile';

export function surround(query: URLSearchParams): Surroundings {
  followTheme(query.get('theme'));
  const memoryHost = new MemoryHost();
  Object.assign(window, { memoryHost });
  return {
    profile: query.get('profile') === 'proxy' ? PROXY_PROFILE : TAB_PROFILE,
    storageArea: memoryHost.storage,
    openPort: () => memoryHost.openPort(),
  };
}
