/** Work on a film's pixels. It is done in the extension's film worker, for the panel and the driver. */
import { JobWorker } from '../../base/job-worker';
import type { Trace } from '../tracing';
import type { Area } from './area';
import type { FilmFormat } from './formats';

export type Job = { area: Area; fps: number } & (
  | { type: 'crop' }
  | { type: 'encode'; format: FilmFormat; dilation: number }
  | { type: 'onion' | 'trace' }
);

export interface Order {
  job: Job;
  /** A PNG for each frame. */
  pictures: Uint8Array[];
}

export interface Output {
  files: Uint8Array<ArrayBuffer>[];
  traces?: Trace[];
}

export interface JobOptions {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(doneShare: number): void;
}

/** Each job has a worker of its own, so that ending it frees all that it held. */
export function runJob(order: Order, options: JobOptions = {}): Promise<Output> {
  const { signal, onProgress = () => {} } = options;
  const worker = new JobWorker<{ work(order: Order): Output }>(
    new Worker('/film-worker.js'),
    { onProgress },
    (cause = 'its worker did not start') => `The work on the film failed: ${cause}`,
  );
  return worker.run('work', [order], signal).finally(() => worker.end());
}
