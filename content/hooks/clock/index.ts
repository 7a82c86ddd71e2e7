/** One clock for the document, and everything that is kept in step with it. */
import type { PageClock } from '../../../core/motion/clock/page-clock';
import { type ClockControls, NORMAL_SPEED, rateOf } from '../../../core/protocol/setting';
import { createListeners, type Listeners } from '../../bridge/listeners';
import { realEpochMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import type { Peer } from '../peer';
import { installWorkers, type Workers } from '../workers';
import WORKER_CLOCK from '../workers/inside/index.ts?bundled';
import { installAudio } from './audio';
import type { Follower } from './follower';
import { type Frames, installFrames } from './frames';
import { installMedia, type Media } from './media';
import { installReadings } from './readings';
import { installScrolling, type Scrolling } from './scrolling';
import { installSmil, type Smil } from './smil';
import { type ClockStart, startClock } from './start';
import { step } from './step';
import { patchTimeOrigin } from './time-origin';
import { installTimers } from './timers';
import { hurryViewTransitions } from './view-transitions';
import { installWebAnimations, type WebAnimations } from './web-animations';

export interface PageTime {
  clock: PageClock;
  frames: Frames;
  webAnimations: WebAnimations;
  smil: Smil;
  media: Media;
  scrolling: Scrolling;
  workers: Workers;
  /** The clock is about to change or move: find the motion that has begun since the last look. */
  beforeChange: Listeners<[]>;
  /** What a new frame needs to agree on the date. */
  dateForFrames(): Peer;
  afterPageMs(delayMs: number, callback: () => void): () => void;
  setControls(controls: ClockControls): void;
  /** Moves a paused clock on by exactly `ms`, and draws a frame after each `frameMs` of it. */
  step(ms: number, frameMs?: number, isBetweenFrames?: boolean): Promise<void>;
  /** The inspection has ended: back to normal speed, and let go of the page's animations. */
  release(): void;
}

export function installClock(signal: AbortSignal, start: ClockStart): PageTime {
  const { late = false, dateLagMs, isDateFixed } = start;
  const clock = startClock(signal, start);
  const beforeChange = createListeners();
  let controls = NORMAL_SPEED;
  let isInspected = false;
  let isHurried = false;
  // Scripts that have run may hold `Date` as a key, so theirs is not replaced until time first changes.
  const epochMs = installReadings(signal, clock, start, (patch) =>
    late && !isDateFixed ? beforeChange.add(() => clock.drifted || patch()) : patch(),
  );
  const origin = patchTimeOrigin(signal, clock, start, start.dateEpochMs);
  const timers = installTimers(signal, clock, late, () => isInspected);
  const frames = installFrames(signal, clock);
  const webAnimations = installWebAnimations(signal, clock, frames);
  const smil = installSmil(signal, clock);
  const media = installMedia(signal, clock);
  const scrolling = installScrolling(signal, clock);
  const followers: Follower[] = [
    webAnimations,
    smil,
    media,
    scrolling,
    installAudio(signal, clock),
  ];
  const workers = installWorkers(signal, { clock, start, origin, epochMs, source: WORKER_CLOCK });
  const parts = { clock, timers, frames, followers, workers, findNewMotion: beforeChange.emit };

  function applyControls(): void {
    const rate = isHurried ? Math.max(rateOf(controls), 1) : rateOf(controls);
    if (rate !== clock.rate) {
      beforeChange.emit();
      clock.setRate(rate);
      origin.update();
      timers.queue.rearm();
      for (const follower of followers) safely(follower.update);
    }
    frames.update(controls.holdFrames);
    workers.update(controls);
  }

  hurryViewTransitions(signal, (on) => {
    isHurried = on;
    applyControls();
  });

  return {
    clock,
    frames,
    webAnimations,
    smil,
    media,
    scrolling,
    workers,
    beforeChange,
    dateForFrames: () => ({
      dateLagMs: clock.drifted ? realEpochMs() - Math.floor(epochMs()) : dateLagMs,
      dateEpochMs: isDateFixed ? epochMs() : undefined,
    }),
    afterPageMs(delayMs, callback) {
      const id = timers.queue.add(() => safely(callback), delayMs);
      return () => void timers.queue.remove(id);
    },
    setControls(next) {
      controls = next;
      isInspected = true;
      applyControls();
    },
    step: (...args) => step(parts, ...args),
    release() {
      controls = NORMAL_SPEED;
      isInspected = false;
      applyControls();
      webAnimations.release();
    },
  };
}
