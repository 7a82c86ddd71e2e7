/** The hosts whose connections are not opened. */
import { excerpt } from '../../core/base/excerpt';
import { MAX_PASSED_HOSTS } from '../../core/base/limits';
import { matchesPattern } from '../../core/network/rules/match';

const HOST = /^([\w.*-]{1,253}|\[?[\da-f]*:[\da-f.]*:[\da-f:.]*\]?)$/i;

export function checkHosts(hosts: unknown): string[] {
  if (!Array.isArray(hosts) || hosts.length > MAX_PASSED_HOSTS) {
    throw new TypeError(`The hosts to pass through must be a list of at most ${MAX_PASSED_HOSTS}.`);
  }
  for (const host of hosts) {
    if (typeof host === 'string' && host.length < 256 && HOST.test(host)) continue;
    throw new TypeError(
      `${excerpt(JSON.stringify(host) ?? 'undefined')} cannot be passed through: give a host alone, such as api.example.com or *.example.com.`,
    );
  }
  return [...new Set(hosts.map((host: string) => host.toLowerCase()))];
}

/** A name's last dot, and an address's brackets, make no other host of it. */
const bare = (host: string): string => host.replace(/[[\]]|\.$/g, '');

export const isListed = (patterns: string[], host: string): boolean =>
  patterns.some((pattern) => matchesPattern(bare(pattern), bare(host)));
