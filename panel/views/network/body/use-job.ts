/** The panel's side of the worker. A job has a worker to itself, since only ending that stops it. */
import { useCallback, useEffect, useMemo, useRef } from 'preact/hooks';
import { messageOf } from '../../../../core/base/errors';
import { JobWorker } from '../../../../core/base/job-worker';
import { useLatest } from '../../../kit/use-latest';
import type { Jobs } from './jobs/worker';

const PATIENCE_MS = 20_000;

/** Kept from the last job, so that a small body need not wait for one to start. */
let spare: JobWorker<Jobs> | undefined;

export async function runJob<Name extends keyof Jobs>(
  signal: AbortSignal,
  name: Name,
  ...args: Parameters<Jobs[Name]>
): Promise<{ result?: ReturnType<Jobs[Name]>; error?: string }> {
  const worker = spare ?? new JobWorker(new Worker(new URL('./jobs/worker.ts', import.meta.url)));
  spare = undefined;
  const timer = setTimeout(() => worker.end(new Error('It takes too long.')), PATIENCE_MS);
  try {
    return { result: await worker.run(name, args, signal) };
  } catch (error) {
    return { error: messageOf(error) };
  } finally {
    clearTimeout(timer);
    if (spare || worker.endedBy) worker.end();
    else spare = worker;
  }
}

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
