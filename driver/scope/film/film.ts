/** A finished film. It needs the browser, and neither the page nor its scope. */

import { sizeOfPng } from '../../../core/motion/film/area';
import { checkFormat, type FilmFormat } from '../../../core/motion/film/formats';
import type { Footage, Frame } from '../../../core/motion/film/shoot';
import type { Trace } from '../../../core/motion/tracing';
import { checkDilation } from '../../../core/protocol/setting';
import type { DrivenBrowser } from '../adapter';
import { runJobIn } from './jobs';

export interface Film {
  /** `timeMs` is page time since the first of them. */
  frames: Frame[];
  /** Of the first frame, on the axis of the records' `startMs`. */
  startMs: number;
  /** A strip is one PNG. A `dilation` of 5 plays five times slower. */
  encode(format: FilmFormat, options?: { dilation?: number }): Promise<Uint8Array>;
  /** What moves in the frames, the strongest first. Empty when no one thing clearly does. */
  trace(): Promise<Trace[]>;
}

export function filmOf(browser: DrivenBrowser, { frames, fps, startMs }: Footage): Film {
  const pictures = frames.map(({ png }) => png);
  const whole = { fps, area: { x: 0, y: 0, ...sizeOfPng(pictures[0] as Uint8Array) } };
  return {
    frames,
    startMs,
    async encode(format, { dilation = 1 } = {}) {
      checkFormat(format);
      checkDilation(dilation);
      const job = { ...whole, type: 'encode', format, dilation } as const;
      return (await runJobIn(browser, { job, pictures })).files[0] as Uint8Array;
    },
    async trace() {
      return (await runJobIn(browser, { job: { ...whole, type: 'trace' }, pictures })).traces ?? [];
    },
  };
}
