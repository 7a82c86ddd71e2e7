/** One motion for each element and moment, however many properties the browser lists. */

import { isDue, type Paced } from '../../base/pace';
import type { AnimationRecord } from '../../protocol/records/animation';
import { type Cluster, clustersOf } from './clusters';
import type { Motion } from './nodes';
import { timingOf } from './timing';

/** A script's writes and the transitions that they start may be a few frames apart. */
const MOMENT_MS = 50;
const MAX_COMPARED_CHARS = 200;

/** Svelte plays one of these before each transition, only to hear it finish. */
const isInstant = ({ kind, durationMs, scrollDriven }: AnimationRecord): boolean =>
  durationMs === 0 && !scrollDriven && (kind === 'web-animation' || kind === 'css-animation');

const settled = (value: string | undefined): string | undefined =>
  value?.replace(/^(scale\(1(, 1)?\)|translate\w*\((0(px|%)?,? ?)+\))$/, 'none');

/** MUI ends an entrance by going from `scale(1)` to `none`, and Svelte holds still through a delay. */
function changesNothing({ kind, keyframes = [], properties }: AnimationRecord): boolean {
  const [from, to] = keyframes;
  if (kind !== 'css-transition' && kind !== 'web-animation') return false;
  if (keyframes.length !== 2 || from?.offset !== 0 || to?.offset !== 1) return false;
  return (
    properties.length > 0 &&
    properties.every((name) => {
      const value = from.values[name];
      // A long value is cut short in the record, so it may differ where that cannot be seen.
      return (
        value && value.length < MAX_COMPARED_CHARS && settled(value) === settled(to.values[name])
      );
    })
  );
}

function elementKeyOf({ documentId, elementId, selector, iterations }: AnimationRecord): string {
  const element = elementId === undefined ? selector : elementId + (selector.split('::')[1] ?? '');
  return `${documentId} ${iterations === 'infinite'} ${element}`;
}

/** An old recording has only selectors, which siblings share. No element runs one name twice. */
const joins = (cluster: Cluster<AnimationRecord>, next: AnimationRecord): boolean =>
  next.startMs - cluster[0].startMs <= MOMENT_MS &&
  (next.elementId !== undefined || cluster.every(({ name }) => name !== next.name));

export function motionOf(members: Cluster<AnimationRecord>): Motion {
  let [main] = members;
  const { id, startMs } = main;
  let { endMs } = timingOf(main);
  for (const member of members.slice(1)) {
    const memberEndMs = timingOf(member).endMs;
    if (memberEndMs > endMs) [main, endMs] = [member, memberEndMs];
  }
  return { type: 'motion', id, startMs, endMs, members, main };
}

export function* motionsOf(animations: readonly AnimationRecord[]): Paced<Motion[]> {
  const moving = animations.filter((record) => !isInstant(record) && !changesNothing(record));
  const motions: Motion[] = [];
  for (const cluster of yield* clustersOf(moving, elementKeyOf, joins)) {
    motions.push(motionOf(cluster));
    if (isDue()) yield;
  }
  return motions;
}
