/** Turns a log into its tree of children. Nothing is grouped for having started at the same time. */

import { append } from '../../base/maps';
import { isDue, type Paced } from '../../base/pace';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { Records } from '../../protocol/records/tables';
import { clustersOf } from './clusters';
import { adopt, asideOf, interactionOf } from './headings';
import { loopsAmong } from './loops';
import { motionsOf } from './motions';
import {
  byStart,
  type Group,
  isHover,
  type Motion,
  type RecordNode,
  type RequestNode,
  type StoryNode,
} from './nodes';
import { createPlacer, inputKey, LOAD_PREFIX, REQUEST_PREFIX } from './places';
import { foldRepeats } from './repeats';
import { requestSpan } from './timing';

/** Each table oldest first. */
export type StoryRecords = {
  readonly [T in 'animations' | 'requests' | 'inputs' | 'navigations']: readonly Records[T][];
};

export interface Story {
  /** The top of the tree, oldest first. */
  children: StoryNode[];
  /** By the id of any member. */
  motions: Map<string, Motion>;
  requests: Map<string, RequestNode>;
  groups: Map<string, Group>;
}

const MIN_HOVERS = 3;
const NONE: readonly StoryNode[] = [];

export const emptyStory = (): Story => ({
  children: [],
  motions: new Map(),
  requests: new Map(),
  groups: new Map(),
});

/** Every request and motion, by the key of what it goes under. */
function* placeRecords(
  log: StoryRecords,
  { requests, motions }: Story,
): Paced<Map<string, RecordNode[]>> {
  const animations = new Map<string, AnimationRecord>();
  const inputIds = new Set(log.inputs.map(({ id }) => id));
  for (const request of log.requests) {
    const { id } = request;
    const { startMs, endMs } = requestSpan(request);
    requests.set(id, {
      type: 'request',
      id,
      request,
      children: NONE,
      startMs,
      endMs,
      likely: false,
    });
    if (isDue()) yield;
  }
  for (const record of log.animations) {
    animations.set(record.id, record);
    if (isDue()) yield;
  }
  const placeOf = createPlacer({
    hasInput: (id) => inputIds.has(id),
    request: (id) => requests.get(id)?.request,
    animation: (id) => animations.get(id),
  });

  const nodes = new Map<string, RecordNode[]>();
  for (const node of requests.values()) {
    const { under, likely } = placeOf(node.request);
    node.likely = likely;
    append(nodes, under, node);
    if (isDue()) yield;
  }
  for (const motion of yield* motionsOf(log.animations)) {
    // A script's run may know no cause, where the transition beside it does.
    const causes = motion.members.map(placeOf).filter(({ under }) => under);
    const { under = '', likely } = causes.find((place) => !place.likely) ?? causes[0] ?? {};
    motion.likely = likely;
    append(nodes, under, motion);
    for (const { id } of motion.members) motions.set(id, motion);
    if (isDue()) yield;
  }
  return nodes;
}

export function* storyOf(log: StoryRecords): Paced<Story> {
  const story = emptyStory();
  const nodes = yield* placeRecords(log, story);

  function listed<Listed extends Group>(group: Listed): Listed {
    story.groups.set(group.id, group);
    return group;
  }

  function* arrange(siblings: readonly RecordNode[]): Paced<StoryNode[]> {
    if (isDue()) yield;
    if (siblings.length < 2) return [...siblings];
    const children: StoryNode[] = siblings.filter(({ type }) => type === 'request');
    for (const node of yield* foldRepeats(siblings.filter((node) => node.type === 'motion'))) {
      children.push(node.type === 'repeat' ? listed(node) : node);
    }
    return children.sort(byStart);
  }

  for (const [key, effects] of nodes) {
    const node =
      key.startsWith(REQUEST_PREFIX) && story.requests.get(key.slice(REQUEST_PREFIX.length));
    if (!node) continue;
    node.children = yield* arrange(effects);
    adopt(node, node.children);
  }

  const loops = new Map<string, RecordNode[]>();
  function* withoutLoops(siblings: RecordNode[]): Paced<RecordNode[]> {
    const found = yield* loopsAmong(siblings);
    for (const node of found) {
      append(loops, `${(node.type === 'motion' ? node.main : node.request).documentId}`, node);
    }
    return found.size > 0 ? siblings.filter((node) => !found.has(node)) : siblings;
  }

  const top: StoryNode[] = [];
  for (const input of log.inputs) {
    const key = inputKey(input.id);
    const effects = nodes.get(key) ?? [];
    top.push(listed(yield* interactionOf(key, input.startMs, yield* arrange(effects), input)));
  }
  const loadsMs = new Map(log.navigations.map((at) => [LOAD_PREFIX + at.documentId, at.startMs]));
  for (const [key, effects] of nodes) {
    if (!key.startsWith(LOAD_PREFIX)) continue;
    const children = yield* arrange(yield* withoutLoops(effects));
    if (!children[0]) continue;
    const startMs = Math.min(children[0].startMs, loadsMs.get(key) ?? Infinity);
    top.push(listed(yield* interactionOf(key, startMs, children)));
  }
  const uncaused = yield* arrange(yield* withoutLoops(nodes.get('') ?? []));
  for (const [key, found] of loops) {
    top.push(listed(yield* asideOf('loops', key, yield* arrange(found.sort(byStart)))));
  }

  const bothHover = ([first]: StoryNode[], next: StoryNode): boolean =>
    isHover(next) && isHover(first as StoryNode);
  for (const cluster of yield* clustersOf(
    top.concat(uncaused).sort(byStart),
    () => '',
    bothHover,
  )) {
    if (cluster.length < MIN_HOVERS) story.children.push(...cluster);
    else story.children.push(listed(yield* asideOf('hovers', cluster[0].id, cluster)));
    if (isDue()) yield;
  }
  return story;
}
