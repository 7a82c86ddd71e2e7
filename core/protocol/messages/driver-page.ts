/** What the driver calls in the extension's own page, `extension/driver.html`. */
import type { Job, Output } from '../../motion/film/jobs';
import type { Contents } from '../../motion/film/parcel';
import type { OpenRequest } from './client';

export interface TabFacts {
  id: number;
  url?: string;
  title?: string;
}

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

interface DriverCalls {
  film: FilmDesk;
  /** The tab in front of each window. */
  frontTabs(): Promise<TabFacts[]>;
  /** Gives the connection's number. */
  open(request: OpenRequest): number;
  /** A `ClientCall` in and a `CallReply` out, as JSON: Puppeteer is slow to copy big objects. */
  call(connection: number, callJson: string): Promise<string>;
}

export interface CallReply {
  result?: unknown;
  error?: string;
}

export interface DriverWindow {
  slowscope: DriverCalls;
}
