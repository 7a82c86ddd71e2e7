/** Folds like motions into one entry: a stagger, a view transition's parts, a control's feedback, or a crowd. */

import type { Paced } from '../../base/pace';
import { byStart, type Motion, type Repeat } from './entry';
import { lastOf, type Run, runsOf } from './runs';
import { timingOf } from './timing';

export const TOGETHER_MS = 20;
const MIN_REPEATED = 3;
const MAX_STEP_MS = 500;
/** A timer or a script starts each member on a frame, so up to about one late. */
const TIMER_JITTER_MS = 25;

const beginMs = ({ main }: Motion): number => timingOf(main).activeMs;

function staggerOf(run: Run<Motion>): number | undefined {
  if (run.length < MIN_REPEATED) return undefined;
  const begins = Float64Array.from(run, beginMs).sort();
  const firstMs = begins[0] as number;
  const stepMs = ((begins.at(-1) as number) - firstMs) / (begins.length - 1);
  const byTimer = lastOf(run).startMs - run[0].startMs > TOGETHER_MS;
  const byDelay = run.some(({ main }) => main.delayMs !== run[0].main.delayMs);
  if (stepMs < 1 || !(byTimer || byDelay)) return undefined;
  const slackMs = Math.min(0.4 * stepMs, byTimer ? TIMER_JITTER_MS : 1 + 0.02 * stepMs);
  const even = begins.every((atMs, index) => Math.abs(atMs - firstMs - index * stepMs) <= slackMs);
  return even ? stepMs : undefined;
}

const startsWith = ([first]: Run<Motion>, next: Motion): boolean =>
  next.startMs - first.startMs <= TOGETHER_MS;

const follows = (run: Run<Motion>, next: Motion): boolean =>
  next.startMs - lastOf(run).startMs <= MAX_STEP_MS;

/** One that starts as the last one ends is a sequence, or the same element moving again. */
const overlaps = (run: Run<Motion>, next: Motion): boolean =>
  follows(run, next) && next.startMs + TOGETHER_MS < lastOf(run).endMs;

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
const isOneControl = (run: Run<Motion>): boolean =>
  run.some((motion) => motion.main.label !== controlOf(motion)) ||
  run.every(({ main }) => main.elementId === run[0].main.elementId);

/** `motions` share a cause, or have none, and come oldest first. The result is in no order. */
export function* foldRepeats(motions: Motion[]): Paced<(Motion | Repeat)[]> {
  if (motions.length < 2) return motions;
  const repeats: Repeat[] = [];
  const unfolded = (): Motion[] => motions.filter(({ parent }) => parent?.type !== 'repeat');

  function fold(entries: Run<Motion>, staggerMs?: number, control?: string): void {
    const [{ id, startMs }] = entries;
    const repeat: Repeat = {
      type: 'repeat',
      id: `repeat:${id}`,
      startMs,
      endMs: startMs,
      entries: entries.sort(staggerMs ? (a, b) => beginMs(a) - beginMs(b) : byStart),
      members: entries.flatMap(({ members }) => members),
      likely: entries.every(({ likely }) => likely),
      staggerMs,
      control,
    };
    for (const motion of entries) {
      motion.parent = repeat;
      repeat.endMs = Math.max(repeat.endMs, motion.endMs);
    }
    repeats.push(repeat);
  }

  const heroes = motions.filter(({ main }) => main.kind === 'view-transition');
  for (const run of yield* runsOf(heroes, ({ main }) => `${main.documentId}`, startsWith)) {
    if (run.length > 1) fold(run);
  }
  for (const continues of [startsWith, overlaps]) {
    for (const run of yield* runsOf(unfolded(), sortOf, continues)) {
      const staggerMs = staggerOf(run);
      if (staggerMs) fold(run, staggerMs);
    }
  }
  const feedback = unfolded().filter(
    (motion) => motion.main.cause?.kind === 'input' && controlOf(motion),
  );
  for (const run of yield* runsOf(feedback, controlOf, () => true)) {
    if (run.length > 1 && isOneControl(run)) fold(run, undefined, controlOf(run[0]));
  }
  for (const run of yield* runsOf(unfolded(), likenessOf, follows)) {
    if (run.length >= MIN_REPEATED) fold(run);
  }
  return [...unfolded(), ...repeats];
}
