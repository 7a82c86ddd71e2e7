/** A run is one element's stretch of writes. Each frame adds a string; parsing waits for a report. */
import type { Attribution } from '../../../../core/motion/causes/attribution';
import type { PageAnimation } from '../../../../core/protocol/records/animation';

/** A script works out its values from the frame's timestamp or from the clock, so both are kept. */
export interface Moment {
  frameMs: number;
  nowMs: number;
}

export interface Sample {
  at: Moment;
  /** The element's inline style and written SVG attributes, as declarations. */
  text: string;
  /** The run's leading channel here, once it has been parsed. */
  value?: number;
}

export interface Run {
  element: Element;
  /** The kind of context, when the run is a canvas being drawn. It then has no samples. */
  context?: string;
  attributes?: Set<string>;
  samples: Sample[];
  startMs: number;
  last: Moment;
  /** In how many separate frames it changed. */
  changes: number;
  /** Samples are at least this far apart. It grows with the run, which bounds its memory. */
  gapMs: number;
  /** The last write came too soon after a sample to be read. */
  unread?: boolean;
  /** The last read found nothing new. */
  idle?: boolean;
  stillFrames: number;
  closed?: boolean;
  /** In real time. */
  reportedAtMs?: number;
  record?: PageAnimation;
  /** Names its leading channel. */
  leader?: string;
  /** The samples that its record was last made from. */
  snapshots?: { atMs: number; text: string }[];
  /** What led to its first write. */
  origin?: Attribution;
  slowed?: true;
}

/** Before each attribute in a sample's text. To a parser of declarations it is a plain semicolon. */
export const ATTRIBUTE_MARK = ';\f';

const MIN_GAP_MS = 4;
/** Reading a style is most of our cost. In a crowd, a long run is read in every third frame. */
const CROWDED_GAP_MS = 42;
const FINE_SAMPLES = 20;
const MAX_RUN_SAMPLES = 240;
const MAX_RUN_CHARS = 200_000;
/** Frames went by for this long with no write, so the value was held rather than dropped. */
const HELD_MS = 45;

/** It starts from the value at which the element's run before it ended. */
export function startRun(element: Element, at: Moment, before?: Run): Run {
  const rest = before?.unread ? undefined : before?.samples.at(-1);
  return {
    element,
    attributes: before?.attributes,
    samples: rest ? [{ at: rest.at, text: rest.text }] : [],
    startMs: at.nowMs,
    last: at,
    changes: 0,
    gapMs: MIN_GAP_MS,
    stillFrames: 0,
  };
}

function textOf({ element, attributes }: Run): string {
  let text = element.getAttribute('style') ?? '';
  for (const name of attributes ?? [])
    text += `${ATTRIBUTE_MARK}${name}:${element.getAttribute(name) ?? ''}`;
  return text;
}

function keep(run: Run, sample: Sample): void {
  const count = run.samples.push(sample);
  if (count < MAX_RUN_SAMPLES && (count < 16 || count * sample.text.length < MAX_RUN_CHARS)) return;
  run.samples = run.samples.filter((_, index) => index < 2 || (count - index) % 2);
  run.gapMs = Math.max(run.gapMs, (1.5 * (sample.at.nowMs - run.startMs)) / count);
}

/** `previousFrame` is the last one before this in which the page ran a frame callback. */
export function sampleWrite(run: Run, at: Moment, previousFrame: Moment, crowded: boolean): void {
  const last = run.samples.at(-1);
  const gapMs = Math.max(run.gapMs, crowded && run.changes > FINE_SAMPLES ? CROWDED_GAP_MS : 0);
  if (last && !run.idle && at.nowMs - last.at.nowMs < gapMs) {
    run.unread = true;
    run.last = at;
    return;
  }
  const text = textOf(run);
  run.idle = text === last?.text;
  if (run.idle) return;
  if (last && !run.unread && previousFrame.nowMs - run.last.nowMs > HELD_MS) {
    keep(run, { at: previousFrame, text: last.text });
  }
  keep(run, { at, text });
  run.unread = false;
  run.last = at;
  run.changes++;
}

/** With the latest write, read or not. */
export function samplesOf(run: Run): Sample[] {
  const { samples, last, unread } = run;
  if (!unread) return samples;
  const apart = last.nowMs > (samples.at(-1) as Sample).at.nowMs + 1;
  return [...samples.slice(0, apart ? undefined : -1), { at: last, text: textOf(run) }];
}
