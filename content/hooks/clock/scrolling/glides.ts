/** A glide is a smooth scroll that we move ourselves, a little in each frame, on page time. */
import type { PageClock } from '../../../../core/motion/clock/page-clock';
import {
  chromiumScroll,
  firefoxScroll,
  type ScrollMotion,
} from '../../../../core/motion/clock/smooth-scroll';
import { FRAME_MS } from '../../../../core/protocol/setting';
import { listen } from '../../../bridge/listen';
import { createListeners, type Listeners } from '../../../bridge/listeners';
import { apply, bare, IS_FIREFOX, NativePromise } from '../../../bridge/natives';
import { onceInNextFrame } from '../../../bridge/scheduling';
import { scrollerOfEvent, viewportScroller } from '../../../bridge/scrollers';

export interface Position {
  left: number;
  top: number;
}

interface Glide extends ScrollMotion {
  from: Position;
  to: Position;
  startMs: number;
  /** Where we last left it. */
  last: Position;
  /** The user has done something since it began. If it moves by itself now, that is their doing. */
  isContested?: boolean;
  ended: AbortController;
  resolve(arrived: boolean): void;
}

export interface Glides {
  onGliding: Listeners<[scroller: Element, isGliding: boolean]>;
  /** From where it has just jumped, puts it back and sets off. Resolves to whether it arrived. */
  start(scroller: Element, from: Position): Promise<boolean>;
  stop(scroller: Element): void;
  move(): void;
  nextStopInMs(): number;
}

export const positionOf = (scroller: Element): Position => ({
  left: scroller.scrollLeft,
  top: scroller.scrollTop,
});

export const distancePx = (a: Position, b: Position): number =>
  Math.max(Math.abs(a.left - b.left), Math.abs(a.top - b.top));

/** Sums of fractions of a millisecond miss by less than this. */
const EPSILON_MS = 1e-6;

export function createGlides(lifetime: AbortSignal, clock: PageClock): Glides {
  const { scrollTo } = Element.prototype;
  const glides = new Map<Element, Glide>();
  const onGliding: Glides['onGliding'] = createListeners();
  const moveSoon = onceInNextFrame(move);

  const jump = (scroller: Element, to: Position): void =>
    void apply(scrollTo, scroller, [bare({ ...to, behavior: 'instant' })]);

  function end(scroller: Element, arrived: boolean): void {
    const glide = glides.get(scroller);
    if (!glide) return;
    glides.delete(scroller);
    glide.ended.abort();
    glide.resolve(arrived);
    onGliding.emit(scroller, false);
  }

  function moveOne(scroller: Element, glide: Glide): void {
    const { from, to, last, durationMs } = glide;
    const isTaken = glide.isContested && distancePx(positionOf(scroller), last) > 1;
    const playedMs = clock.nowMs() - glide.startMs;
    if (isTaken || !scroller.isConnected) {
      end(scroller, false);
    } else if (playedMs > durationMs - EPSILON_MS) {
      jump(scroller, to);
      end(scroller, true);
    } else {
      // The last pixel waits for the end, since only a scroll that moves has a `scrollend`.
      const share = Math.min(glide.curve(playedMs / durationMs), 1 - 1 / distancePx(from, to));
      const between = (side: keyof Position): number =>
        from[side] + (to[side] - from[side]) * Math.max(share, 0);
      jump(scroller, { left: between('left'), top: between('top') });
      glide.last = positionOf(scroller);
    }
  }

  function move(): void {
    for (const [scroller, glide] of glides) moveOne(scroller, glide);
    if (clock.rate && glides.size > 0) moveSoon();
  }

  /** Each of our jumps is a whole scroll to the browser. */
  function hideEnd(event: Event): void {
    if (glides.has(scrollerOfEvent(event))) event.stopImmediatePropagation();
  }

  function guard(scroller: Element, glide: Glide): void {
    const { signal } = glide.ended;
    const { ownerDocument } = scroller;
    const view = ownerDocument.defaultView ?? window;
    // The window hears nothing from a shadow root or another frame.
    const isViewport = scroller === viewportScroller(ownerDocument);
    listen(isViewport ? ownerDocument : scroller, 'scrollend', hideEnd, signal);
    const contest = (): void => {
      glide.isContested = true;
    };
    listen(view, 'wheel touchmove keydown pointerdown', contest, signal);
  }

  listen(window, 'scrollend', hideEnd, lifetime);

  return {
    onGliding,
    move,
    stop: (scroller) => end(scroller, false),
    start: (scroller, from) =>
      new NativePromise((resolve) => {
        const to = positionOf(scroller);
        const motion = (IS_FIREFOX ? firefoxScroll : chromiumScroll)(distancePx(from, to));
        const ended = new AbortController();
        const glide = { ...motion, from, to, last: from, startMs: clock.nowMs(), ended, resolve };
        glides.set(scroller, glide);
        guard(scroller, glide);
        onGliding.emit(scroller, true);
        jump(scroller, from);
        move();
      }),
    /** The page hears a `scroll` in each frame of a step, as it would have. */
    nextStopInMs: () =>
      Math.min(
        ...[...glides.values()].map(({ startMs, durationMs }) =>
          Math.min(startMs + durationMs - clock.nowMs(), FRAME_MS),
        ),
      ),
  };
}
