/**
 * A smooth scroll has no rate. At normal speed it is the browser's. Otherwise the browser jumps to
 * its end, which tells us where that is, and before anything is drawn a glide sets off from the start.
 */
import type { PageClock } from '../../../../core/motion/clock/page-clock';
import { listen } from '../../../bridge/listen';
import { createListeners, type Listeners } from '../../../bridge/listeners';
import { IS_FIREFOX, NativePromise, realTimeMs } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import { scrollerOfEvent, styledFor } from '../../../bridge/scrollers';
import type { Follower } from '../follower';
import { createGlides, distancePx, type Glides, positionOf } from './glides';
import { patchScrollRequests, type ScrollRequest } from './requests';

export interface Scrolling extends Follower, Pick<Glides, 'onGliding'> {
  /** A script is about to scroll it, or something inside it into view. */
  onRequest: Listeners<[scroller: Element]>;
}

/** No smooth scroll of a browser's takes longer. */
const MAX_NATIVE_MS = 1600;
const KEPT_NATIVE = 20;

function isSmooth(scroller: Element, behavior: unknown): boolean {
  // Firefox then makes every scroll a jump.
  if (IS_FIREFOX && matchMedia('(prefers-reduced-motion)').matches) return false;
  return behavior === undefined || behavior === 'auto'
    ? getComputedStyle(styledFor(scroller)).scrollBehavior === 'smooth'
    : behavior === 'smooth';
}

export function installScrolling(signal: AbortSignal, clock: PageClock): Scrolling {
  const glides = createGlides(signal, clock);
  const onRequest: Scrolling['onRequest'] = createListeners();
  /** What the browser may still be moving, in case the clock changes on the way. */
  const native = new Map<Element, { request: ScrollRequest; realMs: number }>();

  const smoothOf = ({ scrollers, behavior }: ScrollRequest): Element[] =>
    safely(() => scrollers.filter((scroller) => isSmooth(scroller, behavior))) ?? [];

  function glide(request: ScrollRequest, smooth: Element[]): unknown {
    const starts = smooth.map((scroller) => ({ scroller, from: positionOf(scroller) }));
    const result = request.jump();
    const arrivals = starts
      .filter(({ scroller, from }) => distancePx(from, positionOf(scroller)) > 0)
      .map(({ scroller, from }) => glides.start(scroller, from));
    // Newer browsers give a promise of the scroll's end.
    if (!(result instanceof NativePromise)) return result;
    return NativePromise.all([result, ...arrivals]).then(([outcome, ...arrived]) =>
      outcome && arrived.includes(false) ? { ...outcome, interrupted: true } : outcome,
    );
  }

  patchScrollRequests(signal, (request, proceed) => {
    for (const scroller of request.scrollers) {
      glides.stop(scroller);
      onRequest.emit(scroller);
      native.delete(scroller);
      if (native.size >= KEPT_NATIVE) native.clear();
      if (clock.rate === 1) native.set(scroller, { request, realMs: realTimeMs() });
    }
    const smooth = clock.rate === 1 ? [] : smoothOf(request);
    return smooth.length > 0 ? glide(request, smooth) : proceed();
  });
  listen(window, 'wheel touchmove', () => native.clear(), signal);
  listen(window, 'scrollend', (event) => native.delete(scrollerOfEvent(event)), signal);

  return {
    onRequest,
    onGliding: glides.onGliding,
    advance: glides.move,
    nextEventInMs: glides.nextStopInMs,
    update() {
      const underWay = [...native.values()].filter(
        ({ realMs }) => realTimeMs() - realMs < MAX_NATIVE_MS,
      );
      native.clear();
      for (const request of new Set(underWay.map((each) => each.request))) {
        const smooth = smoothOf(request);
        if (smooth.length > 0) glide(request, smooth);
      }
      glides.move();
    },
  };
}
