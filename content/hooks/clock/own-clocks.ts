/** A `Date` or `performance.now` that the page put in place before we came. */
import { realTimeMs } from '../../bridge/natives';

const TRIAL_MS = 5;
/** Both clocks may be rounded. */
const ROUNDING_MS = 2;

const verdicts = new WeakMap<object, boolean>();

/**
 * Whether that clock keeps pace with real time, and so is ours to slow. A fake one moves only when
 * its page says. To tell, it is read twice, a moment apart, the first time that this is asked.
 */
export function keepsRealTime(ownClock: object, readMs: () => number): boolean {
  const known = verdicts.get(ownClock);
  if (known !== undefined) return known;
  const earliestMs = realTimeMs();
  const firstMs = readMs();
  const untilMs = realTimeMs() + TRIAL_MS;
  while (realTimeMs() < untilMs);
  const passedMs = readMs() - firstMs;
  const verdict =
    passedMs >= TRIAL_MS - ROUNDING_MS && passedMs <= realTimeMs() - earliestMs + ROUNDING_MS;
  verdicts.set(ownClock, verdict);
  return verdict;
}
