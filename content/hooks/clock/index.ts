/** One clock for the document, and everything that is kept in step with it. */
import { PageClock } from '../../../core/clock/page-clock';
import { type ClockControls, rateOf } from '../../../core/setting';
import { createListeners, type Listeners } from '../../bridge/listeners';
import { realEpochMs, realTimeMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { nextTask } from '../../bridge/task';
import type { Follower } from './follower';
import { type Frames, installFrames } from './frames';
import { installMedia, type Media } from './media';
import { installReadings } from './readings';
import { installSmil, type Smil } from './smil';
import { installTimers } from './timers';
import { installWebAnimations, type WebAnimations } from './web-animations';

export interface PageTime {
  clock: PageClock;
  frames: Frames;
  webAnimations: WebAnimations;
  smil: Smil;
  media: Media;
  /** The clock is about to change or move: find the motion that has begun since the last look. */
  beforeChange: Listeners<[]>;
  dateLagMs(): number;
  afterPageMs(delayMs: number, callback: () => void): () => void;
  setControls(controls: ClockControls): void;
  /** Moves a paused clock on by exactly `ms`, and draws a frame after each `frameMs` of it. */
  step(ms: number, frameMs?: number): Promise<void>;
}

/** A timer and a message that start each other would never let a step end. */
const MAX_TIMERS_AT_ONCE = 10_000;

export function installClock(signal: AbortSignal, dateLagMs: number, late: boolean): PageTime {
  const clock = new PageClock(realTimeMs);
  const beforeChange = createListeners();
  // Scripts that have run may hold `Date` as a key, so theirs is not replaced until time first changes.
  const epochMs = installReadings(signal, clock, dateLagMs, (patch) =>
    late ? beforeChange.add(() => clock.drifted || patch()) : patch(),
  );
  const timers = installTimers(signal, clock);
  const frames = installFrames(signal, clock);
  const webAnimations = installWebAnimations(signal, clock, frames);
  const smil = installSmil(signal, clock);
  const media = installMedia(signal, clock);
  const followers: Follower[] = [webAnimations, smil, media];

  function advanceTo(pageTimeMs: number): void {
    const deltaMs = pageTimeMs - clock.nowMs();
    if (deltaMs <= 0) return;
    beforeChange.emit();
    clock.advanceTo(pageTimeMs);
    for (const follower of followers) safely(() => follower.advance(deltaMs));
  }

  /** Each timer runs at its own moment and in its own task, so what it starts is moved on too. */
  async function runTimersUntil(endMs: number): Promise<void> {
    for (let timersAtOnce = 0; !clock.rate && timersAtOnce < MAX_TIMERS_AT_ONCE; timersAtOnce++) {
      const dueMs = timers.nextDueMs(endMs);
      if (dueMs === undefined) break;
      if (dueMs > clock.nowMs()) timersAtOnce = 0;
      advanceTo(dueMs);
      try {
        timers.runEarliest();
      } catch (error) {
        reportError(error);
      }
      await nextTask();
    }
    if (!clock.rate) advanceTo(endMs);
  }

  return {
    clock,
    frames,
    webAnimations,
    smil,
    media,
    beforeChange,
    dateLagMs: () => (clock.drifted ? realEpochMs() - epochMs() : dateLagMs),
    afterPageMs(delayMs, callback) {
      const id = timers.add(() => safely(callback), delayMs);
      return () => void timers.remove(id);
    },
    setControls(controls) {
      const rate = rateOf(controls);
      if (rate !== clock.rate) {
        beforeChange.emit();
        clock.setRate(rate);
        timers.rearm();
        for (const follower of followers) safely(follower.update);
      }
      frames.update(controls.holdFrames);
    },
    async step(ms, frameMs = ms) {
      const startMs = clock.nowMs();
      for (let doneMs = 0; !clock.rate; ) {
        doneMs = Math.min(doneMs + frameMs, ms);
        await runTimersUntil(startMs + doneMs);
        await Promise.all(followers.map((follower) => follower.settle?.()));
        await frames.drawOne();
        if (doneMs >= ms) return;
      }
    },
  };
}
