/** The work of each real frame while something moves: script animations, and observations. */

import { requestRealFrame, setRealTimeout } from '../bridge/real-timers';
import { safely } from '../bridge/safely';
import type { Causes } from './causes';
import type { Inspection } from './inspection';
import { recordFrameTimes } from './observations/frame-times';
import { watchHeroes } from './observations/heroes';
import { watchSurroundings } from './observations/surroundings';
import { type Writes, watchWrites } from './script-animations/writes';
import type { Target, Targets } from './targets';

const LOOK_EVERY_MS = 1000;

const isMoving = ({ record }: Target): boolean =>
  record.state === 'running' && !record.scrollDriven;

/** Our frame loop and timer run only while something animates: an idle page stays idle. */
export function watchFrames(inspection: Inspection, targets: Targets, causes: Causes): Writes {
  const { signal } = inspection;
  const frameTimes = recordFrameTimes(inspection);
  const examine = watchSurroundings(inspection);
  const onTransition = watchHeroes(inspection);
  const writes = watchWrites(inspection, targets, causes, wake);
  let moving: Target[] = [];
  let fresh: Target[] = [];
  let looping = false;
  let lookDue = false;

  function onFrame(): void {
    looping = false;
    if (signal.aborted) return;
    frameTimes.noteFrame();
    if (fresh.length > 0) void examine(fresh);
    fresh = [];
    if (writes.tick() || (!inspection.hooks.isPaused() && moving.some(isMoving))) wake();
    else frameTimes.stop();
  }

  function wake(): void {
    frameTimes.start();
    if (!looping) requestRealFrame(() => safely(onFrame));
    looping = true;
  }

  /** Also notices an animation that the page has set going again. */
  function look(): Promise<void> {
    const live = targets.live().filter(({ record }) => !record.scrollDriven);
    moving = live.filter(isMoving);
    if (moving.length > 0) wake();
    if (live.length > 0) lookLater();
    return examine([...moving, ...fresh.splice(0)], true);
  }

  function lookLater(): void {
    if (lookDue) return;
    lookDue = true;
    setRealTimeout(() => {
      lookDue = false;
      if (!signal.aborted) safely(look);
    }, LOOK_EVERY_MS);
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
