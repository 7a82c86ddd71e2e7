/** The panel's side of the worker. A job has a worker to itself, since only ending that stops it. */
import type { JobOutcome, Jobs } from './jobs/worker';

const PATIENCE_MS = 20_000;

/** Kept from the last job, so that a small body need not wait for one to start. */
let spare: Worker | undefined;

export function runJob<Name extends keyof Jobs>(
  signal: AbortSignal,
  name: Name,
  ...args: Parameters<Jobs[Name]>
): Promise<JobOutcome<ReturnType<Jobs[Name]>>> {
  if (signal.aborted) return Promise.resolve({ error: 'It is no longer wanted.' });
  const worker = spare ?? new Worker(new URL('./jobs/worker.ts', import.meta.url));
  spare = undefined;
  return new Promise((resolve) => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const timer = setTimeout(() => abandon('It takes too long.'), PATIENCE_MS);

    function end(outcome: JobOutcome<ReturnType<Jobs[Name]>>): void {
      clearTimeout(timer);
      listening.abort();
      resolve(outcome);
    }

    function abandon(error: string): void {
      worker.terminate();
      end({ error });
    }

    function answer({ data }: MessageEvent): void {
      spare?.terminate();
      spare = worker;
      end(data);
    }

    worker.addEventListener('message', answer, options);
    worker.addEventListener('error', () => abandon('The panel’s worker failed.'), options);
    signal.addEventListener('abort', () => abandon('It is no longer wanted.'), options);
    worker.postMessage({ name, args });
  });
}
