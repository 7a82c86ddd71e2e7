/** Turns a log into its tree of entries. Nothing is grouped for having started at the same time. */

import { append } from '../../base/maps';
import { isDue, type Paced } from '../../base/pace';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { Records } from '../../protocol/records/tables';
import {
  byStart,
  type Call,
  type Entry,
  type Group,
  isHover,
  type Motion,
  type Step,
} from './entry';
import { adopt, asideOf, interactionOf } from './headings';
import { loopsAmong } from './loops';
import { motionsOf } from './motions';
import { createPlacer, inputKey, LOAD_PREFIX, REQUEST_PREFIX } from './places';
import { foldRepeats } from './repeats';
import { runsOf } from './runs';
import { requestSpan } from './timing';

/** Each table oldest first. */
export type Log = {
  readonly [T in 'animations' | 'requests' | 'inputs' | 'navigations']: readonly Records[T][];
};

export interface Outline {
  /** The top of the tree, oldest first. */
  entries: Entry[];
  /** By the id of any member. */
  motions: Map<string, Motion>;
  calls: Map<string, Call>;
  groups: Map<string, Group>;
}

const MIN_HOVERS = 3;
const NONE: readonly Entry[] = [];

export const emptyOutline = (): Outline => ({
  entries: [],
  motions: new Map(),
  calls: new Map(),
  groups: new Map(),
});

/** Every request and motion, by the key of what it goes under. */
function* placeSteps(log: Log, { calls, motions }: Outline): Paced<Map<string, Step[]>> {
  const animations = new Map<string, AnimationRecord>();
  const inputIds = new Set(log.inputs.map(({ id }) => id));
  for (const request of log.requests) {
    const { id } = request;
    const { startMs, endMs } = requestSpan(request);
    calls.set(id, { type: 'request', id, request, entries: NONE, startMs, endMs, likely: false });
    if (isDue()) yield;
  }
  for (const record of log.animations) {
    animations.set(record.id, record);
    if (isDue()) yield;
  }
  const placeOf = createPlacer({
    hasInput: (id) => inputIds.has(id),
    request: (id) => calls.get(id)?.request,
    animation: (id) => animations.get(id),
  });

  const steps = new Map<string, Step[]>();
  for (const call of calls.values()) {
    const { under, likely } = placeOf(call.request);
    call.likely = likely;
    append(steps, under, call);
    if (isDue()) yield;
  }
  for (const motion of yield* motionsOf(log.animations)) {
    // A script's run may know no cause, where the transition beside it does.
    const causes = motion.members.map(placeOf).filter(({ under }) => under);
    const { under = '', likely } = causes.find((place) => !place.likely) ?? causes[0] ?? {};
    motion.likely = likely;
    append(steps, under, motion);
    for (const { id } of motion.members) motions.set(id, motion);
    if (isDue()) yield;
  }
  return steps;
}

export function* outlineOf(log: Log): Paced<Outline> {
  const outline = emptyOutline();
  const steps = yield* placeSteps(log, outline);

  function listed<Listed extends Group>(group: Listed): Listed {
    outline.groups.set(group.id, group);
    return group;
  }

  function* arrange(siblings: readonly Step[]): Paced<Entry[]> {
    if (isDue()) yield;
    if (siblings.length < 2) return [...siblings];
    const entries: Entry[] = siblings.filter(({ type }) => type === 'request');
    for (const entry of yield* foldRepeats(siblings.filter((step) => step.type === 'motion'))) {
      entries.push(entry.type === 'repeat' ? listed(entry) : entry);
    }
    return entries.sort(byStart);
  }

  for (const [key, effects] of steps) {
    const call =
      key.startsWith(REQUEST_PREFIX) && outline.calls.get(key.slice(REQUEST_PREFIX.length));
    if (!call) continue;
    call.entries = yield* arrange(effects);
    adopt(call, call.entries);
  }

  const loops = new Map<string, Step[]>();
  function* withoutLoops(siblings: Step[]): Paced<Step[]> {
    const found = yield* loopsAmong(siblings);
    for (const step of found) {
      append(loops, `${(step.type === 'motion' ? step.main : step.request).documentId}`, step);
    }
    return found.size > 0 ? siblings.filter((step) => !found.has(step)) : siblings;
  }

  const top: Entry[] = [];
  for (const input of log.inputs) {
    const key = inputKey(input.id);
    const effects = steps.get(key) ?? [];
    top.push(listed(yield* interactionOf(key, input.startMs, yield* arrange(effects), input)));
  }
  const loadsMs = new Map(log.navigations.map((at) => [LOAD_PREFIX + at.documentId, at.startMs]));
  for (const [key, effects] of steps) {
    if (!key.startsWith(LOAD_PREFIX)) continue;
    const entries = yield* arrange(yield* withoutLoops(effects));
    if (!entries[0]) continue;
    const startMs = Math.min(entries[0].startMs, loadsMs.get(key) ?? Infinity);
    top.push(listed(yield* interactionOf(key, startMs, entries)));
  }
  const uncaused = yield* arrange(yield* withoutLoops(steps.get('') ?? []));
  for (const [key, found] of loops) {
    top.push(listed(yield* asideOf('loops', key, yield* arrange(found.sort(byStart)))));
  }

  const bothHover = ([first]: Entry[], next: Entry): boolean =>
    isHover(next) && isHover(first as Entry);
  for (const run of yield* runsOf(top.concat(uncaused).sort(byStart), () => '', bothHover)) {
    if (run.length < MIN_HOVERS) outline.entries.push(...run);
    else outline.entries.push(listed(yield* asideOf('hovers', run[0].id, run)));
    if (isDue()) yield;
  }
  return outline;
}
