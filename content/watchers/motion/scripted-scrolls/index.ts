/** A row for each stretch of scrolling that a script asks for, smoothly or a little in each frame. */
import type { Attribution } from '../../../../core/motion/causes/attribution';
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import { listen } from '../../../bridge/listen';
import { safely } from '../../../bridge/safely';
import { onceAfter } from '../../../bridge/scheduling';
import { styledFor, viewportScroller } from '../../../bridge/scrollers';
import type { Causes } from '../../causes';
import { namesOf } from '../../dom/naming';
import type { Inspection } from '../../inspection';
import type { Targets } from '../targets';
import { describe, type Sample } from './describe';

interface Stretch {
  samples: [Sample, ...Sample[]];
  attribution: Attribution;
  /** When it was last asked for or moved. */
  activeMs: number;
  requestedMs: number;
  isGliding?: boolean;
  record?: PageAnimation;
  over: AbortController;
}

const STILL_MS = 200;
const FRAME_GAP_MS = 70;
const LOOK_EVERY_MS = 250;
/** Its start and three moves. Fewer are jumps. */
const MIN_SAMPLES = 4;
const MAX_SAMPLES = 240;

export function watchScriptedScrolls(
  inspection: Inspection,
  targets: Targets,
  causes: Causes,
): void {
  const { hooks, signal } = inspection;
  const stretches = new Map<Element, Stretch>();
  const lookLater = onceAfter(LOOK_EVERY_MS, () => signal.aborted || safely(look));

  const sampleOf = (scroller: Element, atMs: number): Sample => ({
    atMs,
    leftPx: scroller.scrollLeft,
    topPx: scroller.scrollTop,
  });

  function report(scroller: Element, stretch: Stretch, isOver = false): void {
    if (stretch.samples.length < MIN_SAMPLES) return;
    const description = describe(stretch.samples);
    if (!stretch.record) {
      const element = styledFor(scroller);
      stretch.record = {
        id: hooks.nextId(),
        kind: 'script',
        name: 'scroll',
        ...namesOf(inspection, element),
        delayMs: 0,
        iterations: 1,
        easing: 'linear',
        state: 'running',
        ...description,
      };
      causes.assign(stretch.record, element, stretch.attribution);
      targets.add({ record: stretch.record, element, animations: [] });
      if (!causes.isPassing(stretch.record)) hooks.animationStarted();
    }
    const record = Object.assign(stretch.record, description);
    if (isOver)
      Object.assign(record, { state: 'finished', endMs: record.startMs + record.durationMs });
    inspection.report('animations', record);
  }

  function close(scroller: Element, stretch: Stretch): void {
    stretches.delete(scroller);
    stretch.over.abort();
    report(scroller, stretch, true);
  }

  /** False if it has not moved. */
  function sample(scroller: Element, stretch: Stretch, atMs: number): boolean {
    const { samples } = stretch;
    const next = sampleOf(scroller, atMs);
    const last = samples.at(-1) as Sample;
    if (next.leftPx === last.leftPx && next.topPx === last.topPx) return false;
    stretch.activeMs = Math.max(stretch.activeMs, atMs);
    if (atMs > last.atMs) samples.push(next);
    else Object.assign(last, next, { atMs: last.atMs });
    if (samples.length > MAX_SAMPLES)
      samples.splice(1, Infinity, ...samples.slice(1).filter((_, index) => index % 2));
    if (!stretch.record) report(scroller, stretch);
    return true;
  }

  const isStill = ({ activeMs, isGliding }: Stretch): boolean =>
    !isGliding && hooks.timelineMs() - activeMs > STILL_MS;

  const isWrittenEachFrame = ({ requestedMs }: Stretch): boolean =>
    hooks.timelineMs() - requestedMs <= FRAME_GAP_MS;

  /** A jump that comes before a smooth scroll is no part of it. */
  const goesOn = (stretch: Stretch): boolean =>
    stretch.record ? !isStill(stretch) : stretch.samples.length > 1 && isWrittenEachFrame(stretch);

  function look(): void {
    for (const [scroller, stretch] of stretches) {
      if (isStill(stretch) && !sample(scroller, stretch, hooks.timelineMs()))
        close(scroller, stretch);
      else report(scroller, stretch);
    }
    if (stretches.size > 0) lookLater();
  }

  function open(scroller: Element): void {
    const nowMs = hooks.timelineMs();
    const over = new AbortController();
    const stretch: Stretch = {
      samples: [sampleOf(scroller, nowMs)],
      attribution: causes.attribution(),
      activeMs: nowMs,
      requestedMs: nowMs,
      over,
    };
    const target = scroller === viewportScroller() ? document : scroller;
    const onScroll = (event: Event): void => {
      if (event.target === target) sample(scroller, stretch, hooks.frameTimelineMs());
    };
    listen(target, 'scroll', onScroll, over.signal);
    stretches.set(scroller, stretch);
    lookLater();
  }

  inspection.serve({
    scrollRequested(scroller) {
      const stretch = stretches.get(scroller);
      if (stretch && goesOn(stretch)) {
        stretch.activeMs = stretch.requestedMs = hooks.timelineMs();
        return;
      }
      if (stretch) close(scroller, stretch);
      // Another frame's has a timeline of its own.
      if (scroller.ownerDocument === document) open(scroller);
    },
    gliding(scroller, isGliding) {
      const stretch = stretches.get(scroller);
      if (stretch) stretch.isGliding = isGliding;
    },
  });
  /** What moves from here on is the user's doing, unless a script turns their wheel into motion. */
  function handOver(): void {
    for (const [scroller, stretch] of stretches) {
      if (!isWrittenEachFrame(stretch)) close(scroller, stretch);
    }
  }
  listen(window, 'wheel touchmove', handOver, signal);
  listen(signal, 'abort', () => {
    for (const { over } of stretches.values()) over.abort();
  });
  inspection.onSync(look);
}
