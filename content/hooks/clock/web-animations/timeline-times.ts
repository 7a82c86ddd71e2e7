/** Times on a document timeline, in page time: its present, an animation's start, an event's. */
import type { PageClock } from '../../../../core/motion/clock/page-clock';
import { nativeGetter } from '../../../bridge/natives';
import { isTimeDriven } from '../../../bridge/timelines';
import { patchGetter } from '../../patch';
import type { Frames } from '../frames';
import type { Rates } from './rates';

export interface TimelineTimes {
  realFrameTimeMs(): number;
  realNowMs(timeline: AnimationTimeline | null): number;
  /** The document timeline's present, in page time. */
  frameTimeMs(): number;
  /** Runs a change of ours that moves the real start time, but not the page's. */
  keepingStart(animation: Animation, change: () => void): void;
  setStart(animation: Animation, startMs: number, set: (realStartMs: number) => void): void;
}

/** The browser rounds its times, so a difference of two wavers while the true start does not. */
const WAVER_MS = 0.5;
const SAME_MS = 0.001;

export function patchTimelineTimes(
  signal: AbortSignal,
  clock: PageClock,
  frames: Frames,
  rates: Rates,
): TimelineTimes {
  const realStartTime = nativeGetter(Animation.prototype, 'startTime');
  const realTimelineTime = nativeGetter(AnimationTimeline.prototype, 'currentTime');
  /** The page's start time, for as long as the real one stays what it was then. */
  const starts = new WeakMap<Animation, { realMs: unknown; timeline: unknown; pageMs: number }>();
  const eventTimes = new WeakMap<Event, number>();

  const realFrameTimeMs = (): number => realTimelineTime(document.timeline) as number;
  const frameTimeMs = (): number => frames.frameTimeMs(realFrameTimeMs());
  const realNowMs = (timeline: AnimationTimeline | null): number =>
    realTimelineTime(timeline as AnimationTimeline) as number;
  const pageNowMs = (timeline: AnimationTimeline | null): number =>
    frameTimeMs() + (realNowMs(timeline) - realFrameTimeMs());
  const hasDrifted = (animation: Animation): boolean =>
    clock.drifted && isTimeDriven(animation) && realNowMs(animation.timeline) !== null;

  /** For a moment that has passed, perhaps at another rate. */
  function pageMsAt(timeline: AnimationTimeline | null, realMs: number): number {
    const agoMs = realNowMs(timeline) - realMs;
    if (agoMs < SAME_MS || !clock.rate) return pageNowMs(timeline);
    const originMs = realNowMs(timeline) - realFrameTimeMs();
    return clock.toPageMs(realMs - originMs) + originMs;
  }

  function remember(animation: Animation, pageMs: number): void {
    starts.set(animation, {
      realMs: realStartTime(animation),
      timeline: animation.timeline,
      pageMs,
    });
  }

  function startOf(animation: Animation, realMs: number): number {
    const { timeline } = animation;
    const factor = rates.factorOf(animation);
    const rate = rates.pageRate(animation);
    const known = starts.get(animation);
    if (known?.realMs === realMs && known.timeline === timeline && (factor || !rate))
      return known.pageMs;
    // Held still, it has no real start to go by.
    const playedMs =
      factor || !rate
        ? (realNowMs(timeline) - realMs) * factor
        : Number(animation.currentTime) / rate;
    const startMs = pageNowMs(timeline) - playedMs;
    const pageMs = known && Math.abs(startMs - known.pageMs) < WAVER_MS ? known.pageMs : startMs;
    remember(animation, pageMs);
    return pageMs;
  }

  patchGetter(signal, Animation.prototype, 'startTime', (realMs, animation) =>
    typeof realMs === 'number' && hasDrifted(animation) ? startOf(animation, realMs) : realMs,
  );
  patchGetter(signal, AnimationTimeline.prototype, 'currentTime', (realMs, timeline) =>
    typeof realMs === 'number' && clock.drifted ? pageNowMs(timeline) : realMs,
  );
  patchGetter(signal, AnimationPlaybackEvent.prototype, 'timelineTime', (realMs, event) => {
    const animation = event.target as Animation;
    if (typeof realMs !== 'number' || !event.isTrusted || !hasDrifted(animation)) return realMs;
    const pageMs = eventTimes.get(event) ?? pageMsAt(animation.timeline, realMs);
    eventTimes.set(event, pageMs);
    return pageMs;
  });

  return {
    realFrameTimeMs,
    realNowMs,
    frameTimeMs,
    keepingStart(animation, change) {
      const realMs = realStartTime(animation);
      const isStarted = typeof realMs === 'number' && hasDrifted(animation);
      const pageMs = isStarted ? startOf(animation, realMs) : undefined;
      change();
      if (pageMs !== undefined) remember(animation, pageMs);
    },
    setStart(animation, startMs, set) {
      if (!hasDrifted(animation)) return set(startMs);
      const { timeline } = animation;
      set(realNowMs(timeline) - (pageNowMs(timeline) - startMs) / rates.factorOf(animation));
      remember(animation, startMs);
    },
  };
}
