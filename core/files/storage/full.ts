/** What to delete when the browser has no room for what is to be stored. Only rules are large. */
import { formatBytes } from '../../base/format';
import { RULES_KEY_PREFIX } from '../../network/rules/saved';
import type { StorageArea } from './stored';

const MAX_NAMED = 3;

export async function adviceForRoom(area: StorageArea, refusedKey: string): Promise<string> {
  const others = Object.entries(await area.get(null)).filter(
    ([key]) => key.startsWith(RULES_KEY_PREFIX) && key !== refusedKey,
  );
  const sizes = await Promise.all(
    others.map(async ([key, value]) => ({
      site: key.slice(RULES_KEY_PREFIX.length),
      // The browser's own count is the one that matters: Chrome takes six bytes for each "<".
      bytes: (await area.getBytesInUse?.(key)) ?? JSON.stringify(value).length,
    })),
  );
  const largest = sizes
    .sort((a, b) => b.bytes - a.bytes)
    .slice(0, MAX_NAMED)
    .map(({ site, bytes }) => `${site} (${formatBytes(bytes)})`);
  const here = 'Delete or shorten the rules with large bodies on this site';
  return largest.length > 0
    ? `${here}, or open one of these and delete its rules: ${largest.join(', ')}. Export keeps a copy.`
    : `${here}.`;
}
