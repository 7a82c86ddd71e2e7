/**
 * A step draws a frame every 1/60 s on its way, as running would: react-spring, GSAP and others
 * take a longer gap for lag, and skip most of it. So a long step is long in real time too, and goes
 * to the page in stretches, between which it can be stopped.
 */
import type { Store } from '../../state/store';
import { controlsOf, setClock, steppingOf } from './actions';

/** A hair over 1/60 s, or rounding would end a stretch with an extra frame of no length. */
const STEP_FRAME_MS = 16.666667;
/** A whole number of frames. */
const STRETCH_MS = 250;

/** The stores whose step is being sent. One that was stopped may still wait for its last stretch. */
const sending = new WeakSet<Store>();

async function sendStretches(store: Store): Promise<void> {
  const stepping = steppingOf(store);
  while (stepping.value && controlsOf(store).paused) {
    const { doneMs, totalMs, skipping } = stepping.value;
    if (doneMs >= totalMs) return;
    const toMs = skipping ? totalMs : Math.min(totalMs, doneMs + STRETCH_MS);
    stepping.value = { doneMs: toMs, totalMs };
    const frameMs = skipping ? undefined : STEP_FRAME_MS;
    if (!(await store.send({ type: 'step', ms: toMs - doneMs, frameMs }))) return;
  }
}

/** A running page is paused first. A step that is under way gets longer by `ms`. */
export async function step(store: Store, ms: number): Promise<void> {
  if (!controlsOf(store).paused && !(await setClock(store, { paused: true }))) return;
  const stepping = steppingOf(store);
  const underWay = stepping.value ?? { doneMs: 0, totalMs: 0 };
  stepping.value = { ...underWay, totalMs: underWay.totalMs + ms };
  if (sending.has(store)) return;
  sending.add(store);
  await sendStretches(store);
  sending.delete(store);
  stepping.value = undefined;
}
