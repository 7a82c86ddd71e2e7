/**
 * CSS and Web Animations follow the clock by their playback rate.
 *
 * Reading a CSS animation's state makes the browser bring styles up to date, which each change of
 * rate undoes. So work on many animations reads them all before it writes to any.
 */
import type { PageClock } from '../../../../core/motion/clock/page-clock';
import { listen } from '../../../bridge/listen';
import { createListeners, type Listeners } from '../../../bridge/listeners';
import { nativeGetter, nativeSetter } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import { inNextTask } from '../../../bridge/task';
import { isTimeDriven } from '../../../bridge/timelines';
import { patchMethod } from '../../patch';
import type { Follower } from '../follower';
import type { Frames } from '../frames';
import { type ByPage, patchControls } from './controls';
import { createRates } from './rates';
import { patchTimelineTimes } from './timeline-times';

export interface WebAnimations extends Follower {
  /** Keeps it in step from now on. `delayMs` is given if it has just played a moment at full speed. */
  follow(animation: Animation, playState: AnimationPlayState, delayMs?: number): void;
  /** Holds it still for scrubbing, or lets it go on. */
  hold(animation: Animation, held: boolean): void;
  /** The page has just made, played, paused or moved this animation. */
  onTouch: Listeners<[Animation, pageRate: number]>;
  /** The document timeline's present, in page time. */
  frameTimeMs(): number;
  /** The inspection has ended: let go of the page's animations. */
  release(): void;
}

interface Moving {
  animation: Animation;
  rate: number;
  timeMs: number;
  delayMs: number;
  endMs: number;
}

/** Found later than this, it has been seen moving, and winding it back would be a jump. */
const MAX_UNSEEN_MS = 100;
/** Finished animations are let go after this many new ones, and as many as are still followed. */
const PRUNE_EVERY = 1000;
/** The browser rounds each time that it gives, so many small steps may fall a little short. */
const SHORT_MS = 0.05;

const isOver = (playState: AnimationPlayState): boolean =>
  playState === 'finished' || playState === 'idle';

