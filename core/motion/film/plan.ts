/** When a film takes its pictures, how the clock gets from one to the next, and what is too much. */
import { formatCount, formatNumber } from '../../base/format';
import { MAX_FILM_FPS, MAX_FILM_FRAMES, MAX_FILM_PIXELS } from '../../base/limits';
import type { Pose } from '../../protocol/messages/film';
import { FRAME_MS } from '../../protocol/setting';

export interface Plan {
  durationMs: number;
  fps: number;
}

export interface Step {
  ms: number;
  frameMs?: number;
  betweenFrames?: true;
}

const ROUNDING = 1e-6;
/** A hair over 1/60 s, or rounding would end a step with an extra frame of no length. */
const STEP_FRAME_MS = FRAME_MS + ROUNDING;

export const frameCountOf = ({ durationMs, fps }: Plan): number =>
  Math.floor((durationMs * fps) / 1000 + ROUNDING) + 1;

export function checkPlan(plan: Plan): void {
  const { durationMs, fps } = plan;
  if (typeof durationMs !== 'number' || !(durationMs >= 0 && durationMs < Infinity)) {
    throw new RangeError(`durationMs must be a number from 0 up, not ${String(durationMs)}.`);
  }
  if (typeof fps !== 'number' || !(fps >= 1 && fps <= MAX_FILM_FPS)) {
    throw new RangeError(`fps must be a number from 1 to ${MAX_FILM_FPS}, not ${String(fps)}.`);
  }
  const count = frameCountOf(plan);
  if (count <= MAX_FILM_FRAMES) return;
  throw new RangeError(
    `This film would have ${formatCount(count, 'frame')}, and the limit is ${formatCount(MAX_FILM_FRAMES, 'frame')}. Film less time, or fewer frames a second.`,
  );
}

const pixelsOf = ({ widthPx, heightPx, pixelRatio }: Pose): number =>
  widthPx * heightPx * pixelRatio ** 2;

/** How many pictures of this viewport a film may have. */
export const framesAllowed = (pose: Pose): number => Math.floor(MAX_FILM_PIXELS / pixelsOf(pose));

export function checkPixels(count: number, pose: Pose): void {
  if (count <= framesAllowed(pose)) return;
  const millions = (pixels: number): string => `${formatNumber(pixels / 1e6, 0)} million`;
  throw new RangeError(
    `This film would have ${millions(count * pixelsOf(pose))} pixels, and the limit is ${millions(MAX_FILM_PIXELS)}. A viewport of this size allows ${formatCount(framesAllowed(pose), 'frame')}.`,
  );
}

/**
 * When an animation that runs on Chromium's compositor is paused, the screen stays a frame or more
 * ahead of it until its time next changes. So a film moves this little before its first picture.
 */
const NUDGE_MS = 0.01;

/** What takes the clock from the picture before to this one. */
export function stepsTo(index: number, fps: number): Step[] {
  if (index === 0) return [{ ms: NUDGE_MS, betweenFrames: true }];
  const steps = stepsBetween(((index - 1) * 1000) / fps, (index * 1000) / fps);
  if (index === 1 && steps[0]) steps[0].ms -= NUDGE_MS;
  return steps;
}

/**
 * The page's frames come every 1/60 s from the film's start, wherever the pictures fall. To reach
 * a picture between two of them, time moves on and no frame callback runs.
 */
function stepsBetween(fromMs: number, toMs: number): Step[] {
  const firstMs = Math.ceil(fromMs / FRAME_MS - ROUNDING) * FRAME_MS;
  const lastMs = Math.floor(toMs / FRAME_MS + ROUNDING) * FRAME_MS;
  const steps: Step[] =
    lastMs < firstMs
      ? [{ ms: toMs - fromMs, betweenFrames: true }]
      : [
          { ms: firstMs - fromMs },
          { ms: lastMs - firstMs, frameMs: STEP_FRAME_MS },
          { ms: toMs - lastMs, betweenFrames: true },
        ];
  return steps.filter(({ ms }) => ms > ROUNDING * FRAME_MS);
}
