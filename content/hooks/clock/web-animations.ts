/**
 * CSS and Web Animations follow the clock by their playback rate: the page's own rate times the
 * clock's. Pausing is rate 0, since `pause()` would override `animation-play-state` for good
 * (w3c/csswg-drafts#4822). The page reads its own rate, and its calls run at that rate.
 *
 * Reading a CSS animation's state makes the browser bring styles up to date, which each change of
 * rate undoes. So work on many animations reads them all before it writes to any.
 */
import type { PageClock } from '../../../core/clock/page-clock';
import { createListeners, type Listeners } from '../../bridge/listeners';
import { nativeGetter, nativeSetter } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { isTimeDriven } from '../../bridge/timelines';
import { patchGetter, patchMethod, patchSetter } from '../patch';
import type { Follower } from './follower';
import type { Frames } from './frames';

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

/** Found later than this, it has been seen moving, and winding it back would be a jump. */
const MAX_UNSEEN_MS = 100;
/** Finished animations are let go after this many new ones. */
const PRUNE_EVERY = 1000;

export function installWebAnimations(
  signal: AbortSignal,
  clock: PageClock,
  frames: Frames,
): WebAnimations {
  const { prototype } = Animation;
  const realRate = nativeGetter(prototype, 'playbackRate');
  const setRealRate = nativeSetter(prototype, 'playbackRate');
  const realStartTime = nativeGetter(prototype, 'startTime');
  const seek = nativeSetter(prototype, 'currentTime');
  const realTimelineTime = nativeGetter(AnimationTimeline.prototype, 'currentTime');

  /** The rate that the page last asked for, which may still be pending. */
  const pageRates = new WeakMap<Animation, number>();
  /** Start times in page time, kept for when an animation has finished and no longer shows it. */
  const startTimes = new WeakMap<Animation, number>();
  const scaled = new WeakSet<Animation>();
  const held = new WeakSet<Animation>();
  const followed = new Set<Animation>();
  let pruneAt = PRUNE_EVERY;
  const onTouch = createListeners<[Animation, pageRate: number]>();

  const pageRate = (animation: Animation): number =>
    pageRates.get(animation) ?? realRate(animation);
  const realFrameTimeMs = (): number => realTimelineTime(document.timeline) as number;
  const frameTimeMs = (): number => frames.frameTimeMs(realFrameTimeMs());
  /** How far every document timeline, as the page reads it, is behind the real one. */
  const timelineLagMs = (): number => (clock.drifted ? realFrameTimeMs() - frameTimeMs() : 0);

  function unscale(animation: Animation): void {
    if (scaled.delete(animation)) setRealRate(animation, pageRate(animation));
  }

  function scale(animation: Animation, playState = animation.playState): void {
    // At rate 0 a finished animation would count as running again.
    const over = playState === 'finished' || playState === 'idle';
    const factor = held.has(animation) ? 0 : over || !isTimeDriven(animation) ? 1 : clock.rate;
    if (over && factor) followed.delete(animation);
    if (factor === 1) {
      unscale(animation);
      return;
    }
    const rate = pageRate(animation);
    pageRates.set(animation, rate);
    if (!scaled.has(animation) || realRate(animation) !== rate * factor)
      setRealRate(animation, rate * factor);
    scaled.add(animation);
  }

  /** Natives decide what to rewind, finish or throw by the rate, so they must see the page's. */
  function atPageRate<T>(animation: Animation, call: () => T): T {
    unscale(animation);
    try {
      return call();
    } finally {
      safely(() => scale(animation));
    }
  }

  function byPage<T>(animation: Animation, call: () => T): T {
    const result = atPageRate(animation, call);
    onTouch.emit(animation, pageRate(animation));
    return result;
  }

  function windBack(animation: Animation, delayMs: number): void {
    if (realStartTime(animation) === null || pageRate(animation) !== 1) return;
    const playedMs = animation.currentTime as number;
    if (playedMs <= 0) return;
    if (!clock.rate) seek(animation, 0);
    else if (playedMs < Math.max(delayMs, 0) + MAX_UNSEEN_MS) {
      const dueMs = frameTimeMs() - clock.toPageMs(realFrameTimeMs() - playedMs);
      // Going back into the delay would end it and start it again, as the page hears it.
      seek(animation, Math.max(dueMs, playedMs < delayMs ? 0 : Math.max(delayMs, 0)));
    }
  }

  const withStates = (): [Animation, AnimationPlayState][] =>
    [...followed].map((animation) => [animation, animation.playState]);

  function update(): void {
    for (const [animation, playState] of withStates()) scale(animation, playState);
    pruneAt = followed.size + PRUNE_EVERY;
  }

  for (const name of ['play', 'pause', 'finish', 'cancel'] as const) {
    patchMethod(signal, prototype, name, (proceed, animation) => byPage(animation, proceed));
  }
  patchMethod(signal, prototype, 'reverse', (proceed, animation) =>
    byPage(animation, () => {
      const rate = pageRate(animation);
      proceed();
      pageRates.set(animation, -rate);
    }),
  );
  const setRate = (animation: Animation, rate: number, call: () => void): void =>
    byPage(animation, () => {
      call();
      pageRates.set(animation, +rate);
    });
  patchMethod(signal, prototype, 'updatePlaybackRate', (proceed, animation, [rate]) =>
    setRate(animation, rate, proceed),
  );
  patchSetter(signal, prototype, 'playbackRate', (set, animation, rate) =>
    setRate(animation, rate, () => set(rate)),
  );
  patchGetter(signal, prototype, 'playbackRate', (rate, animation) =>
    scaled.has(animation) ? pageRate(animation) : rate,
  );
  patchSetter(signal, prototype, 'currentTime', (set, animation, time) =>
    byPage(animation, () => set(time)),
  );

  // Motion writes `performance.now()` into `startTime` (motiondivision/motion#3820).
  patchSetter(signal, prototype, 'startTime', (set, animation, time) =>
    byPage(animation, () => {
      if (typeof time !== 'number' || !isTimeDriven(animation)) return set(time);
      set(time + timelineLagMs());
      startTimes.set(animation, time);
    }),
  );
  patchGetter(signal, prototype, 'startTime', (time, animation) => {
    if (typeof time !== 'number' || !clock.drifted) return time;
    const rate = pageRate(animation);
    const known = startTimes.get(animation);
    if (!rate || animation.playState === 'finished') return known ?? clock.toPageMs(time);
    const startMs =
      (animation.timeline?.currentTime as number) - (animation.currentTime as number) / rate;
    // The browser rounds both times, so the difference wavers while the true start does not.
    if (known !== undefined && Math.abs(startMs - known) < 0.5) return known;
    startTimes.set(animation, startMs);
    return startMs;
  });
  patchGetter(signal, AnimationTimeline.prototype, 'currentTime', (time, timeline) => {
    if (typeof time !== 'number' || !clock.drifted) return time;
    return timeline === document.timeline ? frameTimeMs() : time - timelineLagMs();
  });
  patchMethod(signal, Element.prototype, 'animate', (proceed) => {
    const animation = proceed();
    onTouch.emit(animation, pageRate(animation));
    return animation;
  });

  return {
    onTouch,
    frameTimeMs,
    update,
    follow(animation, playState, delayMs) {
      if (followed.has(animation)) return;
      if (followed.size > pruneAt) update();
      if (delayMs !== undefined && clock.rate < 1) windBack(animation, delayMs);
      followed.add(animation);
      scale(animation, playState);
    },
    hold(animation, isHeld) {
      unscale(animation);
      if (isHeld) held.add(animation);
      else held.delete(animation);
      followed.add(animation);
      scale(animation);
    },
    advance(deltaMs) {
      const moving = withStates().flatMap(([animation, playState]) =>
        playState === 'running' && scaled.has(animation) && !held.has(animation)
          ? [[animation, animation.effect?.getComputedTiming().endTime ?? 0] as [Animation, number]]
          : [],
      );
      for (const [animation, endMs] of moving) {
        const rate = pageRate(animation);
        const timeMs = (animation.currentTime as number) + deltaMs * rate;
        // The browser rounds each time that it gives, so many small steps may fall a little short.
        const ended = rate > 0 ? timeMs > endMs - 0.05 : rate < 0 && timeMs < 0.05;
        if (ended) {
          unscale(animation);
          followed.delete(animation);
        }
        seek(animation, ended ? (rate > 0 ? endMs : 0) : timeMs);
      }
    },
    release() {
      for (const animation of followed) {
        held.delete(animation);
        unscale(animation);
      }
      followed.clear();
    },
  };
}
