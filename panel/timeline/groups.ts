/**
 * Which animations belong together. Like animations that begin at even steps are a stagger,
 * whether delays or timers space them. Of the rest, those that start in one frame are a group.
 */
import type { AnimationRecord } from '../../core/records/animation';
import { ITEMS_PER_YIELD, type SlicedWork, withStandIn } from '../kit/use-sliced';
import { type Span, timingOf } from './timing';

export interface Group extends Span {
  /** Its first member's. */
  id: string;
  /** One alone is a group too, and gets no heading. */
  members: AnimationRecord[];
  staggerMs?: number;
}

export interface Grouping {
  /** Oldest first. */
  groups: Group[];
  byAnimationId: Map<string, Group>;
}

const TOGETHER_MS = 20;
const MIN_STAGGERED = 3;
const MAX_TIMER_STEP_MS = 500;
/** A timer or a script starts each member on a frame, so up to about one late. */
const TIMER_JITTER_MS = 25;

const beginMs = (record: AnimationRecord): number => timingOf(record).activeMs;

function staggerOf(members: AnimationRecord[]): number | undefined {
  if (members.length < MIN_STAGGERED) return undefined;
  const begins = Float64Array.from(members, beginMs).sort();
  const firstMs = begins[0] as number;
  const stepMs = ((begins.at(-1) as number) - firstMs) / (begins.length - 1);
  const byTimer = (members.at(-1)?.startMs ?? 0) - (members[0]?.startMs ?? 0) > TOGETHER_MS;
  const byDelay = members.some(({ delayMs }) => delayMs !== members[0]?.delayMs);
  if (stepMs < 1 || !(byTimer || byDelay)) return undefined;
  const slackMs = Math.min(0.4 * stepMs, byTimer ? TIMER_JITTER_MS : 1 + 0.02 * stepMs);
  const even = begins.every((atMs, index) => Math.abs(atMs - firstMs - index * stepMs) <= slackMs);
  return even ? stepMs : undefined;
}

/** Cuts the records of each key into runs, for as long as `continues` holds. */
function* runsOf(
  records: readonly AnimationRecord[],
  keyOf: (record: AnimationRecord) => string | undefined,
  continues: (run: AnimationRecord[], next: AnimationRecord) => boolean,
): Generator<void, AnimationRecord[][]> {
  const runs: AnimationRecord[][] = [];
  const open = new Map<string | undefined, AnimationRecord[]>();
  for (const [index, record] of records.entries()) {
    const key = keyOf(record);
    const run = open.get(key);
    if (run && continues(run, record)) {
      run.push(record);
    } else {
      const fresh = [record];
      open.set(key, fresh);
      runs.push(fresh);
    }
    if ((index + 1) % ITEMS_PER_YIELD === 0) yield;
  }
  return runs;
}

const startsWith = ([first]: AnimationRecord[], next: AnimationRecord): boolean =>
  next.startMs - (first as AnimationRecord).startMs <= TOGETHER_MS;

/** One that starts as the last one ends is a sequence, or the same element moving again. */
function overlaps(run: AnimationRecord[], next: AnimationRecord): boolean {
  const last = run.at(-1) as AnimationRecord;
  return (
    next.startMs - last.startMs <= MAX_TIMER_STEP_MS &&
    next.startMs + TOGETHER_MS < timingOf(last).endMs
  );
}

const likenessOf = ({ documentId, kind, name }: AnimationRecord): string =>
  `${documentId} ${kind} ${name}`;

function* findGroups(animations: readonly AnimationRecord[]): Generator<void, Grouping> {
  const groups: Group[] = [];
  const byAnimationId = new Map<string, Group>();
  const ungrouped = (): AnimationRecord[] => animations.filter(({ id }) => !byAnimationId.has(id));

  function add(members: AnimationRecord[], staggerMs?: number): void {
    const { id, startMs } = members[0] as AnimationRecord;
    const group = { id, startMs, endMs: startMs, members, staggerMs };
    if (staggerMs) members.sort((a, b) => beginMs(a) - beginMs(b));
    groups.push(group);
    for (const member of members) {
      group.endMs = Math.max(group.endMs, timingOf(member).endMs);
      byAnimationId.set(member.id, group);
    }
  }

  for (const continues of [startsWith, overlaps]) {
    for (const run of yield* runsOf(ungrouped(), likenessOf, continues)) {
      const staggerMs = staggerOf(run);
      if (staggerMs) add(run, staggerMs);
    }
  }
  for (const run of yield* runsOf(ungrouped(), (record) => record.documentId, startsWith)) add(run);
  return { groups: groups.sort((a, b) => a.startMs - b.startMs), byAnimationId };
}

export const groupAnimations: SlicedWork<readonly AnimationRecord[], Grouping> = (animations) =>
  withStandIn(findGroups(animations), { groups: [], byAnimationId: new Map() });
