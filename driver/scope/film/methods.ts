import { areaOf, checkClip } from '../../../core/motion/film/area';
import { checkPlan, frameCountOf } from '../../../core/motion/film/plan';
import {
  type Crew,
  type Footage,
  leaveAsFound,
  poseOf,
  shoot,
} from '../../../core/motion/film/shoot';
import type { Call } from '../../../core/protocol/messages/calls';
import type { Box } from '../../../core/protocol/records/animation';
import type { DrivenPage } from '../adapter';
import { type Film, filmOf } from './film';
import { runJobIn } from './jobs';

export interface FilmOptions {
  /** Of page time. */
  durationMs: number;
  /** 60 by default. The page gets a frame every 1/60 s whatever this is. */
  fps?: number;
  /** Cuts the frames to a box round all the places where this element was. */
  selector?: string;
  /** Cuts them to this box, in CSS pixels from the viewport's corner. */
  clip?: Box;
  /** Cancels the film. */
  signal?: AbortSignal;
  onProgress?(doneCount: number, frameCount: number): void;
}

export interface FilmMethods {
  /**
   * Pauses, takes a picture, then steps and takes one for each frame. The page is left paused, or
   * as it was found if the film fails or is cancelled.
   */
  film(options: FilmOptions): Promise<Film>;
}

const outOfSight = ({ selector }: FilmOptions): Error =>
  new RangeError(
    selector === undefined
      ? 'The clip lies outside the viewport.'
      : `The element “${selector}” was never in the viewport.`,
  );

async function checkFraming(call: Call, options: FilmOptions): Promise<void> {
  const { selector, clip } = options;
  if (clip !== undefined) {
    if (selector !== undefined) throw new TypeError('Give a film a selector or a clip, not both.');
    checkClip(clip);
    const { widthPx: width, heightPx: height } = await poseOf(call);
    if (!areaOf(clip, 1, { width, height })) throw outOfSight(options);
  } else if (selector !== undefined) {
    if (typeof selector !== 'string') throw new TypeError('selector must be a CSS selector.');
    const { subjects } = await poseOf(call, { selector });
    if (subjects.length === 0) throw new Error(`No element matches the selector “${selector}”.`);
  }
}

async function cut(page: DrivenPage, footage: Footage, options: FilmOptions): Promise<Footage> {
  if (options.clip === undefined && options.selector === undefined) return footage;
  const { frames, fps, scale, size, subjects } = footage;
  const box = options.clip ?? subjects[0]?.box;
  const area = box && areaOf(box, scale, size);
  if (!area) throw outOfSight(options);
  const pictures = frames.map(({ png }) => png);
  const { files } = await runJobIn(page.browser, { job: { type: 'crop', area, fps }, pictures });
  const cutFrames = frames.map(({ timeMs }, at) => ({ timeMs, png: files[at] as Uint8Array }));
  return { ...footage, frames: cutFrames };
}

async function film(page: DrivenPage, call: Call, options: FilmOptions): Promise<Film> {
  const { durationMs, fps = 60, selector, signal, onProgress } = options;
  const plan = { durationMs, fps };
  checkPlan(plan);
  await checkFraming(call, options);
  const crew: Crew = {
    call,
    signal,
    takePicture: page.takePicture,
    onFrame: (frames) => void onProgress?.(frames.length, frameCountOf(plan)),
  };
  const { paused } = await call({ type: 'clock' });
  try {
    // A tab behind another is not drawn.
    await page.bringToFront();
    const footage = await shoot(crew, plan, selector === undefined ? undefined : { selector });
    return filmOf(page.browser, await cut(page, footage, options));
  } catch (error) {
    await leaveAsFound(call, paused);
    throw error;
  }
}

export function filmMethods(page: DrivenPage, call: Call): FilmMethods {
  let isFilming = false;
  return {
    async film(options) {
      if (!options) throw new TypeError('film takes options, such as { durationMs: 500 }.');
      if (isFilming) throw new Error('This page is being filmed already.');
      isFilming = true;
      try {
        return await film(page, call, options);
      } finally {
        isFilming = false;
      }
    },
  };
}
