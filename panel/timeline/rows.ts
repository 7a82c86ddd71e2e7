/** The timeline's rows: groups of animations, and requests, merged by their start and filtered. */
import type { AnimationRecord } from '../../core/records/animation';
import type { RequestRecord } from '../../core/records/request';
import { isPageTraffic } from '../../core/requests/kinds';
import { ITEMS_PER_YIELD } from '../kit/use-sliced';
import type { Group } from './groups';
import { requestSpan, type Span, timingOf } from './timing';

export type Row =
  | { type: 'animation'; item: AnimationRecord; nested?: boolean }
  | { type: 'request'; item: RequestRecord }
  | { type: 'group'; item: Group; unfolded?: boolean };

export interface RowFilter {
  /** Words that must all be there. One that starts with "-" must not. */
  text: string;
  animations: boolean;
  requests: boolean;
  /** Documents, scripts, images and the like. */
  resources: boolean;
}

export interface RowSources {
  groups: readonly Group[];
  requests: readonly RequestRecord[];
  /** The user's choices, by group id. */
  unfolded: ReadonlyMap<string, boolean>;
}

export const DEFAULT_FILTER: RowFilter = {
  text: '',
  animations: true,
  requests: true,
  resources: false,
};

/** A larger group starts folded. */
const MAX_UNFOLDED = 12;

export const keyOf = ({ type, item }: Row): string => `${type} ${item.id}`;

export function spanOf(row: Row): Span {
  if (row.type === 'group') return row.item;
  return row.type === 'request' ? requestSpan(row.item) : timingOf(row.item);
}

export function animationsOf(row: Row | undefined): AnimationRecord[] {
  if (row?.type === 'group') return row.item.members;
  return row?.type === 'animation' ? [row.item] : [];
}

export function isImported(row: Row | undefined): boolean {
  const record = row?.type === 'group' ? row.item.members[0] : row?.item;
  return record?.imported === true;
}

function matcher<R>(text: string, textOf: (record: R) => string): (record: R) => boolean {
  const words = text.toLowerCase().match(/\S+/g) ?? [];
  if (words.length === 0) return () => true;
  return (record) => {
    const found = textOf(record).toLowerCase();
    return words.every((word) =>
      /^-[^-]/.test(word) ? !found.includes(word.slice(1)) : found.includes(word),
    );
  };
}

const animationText = ({ name, selector, kind, properties, easing }: AnimationRecord): string =>
  `${name} ${selector} ${kind} ${properties.join(' ')} ${easing}`;

const requestText = ({ method, url, kind, status, operationName = '' }: RequestRecord): string =>
  `${method} ${url} ${kind} ${status} ${operationName}`;

export function* buildRows(sources: RowSources, filter: RowFilter): Generator<() => Row[], Row[]> {
  const groups = filter.animations ? sources.groups : [];
  const { requests } = sources;
  const keepsAnimation = matcher(filter.text, animationText);
  const keepsRequest = matcher(filter.text, requestText);
  const rows: Row[] = [];

  function addGroup(whole: Group): void {
    const members = whole.members.filter(keepsAnimation);
    const nested = members.length > 1;
    const unfolded = sources.unfolded.get(whole.id) ?? members.length <= MAX_UNFOLDED;
    if (nested) rows.push({ type: 'group', item: { ...whole, members }, unfolded });
    if (nested && !unfolded) return;
    for (const item of members) rows.push({ type: 'animation', item, nested });
  }

  let groupAt = 0;
  let requestAt = 0;
  let seen = 0;
  while (true) {
    const group = groups[groupAt];
    const request = requests[requestAt];
    if (request && !(group && group.startMs < request.startMs)) {
      const wanted = isPageTraffic(request) ? filter.requests : filter.resources;
      if (wanted && keepsRequest(request)) rows.push({ type: 'request', item: request });
      requestAt++;
      seen++;
    } else if (group) {
      addGroup(group);
      groupAt++;
      seen += group.members.length;
    } else {
      return rows;
    }
    if (seen >= ITEMS_PER_YIELD) {
      seen = 0;
      yield () => rows.slice();
    }
  }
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
    const span = spanOf(row);
    endMs = Math.max(endMs, Number.isFinite(span.endMs) ? span.endMs : span.startMs + NEWS_MS);
  }
  return { startMs, endMs };
}
