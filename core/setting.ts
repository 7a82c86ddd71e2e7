/**
 * What every frame of an inspected tab is told. It is state, not a series of orders, so a frame
 * that hears it twice, late or for the first time ends up the same.
 *
 * The timeline is the inspection's own clock: page time since the inspection began, one axis for
 * all frames and navigations.
 */
import { MAX_DILATION, MIN_DILATION } from './limits';
import type { PublicMatch } from './rules/rule';

export interface ClockControls {
  dilation: number;
  paused: boolean;
  /** Pause when the next animation starts. It turns itself off when it does. */
  pauseOnAnimation: boolean;
  slowNetwork: boolean;
  holdFrames: boolean;
}

export interface Setting extends ClockControls {
  /** Names the inspection, so that a frame can tell a new one from the last. */
  inspectionId: string;
  revision: number;
  /** One moment, as a real date and on the timeline. */
  anchorEpochMs: number;
  anchorTimelineMs: number;
  /** All steps so far. A frame advances by the part that it has not yet seen. */
  steppedMs: number;
  stepCount: number;
  /** Draw a frame at least this often inside the last step. Unset, it draws one at its end. */
  stepFrameMs?: number;
  /** The last step ends between two of the page's frames, so no frame callback runs. */
  stepIsBetweenFrames?: true;
  /** The enabled rules' patterns. A page asks for the action when one matches. */
  patterns: PublicMatch[];
}

export const FRAME_MS = 1000 / 60;

export const NORMAL_SPEED: ClockControls = {
  dilation: 1,
  paused: false,
  pauseOnAnimation: false,
  slowNetwork: false,
  holdFrames: false,
};

/** Of a new inspection, whose timeline begins now. */
export const firstSetting = (): Setting => ({
  ...NORMAL_SPEED,
  inspectionId: crypto.randomUUID(),
  revision: 0,
  anchorEpochMs: Date.now(),
  anchorTimelineMs: 0,
  steppedMs: 0,
  stepCount: 0,
  patterns: [],
});

/** Page milliseconds for each real one. */
export const rateOf = ({ paused, dilation }: ClockControls): number => (paused ? 0 : 1 / dilation);

export const timelineMsAt = (setting: Setting, epochMs: number): number =>
  setting.anchorTimelineMs + (epochMs - setting.anchorEpochMs) * rateOf(setting);

export function checkDilation(factor: unknown): void {
  if (typeof factor === 'number' && factor >= MIN_DILATION && factor <= MAX_DILATION) return;
  throw new RangeError(
    `The dilation must be a number from ${MIN_DILATION} to ${MAX_DILATION}, not ${String(factor)}.`,
  );
}

const MAX_STEP_MS = 24 * 60 * 60 * 1000;

export function checkStep(ms: unknown, frameMs: unknown = 1): void {
  if (typeof ms !== 'number' || !(ms >= 0 && ms <= MAX_STEP_MS)) {
    throw new RangeError(`A step must be from 0 to ${MAX_STEP_MS} ms (a day), not ${String(ms)}.`);
  }
  if (typeof frameMs !== 'number' || !(frameMs >= 1)) {
    throw new RangeError(`frameMs must be a number from 1 up, not ${String(frameMs)}.`);
  }
}
