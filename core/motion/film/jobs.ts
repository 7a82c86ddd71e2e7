/** Work on a film's pixels. It is done in the extension's film worker, for the panel and the driver. */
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

export type FromFilmWorker = { doneShare: number } | { output: Output } | { error: string };

export interface JobOptions {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(doneShare: number): void;
}

/** Each job has a worker of its own, so that ending it frees all that it held. */
export async function runJob(order: Order, options: JobOptions = {}): Promise<Output> {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const worker = new Worker('/film-worker.js');
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason));
      worker.addEventListener('error', ({ message }) =>
        reject(new Error(`The work on the film failed: ${message ?? 'its worker did not start'}`)),
      );
      worker.addEventListener('message', ({ data }: MessageEvent<FromFilmWorker>) => {
        if ('output' in data) resolve(data.output);
        else if ('error' in data) reject(new Error(data.error));
        else onProgress?.(data.doneShare);
      });
      worker.postMessage(order);
    });
  } finally {
    worker.terminate();
  }
}
