/** What a row says besides its name. */
import { excerpt } from '../../../core/base/excerpt';
import type { Group } from '../../../core/motion/story/entry';
import { requestSpan } from '../../../core/motion/story/timing';
import { elementName, fateOf, nameOf, waitOf } from '../../../core/motion/story/words';
import { isOpen } from '../../../core/network/requests/kinds';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { formatMs, formatNumber } from '../../kit/format';
import { shortStatus } from '../network/status';
import type { Row } from './rows';

const KINDS: Record<AnimationRecord['kind'], string> = {
  'css-animation': 'CSS animation',
  'css-transition': 'CSS transition',
  'web-animation': 'Web Animation',
  'view-transition': 'View transition',
  smil: 'SMIL animation',
  script: 'Script-driven motion',
};
const MAX_NAMES = 4;
const MAX_READ = 50;
const MAX_TITLE_CHARS = 100;
/** As Emotion, Svelte 4 and MUI's themes make them. */
const GENERATED_NAME = /^(animation-\w{5,7}|__svelte_\w+)$/;

export const kindOf = (record: AnimationRecord): string =>
  record.canvas ? 'Canvas frame loop' : KINDS[record.kind];

/** A moment on the axis, to the millisecond. */
export const formatMoment = (atMs: number): string => `${(atMs / 1000).toFixed(3)} s`;

export const animationName = (record: AnimationRecord): string =>
  record.name.replace(GENERATED_NAME, '') || record.properties.join(', ') || kindOf(record);

/** With its element, for a place where it has no row. */
export const animationTitle = (record: AnimationRecord): string =>
  excerpt(`${animationName(record)} on ${record.label || record.selector}`, MAX_TITLE_CHARS);

function listOf<Item>(items: readonly Item[], name: (item: Item) => string): string {
  const names = [...new Set(items.slice(0, MAX_READ).map(name))];
  return [...names.slice(0, MAX_NAMES), ...(names.length > MAX_NAMES ? ['…'] : [])].join(', ');
}

function recordsNote(members: AnimationRecord[]): string {
  const component = members[0]?.component;
  const names = listOf(members, animationName);
  const isShared = members.slice(0, MAX_READ).every((member) => member.component === component);
  return component && isShared ? `<${component}> ${names}` : names;
}

/** A fold says what is in it. */
function groupNote(group: Group, unfolded: boolean | undefined): string {
  if (group.type === 'repeat') {
    if (!group.control) return recordsNote(group.members);
    return listOf(group.members, (at) => /^(\w+) in /.exec(at.label)?.[1] ?? animationName(at));
  }
  if (unfolded !== false) return '';
  if (group.type === 'hovers') {
    return listOf(group.entries, (entry) => nameOf(entry).replace('Hover over ', ''));
  }
  if (group.type !== 'loops') return `→ ${listOf(group.entries, nameOf)}`;
  return listOf(group.entries, (entry) =>
    entry.type === 'motion' ? elementName(entry.main) : nameOf(entry),
  );
}

/** What follows the name, in a quieter voice. */
export function noteOf(row: Row): string {
  if (row.type === 'animation') return recordsNote(row.entry.members);
  if (row.type === 'group') return groupNote(row.item, row.unfolded);
  return isOpen(row.item) && row.item.status === 0 ? '' : shortStatus(row.item);
}

type CurveNamer = (record: AnimationRecord) => string | undefined;

function animationSummary(record: AnimationRecord, curveName: CurveNamer): string {
  const { iterations } = record;
  if (record.scrollDriven) return 'follows the scroll position';
  if (record.canvas) return 'draws to a canvas';
  const times = iterations === 'infinite' ? '∞' : formatNumber(iterations);
  const length = formatMs(record.durationMs) + (iterations === 1 ? '' : ` × ${times}`);
  return [length, curveName(record), fateOf(record)].filter(Boolean).join(' · ');
}

function requestSummary(record: RequestRecord): string {
  if (record.held) return 'held at a breakpoint';
  if (isOpen(record)) return record.imported ? 'unfinished' : record.state;
  const { startMs, endMs } = requestSpan(record);
  return `${formatMs(endMs - startMs)} · ${shortStatus(record)}`;
}

function groupSummary(group: Group, curveName: CurveNamer): string {
  if (group.type === 'interaction') return waitOf(group);
  if (group.type !== 'repeat') return '';
  const lengthMs = group.endMs - group.startMs;
  const main = group.entries[0]?.main;
  return [
    Number.isFinite(lengthMs) ? `${formatMs(lengthMs)} in all` : 'running',
    group.staggerMs && `stagger ${formatMs(group.staggerMs)}`,
    main && !main.canvas && !group.control && curveName(main),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** What is written beside the bar. */
export function summaryOf({ type, item }: Row, curveName: CurveNamer): string {
  if (type === 'animation') return animationSummary(item, curveName);
  return type === 'request' ? requestSummary(item) : groupSummary(item, curveName);
}
