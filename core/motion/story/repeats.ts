/** Folds like motions into one node: a stagger, a view transition's parts, a control's feedback, or a crowd. */

import type { Paced } from '../../base/pace';
import { type Cluster, clustersOf, lastOf } from './clusters';
import { byStart, type Motion, type Repeat } from './nodes';
import { timingOf } from './timing';

export const TOGETHER_MS = 20;
const MIN_REPEATED = 3;
const MAX_STEP_MS = 500;
/** A timer or a script starts each member on a frame, so up to about one late. */
const TIMER_JITTER_MS = 25;

const beginMs = ({ main }: Motion): number => timingOf(main).activeMs;

function staggerOf(cluster: Cluster<Motion>): number | undefined {
  if (cluster.length < MIN_REPEATED) return undefined;
  const begins = Float64Array.from(cluster, beginMs).sort();
  const firstMs = begins[0] as number;
  const stepMs = ((begins.at(-1) as number) - firstMs) / (begins.length - 1);
  const byTimer = lastOf(cluster).startMs - cluster[0].startMs > TOGETHER_MS;
  const byDelay = cluster.some(({ main }) => main.delayMs !== cluster[0].main.delayMs);
  if (stepMs < 1 || !(byTimer || byDelay)) return undefined;
  const slackMs = Math.min(0.4 * stepMs, byTimer ? TIMER_JITTER_MS : 1 + 0.02 * stepMs);
  const even = begins.every((atMs, index) => Math.abs(atMs - firstMs - index * stepMs) <= slackMs);
  return even ? stepMs : undefined;
}

const startsWith = ([first]: Cluster<Motion>, next: Motion): boolean =>
  next.startMs - first.startMs <= TOGETHER_MS;

const follows = (cluster: Cluster<Motion>, next: Motion): boolean =>
  next.startMs - lastOf(cluster).startMs <= MAX_STEP_MS;

/** One that starts as the last one ends is a sequence, or the same element moving again. */
const overlaps = (cluster: Cluster<Motion>, next: Motion): boolean =>
  follows(cluster, next) && next.startMs + TOGETHER_MS < lastOf(cluster).endMs;

const sortOf = ({ main: { documentId, kind, name } }: Motion): string =>
  `${documentId} ${kind} ${name}`;

/** Many things fade, so a crowd must also be one sort of element, which starts from one value. */
function likenessOf(motion: Motion): string {
  const { selector, kind, keyframes } = motion.main;
  const element = selector.slice(selector.lastIndexOf('>') + 1).replace(/\d+/g, '');
  const [from, to] = [keyframes?.[0], keyframes?.at(-1)].map((at) => Number(at?.values.opacity));
  const way = kind === 'css-animation' ? '' : Math.sign((to as number) - (from as number));
  return `${sortOf(motion)} ${element} ${way}`;
}

const CONTROL =
  /^(?:\w+ in )?((?:button|link|tab|menuitem|option|checkbox|radio|switch|textbox|combobox) ".*")$/;

const controlOf = ({ main }: Motion): string => CONTROL.exec(main.label)?.[1] ?? '';

/** Two buttons may have one name, but their parts do not move at one input. */
const isOneControl = (cluster: Cluster<Motion>): boolean =>
  cluster.some((motion) => motion.main.label !== controlOf(motion)) ||
  cluster.every(({ main }) => main.elementId === cluster[0].main.elementId);

/** `motions` share a cause, or have none, and come oldest first. The result is in no order. */
export function* foldRepeats(motions: Motion[]): Paced<(Motion | Repeat)[]> {
  if (motions.length < 2) return motions;
  const repeats: Repeat[] = [];
  const unfolded = (): Motion[] => motions.filter(({ parent }) => parent?.type !== 'repeat');

  function fold(children: Cluster<Motion>, staggerMs?: number, control?: string): void {
    const [{ id, startMs }] = children;
    const repeat: Repeat = {
      type: 'repeat',
      id: `repeat:${id}`,
      startMs,
      endMs: startMs,
      children: children.sort(staggerMs ? (a, b) => beginMs(a) - beginMs(b) : byStart),
      members: children.flatMap(({ members }) => members),
      likely: children.every(({ likely }) => likely),
      staggerMs,
      control,
    };
    for (const motion of children) {
      motion.parent = repeat;
      repeat.endMs = Math.max(repeat.endMs, motion.endMs);
    }
    repeats.push(repeat);
  }

  const heroes = motions.filter(({ main }) => main.kind === 'view-transition');
  for (const cluster of yield* clustersOf(heroes, ({ main }) => `${main.documentId}`, startsWith)) {
    if (cluster.length > 1) fold(cluster);
  }
  for (const continues of [startsWith, overlaps]) {
    for (const cluster of yield* clustersOf(unfolded(), sortOf, continues)) {
      const staggerMs = staggerOf(cluster);
      if (staggerMs) fold(cluster, staggerMs);
    }
  }
  const feedback = unfolded().filter(
    (motion) => motion.main.cause?.kind === 'input' && controlOf(motion),
  );
  for (const cluster of yield* clustersOf(feedback, controlOf, () => true)) {
    if (cluster.length > 1 && isOneControl(cluster))
      fold(cluster, undefined, controlOf(cluster[0]));
  }
  for (const cluster of yield* clustersOf(unfolded(), likenessOf, follows)) {
    if (cluster.length >= MIN_REPEATED) fold(cluster);
  }
  return [...unfolded(), ...repeats];
}
