/**
 * SMIL has no rate. Away from normal speed, each outermost `<svg>` is paused and moved on by hand
 * every frame, while the page goes on seeing and setting its own idea of paused.
 */
import type { PageClock } from '../../../core/motion/clock/page-clock';
import { realTimeMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { onceInNextFrame } from '../../bridge/scheduling';
import { animationsIn, outermostSvg } from '../../bridge/smil';
import { createWeakList } from '../../bridge/weak-list';
import { patchMethod } from '../patch';
import type { Follower } from './follower';
import { meetRepeatConditions, nextMoments, SLACK_SECONDS, tellRepeat } from './smil-events';

export interface Smil extends Follower {
  follow(svg: SVGSVGElement): void;
}

interface Driven {
  pausedByPage: boolean;
  /** Kept here, since the browser rounds what it is given to a millisecond or to a float. */
  seconds: number;
  pageTimeMs: number;
}

const isEndless = (element: Element): boolean =>
  element.getAttribute('repeatCount') === 'indefinite';

/** A float rounds a moment to either side of itself. */
const JUST_AFTER_SECONDS = 0.0001;
/** In one move. Past it the rest is skipped, as the browser skips what a long frame leaps over. */
const MAX_MOMENTS = 100;
/** An `<svg>` dates its start from the last frame, which may be from before the last step. */
const START_SLACK_MS = 100;

export function installSmil(signal: AbortSignal, clock: PageClock): Smil {
  const { prototype } = SVGSVGElement;
  const { pauseAnimations, unpauseAnimations, animationsPaused, setCurrentTime } = prototype;
  const known = createWeakList<SVGSVGElement>();
  const driven = new Map<SVGSVGElement, Driven>();
  const driveSoon = onceInNextFrame(drive);

  function playTo(svg: SVGSVGElement, state: Driven, targetSeconds: number): void {
    const elements = animationsIn(svg);
    const fromSeconds = state.seconds;
    for (let count = 0; count < MAX_MOMENTS; count++) {
      const moments = nextMoments(elements, state.seconds);
      const seconds = moments[0]?.seconds ?? Infinity;
      if (seconds > targetSeconds + SLACK_SECONDS) break;
      for (const moment of moments) safely(() => meetRepeatConditions(moment));
      state.seconds = seconds;
      setCurrentTime.call(svg, seconds + JUST_AFTER_SECONDS);
      for (const moment of moments) safely(() => tellRepeat(moment));
      // The page may have answered by pausing or seeking.
      if (state.pausedByPage || state.seconds !== seconds) return;
    }
    const isAtMoment =
      state.seconds !== fromSeconds && targetSeconds <= state.seconds + JUST_AFTER_SECONDS;
    state.seconds = targetSeconds;
    if (!isAtMoment) setCurrentTime.call(svg, targetSeconds);
  }

  function drive(): void {
    const nowMs = clock.nowMs();
    for (const [svg, state] of driven) {
      if (!state.pausedByPage && nowMs > state.pageTimeMs) {
        const targetSeconds = state.seconds + (nowMs - state.pageTimeMs) / 1000;
        state.pageTimeMs = nowMs;
        playTo(svg, state, targetSeconds);
      }
      state.pageTimeMs = nowMs;
      if (clock.rate === 1 || !svg.isConnected) {
        driven.delete(svg);
        if (!state.pausedByPage) unpauseAnimations.call(svg);
      }
    }
    if (clock.rate && driven.size > 0) driveSoon();
  }

  function takeOver(svg: SVGSVGElement): void {
    if (clock.rate === 1 || driven.has(svg) || !svg.isConnected) return;
    const pausedByPage = animationsPaused.call(svg);
    pauseAnimations.call(svg);
    driven.set(svg, { pausedByPage, seconds: svg.getCurrentTime(), pageTimeMs: clock.nowMs() });
  }

  /** Until it was found it ran on real time, and on a paused page none of that counts. */
  function windBack(svg: SVGSVGElement, state: Driven): void {
    const beganMs = clock.toPageMs(realTimeMs() - state.seconds * 1000 + START_SLACK_MS);
    const seconds = (clock.nowMs() - beganMs) / 1000;
    if (seconds >= state.seconds) return;
    state.seconds = seconds;
    setCurrentTime.call(svg, seconds);
  }

  function follow(svg: SVGSVGElement): void {
    const isNew = known.add(svg);
    if (driven.has(svg)) return;
    takeOver(svg);
    const state = driven.get(svg);
    if (isNew && !clock.rate && state && !state.pausedByPage) windBack(svg, state);
    drive();
  }

  /** Before the page sets a time of its own, which must not be wound back. */
  const meet = (svg: SVGSVGElement): void => safely(() => follow(outermostSvg(svg) ?? svg));

  for (const name of ['pauseAnimations', 'unpauseAnimations'] as const) {
    patchMethod(signal, prototype, name, (proceed, svg) => {
      meet(svg);
      const state = driven.get(svg);
      if (state) state.pausedByPage = name === 'pauseAnimations';
      else proceed();
    });
  }
  patchMethod(
    signal,
    prototype,
    'animationsPaused',
    (proceed, svg) => driven.get(svg)?.pausedByPage ?? proceed(),
  );
  patchMethod(signal, prototype, 'setCurrentTime', (proceed, svg, [seconds]) => {
    meet(svg);
    proceed();
    const state = driven.get(svg);
    if (state) Object.assign(state, { seconds: Math.max(0, seconds), pageTimeMs: clock.nowMs() });
  });

  // The watchers find a new `<svg>` only at the next frame.
  for (const name of ['beginElement', 'beginElementAt'] as const) {
    patchMethod(signal, SVGAnimationElement.prototype, name, (proceed, element) => {
      safely(() => follow(outermostSvg(element) as SVGSVGElement));
      return proceed();
    });
  }

  return {
    follow,
    update() {
      known.items().forEach(takeOver);
      drive();
    },
    advance: drive,
    nextEventInMs() {
      let soonestMs = Infinity;
      for (const [svg, { pausedByPage, seconds }] of driven) {
        // A loop's repeats are told on the way, and need no stop.
        const elements = pausedByPage
          ? []
          : animationsIn(svg).filter((element) => !isEndless(element));
        const [moment] = nextMoments(elements, seconds);
        if (moment) soonestMs = Math.min(soonestMs, (moment.seconds - seconds) * 1000);
      }
      return soonestMs;
    },
  };
}
