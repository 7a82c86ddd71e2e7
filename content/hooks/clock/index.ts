/** One clock for the document, and everything that is kept in step with it. */
import { PageClock } from '../../../core/clock/page-clock';
import { type ClockControls, NORMAL_SPEED, rateOf } from '../../../core/setting';
import { createListeners, type Listeners } from '../../bridge/listeners';
import { realEpochMs, realTimeMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import type { Follower } from './follower';
import { type Frames, installFrames } from './frames';
import { installMedia, type Media } from './media';
import { installReadings } from './readings';
import { installSmil, type Smil } from './smil';
import { step } from './step';
import { installTimers } from './timers';
import { hurryViewTransitions } from './view-transitions';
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
  step(ms: number, frameMs?: number, isBetweenFrames?: boolean): Promise<void>;
  /** The inspection has ended: back to normal speed, and let go of the page's animations. */
  release(): void;
}

export function installClock(signal: AbortSignal, dateLagMs: number, late: boolean): PageTime {
  const clock = new PageClock(realTimeMs);
  const beforeChange = createListeners();
  let controls = NORMAL_SPEED;
  let isInspected = false;
  let isHurried = false;
  // Scripts that have run may hold `Date` as a key, so theirs is not replaced until time first changes.
  const epochMs = installReadings(signal, clock, dateLagMs, (patch) =>
    late ? beforeChange.add(() => clock.drifted || patch()) : patch(),
  );
  const timers = installTimers(signal, clock, late, () => isInspected);
  const frames = installFrames(signal, clock);
  const webAnimations = installWebAnimations(signal, clock, frames);
  const smil = installSmil(signal, clock);
  const media = installMedia(signal, clock);
  const followers: Follower[] = [webAnimations, smil, media];

  function applyControls(): void {
    const rate = isHurried ? Math.max(rateOf(controls), 1) : rateOf(controls);
    if (rate !== clock.rate) {
      beforeChange.emit();
      clock.setRate(rate);
      timers.queue.rearm();
      for (const follower of followers) safely(follower.update);
    }
    frames.update(controls.holdFrames);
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
    beforeChange,
    dateLagMs: () => (clock.drifted ? realEpochMs() - epochMs() : dateLagMs),
    afterPageMs(delayMs, callback) {
      const id = timers.queue.add(() => safely(callback), delayMs);
      return () => void timers.queue.remove(id);
    },
    setControls(next) {
      controls = next;
      isInspected = true;
      applyControls();
    },
    step: (...args) =>
      step({ clock, timers, frames, followers, findNewMotion: beforeChange.emit }, ...args),
    release() {
      controls = NORMAL_SPEED;
      isInspected = false;
      applyControls();
      webAnimations.release();
    },
  };
}
