import { countBefore } from '../../../core/base/numbers';
import { isPageTraffic } from '../../../core/network/requests/kinds';
import type { RequestRecord } from '../../../core/protocol/records/request';

/** Longer after a response than this, motion is unlikely to be its effect. */
const MAX_GAP_MS = 2000;
const MAX_CANDIDATES = 200;

/** The request that ended last between `sinceMs` and `atMs`, if it did shortly before. They come oldest first. */
export function responseBefore(
  requests: readonly RequestRecord[],
  atMs: number,
  sinceMs = -Infinity,
): { request: RequestRecord; gapMs: number } | undefined {
  const begun = countBefore(requests, ({ startMs }) => startMs <= atMs);
  const maxGapMs = Math.min(MAX_GAP_MS, atMs - sinceMs);
  return requests
    .slice(Math.max(0, begun - MAX_CANDIDATES), begun)
    .map((request) => ({ request, gapMs: atMs - (request.endMs ?? Infinity) }))
    .filter(({ request, gapMs }) => gapMs >= 0 && gapMs <= maxGapMs && isPageTraffic(request))
    .sort((a, b) => a.gapMs - b.gapMs)[0];
}
