/** A pattern that no URL of a fetch or XHR can match, and the pattern that was most likely meant. */

import type { Interceptor } from './reach';

export interface DeadPattern {
  /** A clause, with no capital or full stop. */
  reason: string;
  /** Unset where no pattern would do. */
  meant?: string;
}

const STARTS = ['http://', 'https://', 'data:', 'blob:', 'file:'];

function firstFault(pattern: string): DeadPattern | undefined {
  const [head = ''] = pattern.split('*');
  const origin = /^https?:\/\/[^/?#*]*/i.exec(pattern)?.[0] ?? '';
  const rest = pattern.slice(origin.length);
  if (/^wss?:/i.test(head)) return { reason: 'rules do not reach WebSockets' };
  if (origin !== origin.toLowerCase()) {
    return {
      reason: 'a URL’s scheme and host are in lower case',
      meant: origin.toLowerCase() + rest,
    };
  }
  const begins = (start: string): boolean =>
    head.startsWith(start) || (head !== pattern && start.startsWith(head));
  if (!STARTS.some(begins)) {
    return {
      reason: 'a pattern must match the whole URL, from “http”',
      meant: `*${pattern.replace(/^\.+(?=\/)/, '').replace(/\*?$/, '*')}`,
    };
  }
  if (origin && !/^[/*]/.test(rest)) {
    return { reason: 'every URL has a path after its host', meant: `${origin}/${rest || '*'}` };
  }
  if (/[^!-~]/.test(pattern) && !pattern.startsWith('data:')) {
    const encoder = new TextEncoder();
    const escaped = (text: string): string =>
      [...encoder.encode(text)]
        .map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`)
        .join('');
    const host = URL.canParse(origin) ? new URL(origin).origin : origin;
    return {
      reason: 'spaces and non-ASCII letters are percent-encoded in a URL, as in %20',
      meant: (host + rest).replace(/[^!-~]+/g, escaped),
    };
  }
  return undefined;
}

export function deadPattern(
  pattern: string,
  interceptor: Interceptor = 'page',
): DeadPattern | undefined {
  // The proxy's rules take a WebSocket's opening request too.
  if (interceptor === 'proxy' && /^ws/.test(pattern)) {
    const fault = deadPattern(pattern.replace('ws', 'http'));
    return fault && { ...fault, meant: fault.meant?.replace('http', 'ws') };
  }
  const fault = firstFault(pattern);
  const next = fault?.meant === undefined ? undefined : deadPattern(fault.meant);
  return fault && next ? { ...fault, meant: next.meant } : fault;
}
