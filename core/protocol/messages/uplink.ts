/** Messages between a frame's uplink and the background. Tab and frame come from the sender. */
import type { MatchedRule } from '../rule';
import type { Setting } from '../setting';
import type { PageEvent, Sync } from './page';
import type { Asking } from './questions';

/** Numbered from 1 in each document, and sent again until the background has stored it. */
export interface Batch {
  number: number;
  events: PageEvent[];
  /** How many events the uplink turned away since the last batch. */
  refused: number;
}

export interface Report {
  type: 'report';
  /** Random, and known to the uplink alone, so a page cannot speak for another document. */
  documentId: string;
  /** The inspection that these batches were recorded for, once the uplink has heard of one. */
  inspectionId?: string;
  batches: Batch[];
  /** The document has begun, is back from the back-forward cache, or was prerendered and is shown. */
  arrival?: { epochMs: number; late: boolean };
  leaving?: boolean;
}

export interface AskedRequest {
  method: string;
  url: string;
  /** The body's start, when a rule for this URL looks into bodies. */
  bodyBase64?: string;
}

export interface RuleQuery extends AskedRequest {
  type: 'findRule';
  /** The uplink can read the top document. It counts where the tab's address names no origin. */
  reachesTop: boolean;
}

export type FromUplink = Report | RuleQuery;

/** No `setting` means that this tab is not inspected. */
export interface UplinkReply {
  setting?: Setting;
  rule?: MatchedRule;
}

export type ToUplink = Sync | Asking | { type: 'stop' };

export interface SyncReply {
  /** Why the command could not be carried out. */
  error?: string;
  /** To a question. */
  answer?: unknown;
  /** The frame has navigated since, so the command was not passed on. */
  isAnotherDocument?: boolean;
  /** Where the document came from, whatever its scripts have made of its address. */
  loadedUrl?: string;
}