export function installWebAnimations(
  signal: AbortSignal,
  clock: PageClock,
  frames: Frames,
): WebAnimations {
  const realStartTime = nativeGetter(Animation.prototype, 'startTime');
  const setRealStartTime = nativeSetter(Animation.prototype, 'startTime');
  const seek = nativeSetter(Animation.prototype, 'currentTime');
  const rates = createRates();
  const times = patchTimelineTimes(signal, clock, frames, rates);
  const held = new WeakSet<Animation>();
  const followed = new Set<Animation>();
  let pruneAt = PRUNE_EVERY;
  const onTouch = createListeners<[Animation, pageRate: number]>();

  function setFactor(animation: Animation, factor: number, playState?: AnimationPlayState): void {
    if (factor === rates.factorOf(animation)) return;
    times.keepingStart(animation, () => rates.setFactor(animation, factor, playState));
  }

  const clockFactor = (animation: Animation): number => (isTimeDriven(animation) ? clock.rate : 1);

  function scale(animation: Animation, playState = animation.playState): void {
    // At rate 0 a finished animation would count as running again.
    const factor = clockFactor(animation) || (isOver(playState) ? 1 : 0);
    setFactor(animation, held.has(animation) ? 0 : factor, playState);
    if (followed.size > pruneAt) pruneSoon();
    if (rates.factorOf(animation) !== 1 || !isOver(playState)) followed.add(animation);
  }

  /** Natives decide what to rewind, finish or throw by the rate's sign, which a factor of 0 hides. */
  const byPage: ByPage = (animation, call) => {
    safely(() => setFactor(animation, clockFactor(animation) || 1));
    try {
      return call();
    } finally {
      safely(() => {
        if (clock.drifted || held.has(animation)) scale(animation);
        onTouch.emit(animation, rates.pageRate(animation));
      });
    }
  };

  function windBack(animation: Animation, delayMs: number): void {
    if (realStartTime(animation) === null || rates.pageRate(animation) !== 1) return;
    const playedMs = animation.currentTime as number;
    if (playedMs <= 0) return;
    if (!clock.rate) seek(animation, 0);
    else if (playedMs < Math.max(delayMs, 0) + MAX_UNSEEN_MS) {
      const dueMs = times.frameTimeMs() - clock.toPageMs(times.realFrameTimeMs() - playedMs);
      // Going back into the delay would end it and start it again, as the page hears it.
      seek(animation, Math.max(dueMs, playedMs < delayMs ? 0 : Math.max(delayMs, 0)));
    }
  }

  function letGo(animation: Animation, playState?: AnimationPlayState): void {
    setFactor(animation, 1, playState);
    followed.delete(animation);
  }

  /** In the middle of a crowd, it would bring styles up to date once more. */
  function pruneSoon(): void {
    pruneAt = Infinity;
    inNextTask(() => safely(update));
  }

  function update(): void {
    pruneAt = Infinity;
    const states = [...followed].map((animation) => ({
      animation,
      playState: animation.playState,
    }));
    for (const { animation, playState } of states) {
      if (isOver(playState) && !held.has(animation)) letGo(animation, playState);
      else scale(animation, playState);
    }
    pruneAt = 2 * followed.size + PRUNE_EVERY;
  }

  /** Those that a step moves. */
  function moving(): Moving[] {
    return [...followed].flatMap((animation) => {
      const isStill = rates.factorOf(animation) === 0 && !held.has(animation);
      if (!isStill || animation.playState !== 'running') return [];
      const { delay = 0, endTime = 0 } = animation.effect?.getComputedTiming() ?? {};
      const timeMs = Number(animation.currentTime);
      return {
        animation,
        rate: rates.pageRate(animation),
        timeMs,
        delayMs: delay,
        endMs: Number(endTime),
      };
    });
  }

  /** A CSS animation tells the page when its delay is over, too. */
  function eventInMs({ animation, rate, timeMs, delayMs, endMs }: Moving): number {
    if (rate <= 0) return rate ? Math.max(timeMs / -rate, SHORT_MS) : Infinity;
    const isDelayed = timeMs < delayMs - SHORT_MS && animation.constructor !== Animation;
    return Math.max(((isDelayed ? delayMs : endMs) - timeMs) / rate, SHORT_MS);
  }

  /** Gives those that still wait for a start time one, from where they stand. */
  function startWaiting(animations: Animation[]): void {
    const isWaiting = (animation: Animation): boolean =>
      animation.pending && animation.playState === 'running' && isTimeDriven(animation);
    for (const animation of animations.filter(isWaiting)) {
      const rate = rates.pageRate(animation) * rates.factorOf(animation);
      const playedMs = rate ? Number(animation.currentTime) / rate : 0;
      setRealStartTime(animation, times.realNowMs(animation.timeline) - playedMs);
    }
  }

  // A new animation waits for Chromium's compositor to give it a start time, and a change of rate
  // sends it there again. If the tab is hidden just then, that answer never comes.
  listen(window, 'visibilitychange', () => startWaiting([...followed]), signal);
  patchControls(signal, rates, times, byPage);
  patchMethod(signal, Element.prototype, 'animate', (proceed) => {
    const animation = proceed();
    safely(() => onTouch.emit(animation, rates.pageRate(animation)));
    return animation;
  });

  return {
    onTouch,
    frameTimeMs: times.frameTimeMs,
    update,
    follow(animation, playState, delayMs) {
      const isNew = !followed.has(animation);
      if (isNew && delayMs !== undefined && clock.rate < 1) windBack(animation, delayMs);
      scale(animation, playState);
    },
    hold(animation, isHeld) {
      setFactor(animation, 1);
      if (isHeld) held.add(animation);
      else held.delete(animation);
      scale(animation);
    },
    nextEventInMs: () => moving().reduce((least, one) => Math.min(least, eventInMs(one)), Infinity),
    advance(deltaMs) {
      const all = moving();
      // Firefox tells of no transition's end while it is pending.
      startWaiting(all.map(({ animation }) => animation));
      for (const { animation, rate, timeMs, delayMs, endMs } of all) {
        const exactMs = timeMs + deltaMs * rate;
        const nextMs = Math.abs(exactMs - delayMs) < SHORT_MS ? delayMs : exactMs;
        const ended = rate > 0 ? nextMs > endMs - SHORT_MS : rate < 0 && nextMs < SHORT_MS;
        if (ended) letGo(animation, 'running');
        seek(animation, ended ? (rate > 0 ? endMs : 0) : nextMs);
        // Read now, its start stays what it is in page time, however the clock goes on.
        if (ended) times.keepingStart(animation, () => {});
      }
    },
    release() {
      for (const animation of followed) {
        held.delete(animation);
        letGo(animation);
      }
    },
  };
}
