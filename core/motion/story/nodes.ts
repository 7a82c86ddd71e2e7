/**
 * A log as a person would tell it: a tree, in which each node is under what led to it.
 * Its depth is bounded, whatever the records say.
 */
import type { AnimationRecord } from '../../protocol/records/animation';
import type { InputRecord } from '../../protocol/records/input';
import type { RequestRecord } from '../../protocol/records/request';
import type { Span } from './timing';

interface Placed extends Span {
  id: string;
  parent?: StoryNode;
  /** Only timing suggests that it belongs under its parent. */
  likely?: boolean;
}

/** All that one element does at one moment. Its id is its first record's. */
export interface Motion extends Placed {
  type: 'motion';
  members: AnimationRecord[];
  /** The member that ends last, whose time and curve stand for all. */
  main: AnimationRecord;
}

/** A request, and what its response led to. The span is the request's own. */
export interface RequestNode extends Placed {
  type: 'request';
  request: RequestRecord;
  children: readonly StoryNode[];
}

interface Heading extends Placed {
  children: StoryNode[];
  /** Every animation under it, at any depth. */
  members: AnimationRecord[];
}

/** Like motions, such as a map's tiles or the letters of a word. */
export interface Repeat extends Heading {
  type: 'repeat';
  children: Motion[];
  /** From each to the next, if they begin at even steps. */
  staggerMs?: number;
  /** Set where they are not alike, but are one control's feedback: its ripple, shadow and colour. */
  control?: string;
}

/** What the user did, or without `input` a document's load, and all that followed. */
export interface Interaction extends Heading {
  type: 'interaction';
  input?: InputRecord;
  /** From its start until something moved, and until nothing did, which is Infinity while that is unknown. */
  wait?: { firstMotionMs: number; stillMs: number; likely: boolean };
}

/** What would crowd out the rest: a document's background loops, or a run of hovers. */
export interface Aside extends Heading {
  type: 'loops' | 'hovers';
}

export type Group = Repeat | Interaction | Aside;
/** A node that stands for records of its own. */
export type RecordNode = Motion | RequestNode;
export type StoryNode = RecordNode | Group;

export const isHover = (node: StoryNode): boolean =>
  node.type === 'hovers' || (node.type === 'interaction' && node.input?.type === 'hover');

export const byStart = (a: Span, b: Span): number => a.startMs - b.startMs;
