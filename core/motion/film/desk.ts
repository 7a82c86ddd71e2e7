/** How the driver has a film's jobs done in the extension's own page. */
import type { Job, Output } from './jobs';
import type { Contents } from './parcel';

/** A job's pictures are given piece by piece before it is run, and its files are taken so after. */
export interface FilmDesk {
  give(jobId: string, piece: string): void;
  run(
    jobId: string,
    job: Job,
    contents: Contents,
  ): Promise<
    (Omit<Output, 'files'> & { contents: Contents; pieceCount: number }) | { error: string }
  >;
  take(jobId: string): string;
}

export interface FilmWindow {
  slowscope: { film: FilmDesk };
}
