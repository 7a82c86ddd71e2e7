/**
 * `timeOrigin + now()` is how a page and its workers name one moment, and workers keep real time.
 * So the origin takes up the time that we have held back: always on a page that has a worker, and
 * on any page at normal speed. On the rest it stands still, and the sum slows with the page.
 */
import type { PageClock } from '../../../core/clock/page-clock';
import { patchConstructor, patchGetter, patchMethod } from '../patch';

/** `dateLagMs` is how far the document's `Date` was behind at its start. */
export function patchTimeOrigin(signal: AbortSignal, clock: PageClock, dateLagMs: number): void {
  let shiftMs = -dateLagMs;
  let hasWorker = false;
  const noteWorker = <T>(proceed: () => T): T => {
    hasWorker = true;
    return proceed();
  };

  for (const name of ['Worker', 'SharedWorker'] as const)
    patchConstructor(signal, window, name, noteWorker);
  // One that was made before we came shows itself when the page talks to it.
  patchMethod(signal, Worker.prototype, 'postMessage', noteWorker);
  patchGetter(signal, Performance.prototype, 'timeOrigin', (originMs) => {
    // Rounded, lest a steady origin waver with the last digit of a difference.
    if (hasWorker || clock.rate === 1) shiftMs = Math.round(clock.lagMs() * 10) / 10;
    return originMs + shiftMs;
  });
}
