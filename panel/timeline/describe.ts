/** Rows in words. */
import type { AnimationRecord } from '../../core/records/animation';
import type { RequestRecord } from '../../core/records/request';
import { isOpen } from '../../core/requests/kinds';
import { formatCount, formatMs, formatNumber } from '../kit/format';
import type { Group } from './groups';
import type { Row } from './rows';
import { requestSpan } from './timing';

const KINDS: Record<AnimationRecord['kind'], string> = {
  'css-animation': 'CSS animation',
  'css-transition': 'CSS transition',
  'web-animation': 'Web Animation',
  'view-transition': 'View transition',
  smil: 'SMIL animation',
  script: 'Script-driven motion',
};
const MAX_NAMES = 4;

export const kindOf = (record: AnimationRecord): string =>
  record.canvas ? 'Canvas frame loop' : KINDS[record.kind];

/** A moment on the axis, to the millisecond. */
export const formatMoment = (atMs: number): string => `${(atMs / 1000).toFixed(3)} s`;

const animationName = (record: AnimationRecord): string =>
  record.name || record.properties.join(', ') || kindOf(record);

/** Any text may be here: a page can ask for a malformed URL. */
const pathOf = (url: string): string => url.replace(/^[\w+.-]+:\/\/[^/?#]*/, '') || url;

export const requestName = ({ method, url, operationName }: RequestRecord): string =>
  `${method} ${operationName ?? pathOf(url)}`;

function groupName({ members }: Group): string {
  const names = new Set<string>();
  for (const member of members) {
    names.add(animationName(member));
    if (names.size > MAX_NAMES) break;
  }
  const listed = [...names].slice(0, MAX_NAMES).join(', ');
  return names.size > MAX_NAMES ? `${listed}, …` : listed;
}

export function nameOf(row: Row): string {
  if (row.type === 'group') return groupName(row.item);
  return row.type === 'request' ? requestName(row.item) : animationName(row.item);
}

/** What follows the name, in a quieter voice. */
export function noteOf({ type, item }: Row): string {
  if (type === 'animation') return item.selector;
  if (type === 'request') return item.state === 'failed' ? 'failed' : String(item.status || '');
  const count = `×${item.members.length}`;
  return item.staggerMs ? `${count} stagger ${formatMs(item.staggerMs)}` : `${count} together`;
}

function animationSummary(record: AnimationRecord): string {
  const { iterations, state, easing } = record;
  if (record.scrollDriven) return 'follows the scroll position';
  if (record.canvas) return 'draws to a canvas';
  const times = iterations === 'infinite' ? '∞' : formatNumber(iterations);
  const curve = record.kind === 'script' ? record.fit?.name : easing.replace(/\(.*/s, '');
  return [
    formatMs(record.durationMs) + (iterations === 1 ? '' : ` × ${times}`),
    curve,
    (state === 'paused' || state === 'cancelled') && state,
  ]
    .filter(Boolean)
    .join(' · ');
}

function requestSummary(record: RequestRecord): string {
  if (record.held) return 'held at a breakpoint';
  if (isOpen(record)) return record.state;
  const { startMs, endMs } = requestSpan(record);
  return `${formatMs(endMs - startMs)} · ${record.state === 'failed' ? 'failed' : record.status}`;
}

/** What is written beside the bar. */
export function summaryOf({ type, item }: Row): string {
  if (type === 'animation') return animationSummary(item);
  if (type === 'request') return requestSummary(item);
  const what = item.staggerMs
    ? `${formatMs(item.staggerMs)} apart`
    : formatCount(item.members.length, 'animation');
  const lengthMs = item.endMs - item.startMs;
  return Number.isFinite(lengthMs) ? `${what} · ${formatMs(lengthMs)} in all` : what;
}
