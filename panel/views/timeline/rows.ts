/** The timeline's rows: the outline's entries that pass the filter and that no fold hides. */

import { isDue } from '../../../core/base/pace';
import {
  type Call,
  type Entry,
  type Group,
  isHover,
  type Motion,
} from '../../../core/motion/story/entry';
import type { Outline } from '../../../core/motion/story/outline';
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
  | { type: 'animation'; item: AnimationRecord; entry: Motion }
  | { type: 'request'; item: RequestRecord; entry: Call }
  | { type: 'group'; item: Group; entry: Group }
);

export interface RowSources {
  outline: Outline;
  /** The user's choices, by group id. */
  unfolded: ReadonlyMap<string, boolean>;
}

export function rowOf(entry: Entry, level?: number): Row {
  if (entry.type === 'motion') return { type: 'animation', item: entry.main, entry, level };
  if (entry.type === 'request') return { type: 'request', item: entry.request, entry, level };
  return { type: 'group', item: entry, entry, level };
}

export const keyOf = ({ type, entry }: Row): string => `${type} ${entry.id}`;

export function spanOf(row: Row): Span {
  if (row.type === 'group') return row.item;
  return row.type === 'request' ? requestSpan(row.item) : timingOf(row.item);
}

export const animationsOf = (row: Row | undefined): AnimationRecord[] =>
  row && row.type !== 'request' ? row.entry.members : [];

export function isImported(entry: Entry | undefined): boolean {
  if (!entry) return false;
  if (entry.type === 'motion') return entry.main.imported === true;
  if (entry.type === 'request') return entry.request.imported === true;
  if (entry.type === 'interaction' && entry.input) return entry.input.imported === true;
  return isImported(entry.entries[0]);
}

/** It should not draw the eye: the background, a hover, or an input that led to nothing. */
export const isQuiet = (group: Group): boolean =>
  group.type === 'loops' || isHover(group) || group.entries.length === 0;

/** A search opens what could hide its matches, short of a crowd of them. */
const startsUnfolded = (group: Group, isSearch: boolean): boolean =>
  group.type !== 'repeat' && (isSearch || !isQuiet(group));

export function* buildRows(
  { outline, unfolded }: RowSources,
  filter: RowFilter,
): Generator<() => Row[], Row[]> {
  const sieve = sieveOf(filter);
  const rows: Row[] = [];
  const soFar = (): Row[] => rows.slice();

  /** Gives how many of `entries` left a row. `context` is the words of the headings above. */
  function* add(
    entries: readonly Entry[],
    level: number,
    context: string,
    enough = Infinity,
  ): Generator<() => Row[], number> {
    let count = 0;
    for (const entry of entries) {
      const before = rows.length;
      if (entry.type === 'motion') {
        if (sieve.keepsMotion(entry, context)) rows.push(rowOf(entry, level));
      } else if (entry.type === 'request') {
        const isKept = sieve.keepsRequest(entry.request, context);
        if (isKept) rows.push(rowOf(entry, level));
        if (entry.entries.length > 0) yield* add(entry.entries, level + Number(isKept), context);
      } else {
        yield* addGroup(entry, level, context);
      }
      if (rows.length > before) count++;
      if (count >= enough) break;
      if (isDue()) yield soFar;
    }
    return count;
  }

  function* addGroup(group: Group, level: number, above: string): Generator<() => Row[], void> {
    const at = rows.length;
    const row = rowOf(group, level);
    const context = sieve.contextIn(group, above);
    const isOpen = unfolded.get(group.id) ?? startsUnfolded(group, sieve.isSearch);
    rows.push(row);
    const count = yield* add(
      group.entries,
      level + 1,
      context,
      isOpen || sieve.isSearch ? Infinity : 1,
    );
    if (count === 0) {
      if (!sieve.keepsBare(group, context)) rows.pop();
    } else if (group.type === 'repeat' && count < group.entries.length && sieve.isSearch) {
      // The heading would count what the filter has taken out.
      rows.splice(at, 1);
      for (const shown of rows.slice(at)) shown.level = level;
    } else {
      row.unfolded = isOpen;
      if (!isOpen) rows.length = at + 1;
    }
  }

  yield* add(outline.entries, 1, '');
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
    const isEndless = !Number.isFinite(span.endMs) || row.entry.type === 'loops';
    endMs = Math.max(endMs, isEndless ? span.startMs + NEWS_MS : span.endMs);
  }
  return { startMs, endMs };
}
