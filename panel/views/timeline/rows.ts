/** The timeline's rows: the story's nodes that pass the filter and that no fold hides. */

import { isDue, type Paced } from '../../../core/base/pace';
import {
  type Group,
  isHover,
  type Motion,
  type RequestNode,
  type StoryNode,
} from '../../../core/motion/story/nodes';
import type { Story } from '../../../core/motion/story/story';
import { requestSpan, type Span, timingOf } from '../../../core/motion/story/timing';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { type RowFilter, sieveOf } from './filter';

export type Row = {
  /** From 1, at the top. */
  level?: number;
  /** Absent where nothing can be folded. */
  unfolded?: boolean;
} & (
  | { type: 'animation'; item: AnimationRecord; node: Motion }
  | { type: 'request'; item: RequestRecord; node: RequestNode }
  | { type: 'group'; item: Group; node: Group }
);

export interface RowSources {
  story: Story;
  /** The user's choices, by group id. */
  unfolded: ReadonlyMap<string, boolean>;
}

export function rowOf(node: StoryNode, level?: number): Row {
  if (node.type === 'motion') return { type: 'animation', item: node.main, node, level };
  if (node.type === 'request') return { type: 'request', item: node.request, node, level };
  return { type: 'group', item: node, node, level };
}

export const keyOf = ({ type, node }: Row): string => `${type} ${node.id}`;

export function spanOf(row: Row): Span {
  if (row.type === 'group') return row.item;
  return row.type === 'request' ? requestSpan(row.item) : timingOf(row.item);
}

export const animationsOf = (row: Row | undefined): AnimationRecord[] =>
  row && row.type !== 'request' ? row.node.members : [];

export function isImported(node: StoryNode | undefined): boolean {
  if (!node) return false;
  if (node.type === 'motion') return node.main.imported === true;
  if (node.type === 'request') return node.request.imported === true;
  if (node.type === 'interaction' && node.input) return node.input.imported === true;
  return isImported(node.children[0]);
}

/** It should not draw the eye: the background, a hover, or an input that led to nothing. */
export const isQuiet = (group: Group): boolean =>
  group.type === 'loops' || isHover(group) || group.children.length === 0;

/** A search opens what could hide its matches, short of a crowd of them. */
const startsUnfolded = (group: Group, isSearch: boolean): boolean =>
  group.type !== 'repeat' && (isSearch || !isQuiet(group));

export function* buildRows(
  { story, unfolded }: RowSources,
  filter: RowFilter,
): Paced<Row[], Row[]> {
  const sieve = sieveOf(filter);
  const rows: Row[] = [];
  const soFar = (): Row[] => rows.slice();

  /** Gives how many of `children` left a row. `context` is the words of the headings above. */
  function* add(
    children: readonly StoryNode[],
    level: number,
    context: string,
    enough = Infinity,
  ): Paced<number, Row[]> {
    let count = 0;
    for (const node of children) {
      const before = rows.length;
      if (node.type === 'motion') {
        if (sieve.keepsMotion(node, context)) rows.push(rowOf(node, level));
      } else if (node.type === 'request') {
        const isKept = sieve.keepsRequest(node.request, context);
        if (isKept) rows.push(rowOf(node, level));
        if (node.children.length > 0) yield* add(node.children, level + Number(isKept), context);
      } else {
        yield* addGroup(node, level, context);
      }
      if (rows.length > before) count++;
      if (count >= enough) break;
      if (isDue()) yield soFar;
    }
    return count;
  }

  function* addGroup(group: Group, level: number, above: string): Paced<void, Row[]> {
    const at = rows.length;
    const row = rowOf(group, level);
    const context = sieve.contextIn(group, above);
    const isOpen = unfolded.get(group.id) ?? startsUnfolded(group, sieve.isSearch);
    rows.push(row);
    const count = yield* add(
      group.children,
      level + 1,
      context,
      isOpen || sieve.isSearch ? Infinity : 1,
    );
    if (count === 0) {
      if (!sieve.keepsBare(group, context)) rows.pop();
    } else if (group.type === 'repeat' && count < group.children.length && sieve.isSearch) {
      // The heading would count what the filter has taken out.
      rows.splice(at, 1);
      for (const shown of rows.slice(at)) shown.level = level;
    } else {
      row.unfolded = isOpen;
      if (!isOpen) rows.length = at + 1;
    }
  }

  yield* add(story.children, 1, '');
  return rows;
}

/** What has no end draws the view along for this long, and is then no longer news. */
const NEWS_MS = 3000;
/** Only so many of the last rows are asked when they end. */
const RECENT_ROWS = 300;

/** From the first row's start to where the latest activity ends, or will. */
export function extentOf(rows: readonly Row[]): Span {
  const startMs = rows[0]?.item.startMs ?? 0;
  let endMs = startMs;
  for (const row of rows.slice(-RECENT_ROWS)) {
    // An open group's rows speak for it, and a ticker's next beat is no news.
    const span = row.unfolded ? { ...spanOf(row), endMs: row.item.startMs } : spanOf(row);
    const isEndless = !Number.isFinite(span.endMs) || row.node.type === 'loops';
    endMs = Math.max(endMs, isEndless ? span.startMs + NEWS_MS : span.endMs);
  }
  return { startMs, endMs };
}
