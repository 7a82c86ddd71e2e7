import * as v from 'valibot';
import { amount, list, localId, number, type Source, text } from './fields';

/** The script that took most of a long frame. */
const slowScript = v.object({
  /** Its place in `frames`. */
  frame: amount,
  realMs: amount,
  url: v.optional(text),
  name: v.optional(text),
  /** What ran it, such as `BUTTON#save.onclick`. */
  invoker: v.optional(text),
});

/** What a page noticed that belongs to no single animation. Findings are drawn from these. */
export const pageObservationSchema = v.variant('kind', [
  v.object({
    id: localId,
    kind: v.literal('frames'),
    startMs: number,
    /** When each frame came, in page time, and how long after the last, in real time. */
    frames: list(v.tuple([number, amount]), 1000),
    scripts: v.optional(list(slowScript, 1000)),
  }),
  v.object({
    id: localId,
    kind: v.literal('duplicate-hero'),
    startMs: number,
    name: text,
    /** The first few elements that share the name. */
    selectors: v.optional(list(text, 10)),
  }),
  v.object({
    id: localId,
    kind: v.literal('worker'),
    startMs: number,
    /**
     * `canvas`: one that keeps real time was handed a canvas. `untouched`: the page's policy kept
     * the clock out of it. `restricted`: that policy has blocked something in a slowed one.
     * `broken`: its script would not have loaded in any case.
     */
    news: v.picklist(['canvas', 'untouched', 'restricted', 'broken']),
    url: v.optional(text),
  }),
]);

export type SlowScript = v.InferOutput<typeof slowScript>;
export type PageObservation = v.InferOutput<typeof pageObservationSchema>;
export type WorkerNews = Extract<PageObservation, { kind: 'worker' }>['news'];
export type ObservationRecord = PageObservation & Source;
