/** What a document adds to the log, and what it can be told to do. */
import * as v from 'valibot';
import { pageAnimationSchema } from '../records/animation';
import { type Body, pageChunkSchema } from '../records/body';
import type { FetchOptions } from '../records/fetch-options';
import { pageInputSchema } from '../records/input';
import { pageObservationSchema } from '../records/observation';
import { type Header, pageRequestSchema } from '../records/request';
import type { Verdict } from '../rule';
import type { Setting } from '../setting';

/** What a page adds to the log. */
export const pageEventSchema = v.variant('type', [
  v.object({ type: v.literal('animations'), record: pageAnimationSchema }),
  v.object({ type: v.literal('requests'), record: pageRequestSchema }),
  v.object({ type: v.literal('inputs'), record: pageInputSchema }),
  v.object({ type: v.literal('observations'), record: pageObservationSchema }),
  v.object({ type: v.literal('chunk'), chunk: pageChunkSchema }),
  /** The page stopped at an animation's start, as `pauseOnAnimation` asked. */
  v.object({ type: v.literal('caught') }),
]);
export type PageEvent = v.InferOutput<typeof pageEventSchema>;

export interface TimingEdit {
  easing?: string;
  durationMs?: number;
  delayMs?: number;
}

export interface OutgoingRequest {
  method: string;
  url: string;
  headers: Header[];
  body?: Body;
  /** The `host:port` to connect to, in place of the URL's. A page cannot do that. */
  connectTo?: string;
}

/** Something to do to records. It goes to the frames that `ids` came from, and to no other. */
export type PageCommand = { ids: string[] } & (
  | { type: 'highlight'; on: boolean }
  /** Answer one `token` event on the window by setting its `detail.element`. */
  | { type: 'expose'; token: string }
  /** Hold these animations as they were, or will be, at `timelineMs`. */
  | { type: 'scrub'; timelineMs: number }
  | { type: 'endScrub'; restore?: boolean }
  /** Play them again from the start, with the same stagger. */
  | { type: 'replay' }
  /** It holds for each later start. With `replay`, what is still in the page plays again. */
  | { type: 'edit'; edit: TimingEdit; replay?: boolean }
  | { type: 'undoEdit' }
  | { type: 'release'; verdict: Verdict }
  /** Sent from the frame of `ids[0]`, or from one of the same origin if that one is gone. */
  | { type: 'resend'; request: OutgoingRequest; options?: FetchOptions }
);

/** Apply the setting, run the command, hand over all events, then answer. */
export interface Sync {
  type: 'sync';
  setting: Setting;
  command?: PageCommand;
  /** The one document that may see the command. */
  documentId?: string;
  /** A client is about to read the log, so wait for what is still on its way into it. */
  forRead?: boolean;
}
