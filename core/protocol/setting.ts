/**
 * What every frame of an inspected tab is told. It is state, not a series of orders, so a frame
 * that hears it twice, late or for the first time ends up the same.
 *
 * The timeline is the inspection's own clock: page time since the inspection began, one axis for
 * all frames and navigations.
 */
import { MAX_DILATION, MIN_DILATION } from '../base/limits';
import type { PublicMatch } from './rule';

export interface ClockControls {
  dilation: number;
  paused: boolean;
  /** Pause when the next animation starts. It turns itself off when it does. */
  pauseOnAnimation: boolean;
  slowNetwork: boolean;
  holdFrames: boolean;
  /** Dedicated workers that are made while it is on follow the clock. */
  slowWorkers: boolean;
}

/** What makes one run of a page like the next. */
export interface Seeding {
  /** Where `Date` starts. */
  dateEpochMs?: number;
  randomSeed?: number;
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
  /** For the documents that begin after that real date. */
  seeding?: Seeding & { sinceEpochMs: number };
}

export const FRAME_MS = 1000 / 60;

export const NORMAL_SPEED: ClockControls = {
  dilation: 1,
  paused: false,
  pauseOnAnimation: false,
  slowNetwork: false,
  holdFrames: false,
  slowWorkers: false,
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

const quoted = (value: unknown): string =>
  typeof value === 'string' ? JSON.stringify(value) : String(value);

/** `Date` would also make something of "page 2", and take February 30 for a day in March. */
function isIsoDate(text: string): boolean {
  const day = /^\d{4}-\d\d-\d\d(?=$|[T ])/.exec(text)?.[0];
  return !!day && new Date(day).getUTCDate() === Number(day.slice(-2));
}

function epochMsOf(date: unknown): number {
  const isDate =
    date instanceof Date ||
    typeof date === 'number' ||
    (typeof date === 'string' && isIsoDate(date));
  const epochMs = isDate ? new Date(date).getTime() : Number.NaN;
  if (!Number.isNaN(epochMs)) return epochMs;
  throw new RangeError(
    `date must be a Date, milliseconds since 1970, or text such as "2030-01-31T12:00:00Z", not ${quoted(date)}.`,
  );
}

/** Gives nothing if neither is set. */
export function checkSeeding(date: unknown, randomSeed: unknown): Seeding | undefined {
  if (randomSeed !== undefined && !Number.isSafeInteger(randomSeed)) {
    throw new RangeError(`randomSeed must be a whole number, not ${quoted(randomSeed)}.`);
  }
  if (date === undefined && randomSeed === undefined) return undefined;
  return {
    dateEpochMs: date === undefined ? undefined : epochMsOf(date),
    randomSeed: randomSeed as number | undefined,
  };
}
