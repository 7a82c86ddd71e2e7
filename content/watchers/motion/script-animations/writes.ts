/** Hears a script's writes to inline styles, SVG attributes and canvases, and gives each its time. */

import type { Attribution } from '../../../../core/motion/causes/attribution';
import { safely } from '../../../bridge/safely';
import type { Causes } from '../../causes';
import type { Inspection } from '../../inspection';
import type { Targets } from '../targets';
import type { Moment } from './run';
import { type Runs, trackRuns, type Writing } from './runs';

const WATCHED = {
  subtree: true,
  attributeFilter:
    'style transform d points x y x1 y1 x2 y2 cx cy r rx ry dx dy width height viewBox opacity fill fill-opacity stroke stroke-opacity stroke-width stroke-dasharray stroke-dashoffset stop-color offset startOffset gradientTransform patternTransform stdDeviation baseFrequency scale font-size'.split(
      ' ',
    ),
};

export interface Writes extends Pick<Runs, 'tick'> {
  /** Runs writes of our own, which are no motion of the page's. */
  unheard(write: () => void): void;
}

/** `onOpen` runs when a series of writes turns out to be motion. */
export function watchWrites(
  inspection: Inspection,
  targets: Targets,
  causes: Causes,
  onOpen: () => void,
): Writes {
  const { signal } = inspection;
  const observer = new MutationObserver((mutations) => safely(() => take(mutations)));
  const drawn = new Map<Element, string>();
  const observe = (node: Node): void => observer.observe(node, WATCHED);
  // Its root no longer hears a removed element, whose loop may well go on.
  const runs = trackRuns(inspection, targets, causes, onOpen, observe);
  let frame: Moment = { frameMs: 0, nowMs: 0 };
  let previousFrame = frame;

  function take(mutations: MutationRecord[], inFrame?: Moment): void {
    if (mutations.length + drawn.size === 0) return;
    const nowMs = inFrame ? 0 : inspection.hooks.timelineMs();
    const at = inFrame ?? { frameMs: nowMs, nowMs };
    let attribution: Attribution | undefined;
    const writing: Writing = {
      at,
      previousFrame: inFrame ? previousFrame : frame,
      isSlowed: inspection.hooks.isSmoothlySlowed(),
      attribution() {
        attribution ??= causes.attribution();
        return attribution;
      },
    };
    for (const { target, attributeName } of mutations) {
      if (attributeName === 'style' || target instanceof SVGElement) {
        runs.noteWrite(target as Element, attributeName as string, writing);
      }
    }
    for (const [canvas, context] of drawn) runs.noteDraw(canvas, context, writing);
    drawn.clear();
  }

  inspection.onRoot(observe);
  inspection.serve({
    frameCallbackEnded(frameMs) {
      if (frameMs !== frame.frameMs) previousFrame = frame;
      frame = { frameMs, nowMs: inspection.hooks.timelineMs() };
      take(observer.takeRecords(), frame);
    },
    drew(canvas, context) {
      if (drawn.size === 0) void Promise.resolve().then(() => safely(() => take([])));
      drawn.set(canvas, context);
    },
  });
  signal.addEventListener('abort', () => observer.disconnect());
  return {
    tick: runs.tick,
    unheard(write) {
      take(observer.takeRecords());
      try {
        write();
      } finally {
        observer.takeRecords();
      }
    },
  };
}
