/** The work of each real frame while something moves: script animations, and observations. */

import { safely } from '../../bridge/safely';
import { onceAfter, onceInNextFrame } from '../../bridge/scheduling';
import type { Causes } from '../causes';
import type { Inspection } from '../inspection';
import { recordFrameTimes } from './observations/frame-times';
import { watchHeroes } from './observations/heroes';
import { watchSurroundings } from './observations/surroundings';
import { type Writes, watchWrites } from './script-animations/writes';
import type { Target, Targets } from './targets';

const LOOK_EVERY_MS = 1000;
/** Asking whether 1,000 elements are seen takes Firefox 100 ms, so a crowd is asked in turns. */
const MAX_IN_A_TURN = 50;
/**
 * Asking about even one brings every animation back from Firefox's compositor for a frame. So for
 * each this many that move, the turns are a second further apart, and as much larger.
 */
const MOVING_PER_SECOND_OF_REST = 250;

const isMoving = ({ record }: Target): boolean =>
  record.state === 'running' && !record.scrollDriven;

/** Our frame loop and timer run only while something animates: an idle page stays idle. */
export function watchFrames(inspection: Inspection, targets: Targets, causes: Causes): Writes {
  const { signal } = inspection;
  const frameTimes = recordFrameTimes(inspection);
  const examine = watchSurroundings(inspection);
  const onTransition = watchHeroes(inspection);
  const requestFrame = onceInNextFrame(() => safely(onFrame));
  const lookLater = onceAfter(LOOK_EVERY_MS, () => {
    if (!signal.aborted) safely(() => look(true));
  });
  const writes = watchWrites(inspection, targets, causes, wake);
  let moving: Target[] = [];
  let fresh: Target[] = [];
  let turns = 0;
  let looksSinceTurn = 0;

  function onFrame(): void {
    if (signal.aborted) return;
    frameTimes.noteFrame();
    if (fresh.length > 0) void examine(fresh);
    fresh = [];
    if (writes.tick() || (!inspection.hooks.isPaused() && moving.some(isMoving))) wake();
    else frameTimes.stop();
  }

  function wake(): void {
    frameTimes.start();
    requestFrame();
  }

  /** Also notices an animation that the page has set going again. */
  function look(isInTurns = false): Promise<void> {
    const live = targets.live().filter(({ record }) => !record.scrollDriven);
    moving = live.filter(isMoving);
    if (moving.length > 0) wake();
    if (live.length > 0) lookLater();
    return examine([...(isInTurns ? dueInThisTurn() : moving), ...fresh.splice(0)], true);
  }

  function dueInThisTurn(): Target[] {
    const looksApart = Math.ceil(moving.length / MOVING_PER_SECOND_OF_REST);
    if (++looksSinceTurn < looksApart) return [];
    looksSinceTurn = 0;
    turns++;
    const parts = Math.ceil(moving.length / (MAX_IN_A_TURN * looksApart));
    return moving.filter((_, index) => index % parts === turns % parts);
  }

  targets.onAdd((target) => {
    if (target.record.kind === 'view-transition') onTransition();
    if (target.record.scrollDriven) return;
    moving.push(target);
    fresh.push(target);
    wake();
    lookLater();
  });
  inspection.onSync(look);
  safely(look);
  return writes;
}
