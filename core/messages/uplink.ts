/** Messages between a frame's uplink and the background. Tab and frame come from the sender. */
import type { MatchedRule } from '../rules/rule';
import type { Setting } from '../setting';
import type { PageEvent, Sync } from './page';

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
  /** The document has begun, or has come back from the back-forward cache. */
  arrival?: { epochMs: number; late: boolean };
  leaving?: boolean;
}

export type FromUplink = Report | { type: 'findRule'; method: string; url: string };

/** No `setting` means that this tab is not inspected. */
export interface UplinkReply {
  setting?: Setting;
  rule?: MatchedRule;
}

export type ToUplink = Sync | { type: 'stop' };

export interface SyncReply {
  /** Why the command could not be carried out. */
  error?: string;
}
