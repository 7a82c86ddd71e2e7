import { useEffect, useMemo, useState } from 'preact/hooks';
import { sleep } from '../../core/base/sleep';

/** The least rest between two reads. A slow read earns as long a rest as it took. */
const REST_MS = 150;

/**
 * Reads from the background, and again after `version` changes: one read at a time, so a busy
 * stream costs a few reads a second. Keep `read` stable; a new one forgets the last result.
 */
export function useLatest<T>(
  read: (() => Promise<T>) | undefined,
  version: unknown,
  onError: (error: unknown) => void,
): T | undefined {
  const [latest, setLatest] = useState<{ read: unknown; value: T } | undefined>(undefined);
  const job = useMemo(() => ({ busy: false, stale: false, ended: false }), [read]);

  useEffect(
    () => () => {
      job.ended = true;
    },
    [job],
  );

  useEffect(() => {
    job.stale = true;
    if (!read || job.busy) return;
    job.busy = true;
    (async () => {
      while (job.stale && !job.ended) {
        job.stale = false;
        const startMs = performance.now();
        const value = await read();
        if (!job.ended) setLatest({ read, value });
        const restMs = Math.max(REST_MS, performance.now() - startMs);
        await sleep(restMs);
      }
    })()
      .catch(onError)
      .finally(() => {
        job.busy = false;
      });
  }, [job, version]);

  return latest?.read === read ? latest?.value : undefined;
}
