/** What the clock's buttons and keys do. */
import type { Signal } from '@preact/signals';
import { type ClockControls, NORMAL_SPEED } from '../../../core/protocol/setting';
import type { Store } from '../../state/store';
import { filmingOf } from '../film/filming';

/** What the "[" and "]" keys walk through. */
const LADDER = [0.1, 0.25, 0.5, 1, 2, 3, 5, 10, 20, 50, 100];

export const controlsOf = (store: Store): ClockControls =>
  (store.ended.value ? undefined : store.state.value?.setting) ?? NORMAL_SPEED;

/** A step that is under way, in page time. */
export interface Stepping {
  doneMs: number;
  totalMs: number;
  /** The rest is taken at once, with one frame at its end. */
  skipping?: boolean;
}

/** Unsetting it stops the step. */
export const steppingOf = (store: Store): Signal<Stepping | undefined> =>
  store.remember<Stepping | undefined>('clock.stepping', undefined);

export function setClock(store: Store, controls: Partial<ClockControls>): Promise<boolean> {
  if (controls.paused === false) {
    steppingOf(store).value = undefined;
    const filming = filmingOf(store).value;
    if (filming?.phase !== 'armed') filming?.cancel();
  }
  return store.send({ type: 'setClock', controls });
}

export const flip = (
  store: Store,
  control: 'paused' | 'pauseOnAnimation' | 'holdFrames',
): Promise<boolean> => setClock(store, { [control]: !controlsOf(store)[control] });

export function shiftDilation(store: Store, way: 'slower' | 'faster'): void {
  const now = controlsOf(store).dilation;
  const dilation =
    way === 'slower' ? LADDER.find((rung) => rung > now) : LADDER.findLast((rung) => rung < now);
  if (dilation) setClock(store, { dilation });
}
