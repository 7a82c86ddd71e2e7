/** Which logged bodies hold the texts that rules look for. Only the host has the bodies. */
import { useMemo } from 'preact/hooks';
import { MAX_MATCHED_BODY_BYTES } from '../../../core/base/limits';
import { mayMatch, type Reach } from '../../../core/network/rules/reach';
import { bodyBytes } from '../../../core/protocol/body';
import { readExchanges } from '../../../core/protocol/read-log';
import type { Exchange } from '../../../core/protocol/records/tables';
import type { RuleMatch } from '../../../core/protocol/rule';
import { useLatest } from '../../kit/use-latest';
import type { Store } from '../../state/store';

/** So that few bodies are in memory at once. */
const REQUESTS_PER_READ = 50;

/** As a rule reads it, and before any rule replaced it. */
function askedBody({ bodies }: Exchange): string {
  const body = bodies.originalRequest ?? bodies.request ?? { text: '' };
  return new TextDecoder().decode(bodyBytes(body).subarray(0, MAX_MATCHED_BODY_BYTES));
}

/** Each call reads only what it has not settled yet. It gives the same map while nothing more is found. */
function createFinder(store: Store, matches: RuleMatch[]): () => Promise<Map<string, string[]>> {
  let textsById = new Map<string, string[]>();
  const settled = new Set<string>();
  const texts = [...new Set(matches.flatMap(({ bodyIncludes }) => bodyIncludes ?? []))];
  return async () => {
    const unread = store.requests.all.value.filter(
      (request) =>
        request.requestBody &&
        !settled.has(request.id) &&
        matches.some((match) => mayMatch(match, request)),
    );
    if (unread.length === 0) return textsById;
    // The search ignores case and covers responses too, so it only says which bodies to read.
    const hits = await Promise.all(texts.map((text) => store.call({ type: 'searchBodies', text })));
    const hitIds = new Set(hits.flat());
    const likely = unread.filter(({ id }) => hitIds.has(id));
    const found: [string, string[]][] = [];
    for (let at = 0; at < likely.length; at += REQUESTS_PER_READ) {
      const some = likely.slice(at, at + REQUESTS_PER_READ);
      for (const exchange of await readExchanges(store.call, some)) {
        const body = askedBody(exchange);
        found.push([exchange.request.id, texts.filter((text) => body.includes(text))]);
      }
    }
    for (const { id, state } of unread) if (state !== 'pending') settled.add(id);
    if (found.length > 0) textsById = new Map([...textsById, ...found]);
    return textsById;
  };
}

export function useReach(store: Store, matches: RuleMatch[]): Reach & { isSearching: boolean } {
  const seeking = matches.filter(({ bodyIncludes }) => bodyIncludes !== undefined);
  const find = useMemo(
    () => (seeking.length > 0 ? createFinder(store, seeking) : undefined),
    [JSON.stringify(seeking)],
  );
  const textsById = useLatest(find, store.requests.all.value, store.showError);
  return useMemo(
    () => ({
      interceptor: store.profile.interceptor,
      hasText: ({ id }, text) => textsById?.get(id)?.includes(text) ?? false,
      isSearching: !!find && !textsById,
    }),
    [textsById, find],
  );
}
