/** The panel's side of a file's worker. It ends with its job, which frees the file's memory. */
import { JobWorker } from '../../../../core/base/job-worker';
import type { Jobs, Panel } from './jobs';

export interface Requester extends Panel {
  /** Gives the job up. */
  signal?: AbortSignal;
}

type Awaitable<Args> = { [Index in keyof Args]: Args[Index] | Promise<Args[Index]> };

/** The worker starts while its arguments are awaited. */
export async function runFileJob<Name extends keyof Jobs>(
  { signal, ...panel }: Requester,
  name: Name,
  ...args: Awaitable<Parameters<Jobs[Name]>>
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const worker = new JobWorker<Jobs>(new Worker(new URL('./jobs.ts', import.meta.url)), panel);
  try {
    return await worker.run(name, (await Promise.all(args)) as Parameters<Jobs[Name]>, signal);
  } finally {
    worker.end();
  }
}
