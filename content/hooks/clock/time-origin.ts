/**
 * `timeOrigin + now()` is how a page and its workers name one moment, and most workers keep real
 * time. So the origin takes up the time that we have held back: always on a page that has such a
 * worker, and at normal speed on any page whose date is not fixed. On the rest it stands still,
 * and the sum slows with the page. A slowed worker goes by its page's rule.
 */
import type { PageClock } from '../../../core/motion/clock/page-clock';
import { realTimeMs, realTimeOriginMs } from '../../bridge/natives';
import { patchConstructor, patchGetter } from '../patch';
import type { ClockStart } from './start';

export interface TimeOrigin {
  /** Set it when a worker turns out to keep real time. */
  hasRealWorker: boolean;
  /** The real date, more finely than `Date` gives it. */
  realMomentMs(): number;
  /** The page's `timeOrigin + now()`. */
  momentMs(): number;
  /** After a change of rate. */
  update(): void;
}

/** `firstMomentMs` gives what the sum starts at, where that is not the real date less the lag. */
export function patchTimeOrigin(
  signal: AbortSignal,
  clock: PageClock,
  { dateLagMs = 0, isDateFixed }: ClockStart,
  firstMomentMs?: number,
): TimeOrigin {
  let realOriginMs = realTimeOriginMs();
  // Rounded, lest a steady origin waver with the last digit of a difference.
  const takingUpLagMs = (): number => realOriginMs + Math.round(clock.lagMs() * 10) / 10;
  let originMs =
    firstMomentMs === undefined ? takingUpLagMs() - dateLagMs : firstMomentMs - clock.nowMs();

  function read(): number {
    if (origin.hasRealWorker || (clock.rate === 1 && !isDateFixed)) originMs = takingUpLagMs();
    return originMs;
  }

  const origin: TimeOrigin = {
    hasRealWorker: false,
    realMomentMs: () => realOriginMs + realTimeMs(),
    momentMs: () => read() + clock.nowMs(),
    update: read,
  };
  patchGetter(signal, Performance.prototype, 'timeOrigin', (exactMs) => {
    realOriginMs = exactMs;
    return read();
  });
  patchConstructor(signal, window, 'SharedWorker', (construct) => {
    origin.hasRealWorker = true;
    return construct();
  });
  return origin;
}
