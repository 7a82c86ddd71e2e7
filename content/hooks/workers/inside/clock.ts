/** A worker's clock: the page's own parts, set and moved by its parent. */
import { realTimeMs } from '../../../bridge/natives';
import { installFrames } from '../../clock/frames';
import { installReadings } from '../../clock/readings';
import { type ClockStart, startClock } from '../../clock/start';
import { createRunner } from '../../clock/step';
import { patchTimeOrigin } from '../../clock/time-origin';
import { installTimers } from '../../clock/timers';
import { installWorkers } from '..';
import type { FromWorker, Pace, ToWorker, WorkerStart } from '../messages';

/** Returns what carries out the parent's orders, which must come one at a time. */
export function installWorkerClock(
  signal: AbortSignal,
  given: WorkerStart,
  tell: (message: FromWorker) => void,
): (order: ToWorker) => Promise<void> {
  const { pace: firstPace, isDateFixed, random, source } = given;
  const bootMs = (performance.timeOrigin + realTimeMs() - given.realMomentMs) * firstPace.rate;
  const start: ClockStart = {
    isPaused: !firstPace.rate,
    dateEpochMs: given.dateEpochMs + bootMs,
    isDateFixed,
    random,
  };
  const clock = startClock(signal, start);
  const epochMs = installReadings(signal, clock, start, (patch) => patch());
  const origin = patchTimeOrigin(signal, clock, start, given.momentMs + bootMs);
  const timers = installTimers(signal, clock, false, () => true);
  const frames = installFrames(signal, clock);
  const workers = installWorkers(signal, { clock, start, origin, epochMs, source });
  const parts = { clock, timers, frames, workers, followers: [], findNewMotion() {} };

  function setPace(pace: Pace): void {
    origin.hasRealWorker ||= pace.hasRealWorker;
    clock.setRate(pace.rate);
    origin.update();
    timers.queue.rearm();
    frames.update(pace.holdFrames);
    workers.update(pace);
  }

  const advance = (deltaMs: number): Promise<void> => createRunner(parts)(clock.nowMs() + deltaMs);

  async function answer(draws: boolean): Promise<void> {
    await (clock.rate ? workers.caughtUp() : advance(0));
    if (draws) await workers.drawOne();
    if (draws && frames.isWanted()) await frames.drawOne();
    const ownInMs = (timers.queue.nextDueMs(Infinity) ?? Infinity) - clock.nowMs();
    tell({ type: 'answer', nextTimerInMs: Math.min(ownInMs, workers.nextTimerInMs()) });
  }

  setPace(firstPace);
  workers.onNews.add((news, url, replaces) => tell({ type: 'news', news, url, replaces }));
  return async (order) => {
    if (order.type === 'pace') setPace(order.pace);
    else if (order.type === 'advance') await advance(order.deltaMs);
    else await answer(order.draws);
  };
}
