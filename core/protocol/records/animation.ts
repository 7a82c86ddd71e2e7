import * as v from 'valibot';
import { MAX_KEYFRAMES, MAX_PROPERTIES } from '../../base/limits';
import { pageCauseSchema } from './cause';
import { amount, list, localId, number, type Source, text } from './fields';

const MAX_SAMPLES = 600;

const box = v.object({ x: number, y: number, width: number, height: number });

const keyframe = v.object({
  offset: number,
  /** Shapes the stretch from this keyframe to the next. */
  easing: text,
  /** Values by property, in CSS spelling. */
  values: v.record(text, text),
});

/** An animation as its page reports it. All times are page time. */
export const pageAnimationSchema = v.object({
  id: localId,
  kind: v.picklist([
    'css-animation',
    'css-transition',
    'web-animation',
    'view-transition',
    'smil',
    'script',
  ]),
  name: text,
  selector: text,
  /** The element as a person would name it: `dialog "Delete file"`. */
  label: v.optional(text, ''),
  /** From a framework's development build. */
  component: v.optional(text),
  /** The same for all of one document's records about one element. */
  elementId: v.optional(localId),
  cause: v.optional(pageCauseSchema),
  /** The share of it that had played when it was cancelled. */
  cutAt: v.optional(amount),
  /** Its element was removed inside another, which had motion of its own until then. */
  carriedOff: v.optional(v.literal(true)),
  /** It was sampled in smooth slow motion, so its shape may not be the real one. */
  slowed: v.optional(v.literal(true)),
  properties: list(text, MAX_PROPERTIES),
  /** On the inspection's timeline, before the delay. Negative if it began before the inspection. */
  startMs: number,
  delayMs: number,
  /** One iteration, at playback rate 1. */
  durationMs: amount,
  iterations: v.union([amount, v.literal('infinite')]),
  easing: text,
  state: v.picklist(['running', 'paused', 'finished', 'cancelled']),
  /** When it finished, was cancelled or was paused by the page. */
  endMs: v.optional(number),
  direction: v.optional(v.picklist(['normal', 'reverse', 'alternate', 'alternate-reverse'])),
  fill: v.optional(text),
  /** The page's own rate, where it is not 1. */
  playbackRate: v.optional(number),
  /** The easing over a whole iteration, applied before each keyframe's own. */
  effectEasing: v.optional(text),
  keyframes: v.optional(list(keyframe, MAX_KEYFRAMES)),
  /** It follows a scroll position, so it has no duration and is never slowed. */
  scrollDriven: v.optional(v.boolean()),
  /** A view transition's element before and after, in CSS pixels from the viewport's corner. */
  fromBox: v.optional(box),
  toBox: v.optional(box),
  /** Its timing was changed from the curve lab. */
  edited: v.optional(v.boolean()),
  /** The same for all of one document's records that one edit has changed. */
  editId: v.optional(localId),
  /** Kind `script`: time from 0 to 1, and progress, which may overshoot. */
  samples: v.optional(list(v.tuple([number, number]), MAX_SAMPLES)),
  /** Kind `script`: a frame loop that draws to a canvas, and so has no curve. */
  canvas: v.optional(v.boolean()),
  /** Kind `script`: it moves a shape inside an SVG, where `width` or `x` lays out no page. */
  svg: v.optional(v.boolean()),
  /** Why nobody could see it, at the page's last look. Set for loops and for script runs. */
  unseen: v.optional(v.picklist(['removed', 'hidden', 'off-screen'])),
  /** It ran while the user asked for less motion. The sizes, in CSS pixels, say how far it went. */
  reducedMotion: v.optional(
    v.object({ width: amount, height: amount, viewportWidth: amount, viewportHeight: amount }),
  ),
});

export type Box = v.InferOutput<typeof box>;
export type KeyframeRecord = v.InferOutput<typeof keyframe>;
export type PageAnimation = v.InferOutput<typeof pageAnimationSchema>;

export interface Fit {
  /** A catalogue name, `spring` or `cubic-bezier`. */
  name: string;
  error: number;
  dampingRatio?: number;
}

export interface AnimationRecord extends PageAnimation, Source {
  fit?: Fit;
}
