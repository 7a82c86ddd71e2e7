/**
 * SMIL has no rate. Away from normal speed, each outermost `<svg>` is paused and moved on by hand
 * every frame, while the page goes on seeing and setting its own idea of paused.
 */
import type { PageClock } from '../../../core/clock/page-clock';
import { requestRealFrame } from '../../bridge/natives';
import { createWeakList } from '../../bridge/weak-list';
import { patchMethod } from '../patch';
import type { Follower } from './follower';

export interface Smil extends Follower {
  follow(svg: SVGSVGElement): void;
}

interface Driven {
  pausedByPage: boolean;
  /** Kept here, since the browser rounds what it is given to a millisecond or to a float. */
  seconds: number;
  pageTimeMs: number;
}

export function installSmil(signal: AbortSignal, clock: PageClock): Smil {
  const { prototype } = SVGSVGElement;
  const { pauseAnimations, unpauseAnimations, animationsPaused, setCurrentTime } = prototype;
  const known = createWeakList<SVGSVGElement>();
  const driven = new Map<SVGSVGElement, Driven>();
  let frameRequested = false;

  function drive(): void {
    const nowMs = clock.nowMs();
    for (const [svg, state] of driven) {
      if (!state.pausedByPage && nowMs > state.pageTimeMs) {
        state.seconds += (nowMs - state.pageTimeMs) / 1000;
        setCurrentTime.call(svg, state.seconds);
      }
      state.pageTimeMs = nowMs;
      if (clock.rate === 1 || !svg.isConnected) {
        driven.delete(svg);
        if (!state.pausedByPage) unpauseAnimations.call(svg);
      }
    }
    if (frameRequested || !clock.rate || driven.size === 0) return;
    frameRequested = true;
    requestRealFrame(() => {
      frameRequested = false;
      drive();
    });
  }

  function takeOver(svg: SVGSVGElement): void {
    if (clock.rate === 1 || driven.has(svg) || !svg.isConnected) return;
    const pausedByPage = animationsPaused.call(svg);
    pauseAnimations.call(svg);
    driven.set(svg, { pausedByPage, seconds: svg.getCurrentTime(), pageTimeMs: clock.nowMs() });
  }

  for (const name of ['pauseAnimations', 'unpauseAnimations'] as const) {
    patchMethod(signal, prototype, name, (proceed, svg) => {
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
    proceed();
    const state = driven.get(svg);
    if (state) Object.assign(state, { seconds: Math.max(0, seconds), pageTimeMs: clock.nowMs() });
  });

  return {
    follow(svg) {
      known.add(svg);
      if (driven.has(svg)) return;
      takeOver(svg);
      drive();
    },
    update() {
      known.items().forEach(takeOver);
      drive();
    },
    advance: drive,
  };
}
