import { useCallback, useEffect, useMemo, useRef } from 'preact/hooks';
import { useLatest } from '../../../kit/use-latest';

/**
 * The last result of `work`, which runs again after `version` changes, and is stopped when the
 * component goes. A body that is still coming changes faster than it can be read, so a change
 * waits for the run under way.
 */
export function useJob<T>(
  work: (signal: AbortSignal) => Promise<T>,
  version: unknown,
): T | undefined {
  const mounted = useMemo(() => new AbortController(), []);
  useEffect(() => () => mounted.abort(), []);
  const latest = useRef(work);
  latest.current = work;
  const run = useCallback(() => latest.current(mounted.signal), []);
  return useLatest(run, version, reportError);
}
