/** When a run begins, becomes a record, is reported again, and ends. */

import { realTimeMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import { namesOf } from '../naming';
import type { Targets } from '../targets';
import { describeRun } from './describe-run';
import { type Moment, type Run, sampleWrite, startRun } from './run';

export interface Runs {
  noteWrite(element: Element, attribute: string, at: Moment, previousFrame: Moment): void;
  noteDraw(canvas: Element, context: string, at: Moment, previousFrame: Moment): void;
  /** Call it in each real frame, for as long as it says that there are runs to see to. */
  tick(): boolean;
}

/** Longer than a spring rests at the top of a swing, when its values are whole pixels. */
const STILL_MS = 400;
/** A long task or a step lets time pass with no frame, so stillness must also last some frames. */
const STILL_FRAMES = 4;
const MIN_CHANGES = 3;
const CROWD = 100;
/** Reports wait their turn, lest a long frame of our own making be blamed on the page. */
const REPORT_BUDGET_MS = 1;

export function trackRuns(
  inspection: Inspection,
  targets: Targets,
  onOpen: () => void,
  onRemoved: (element: Element) => void,
): Runs {
  const styled = new WeakMap<Element, Run>();
  const canvases = new WeakMap<Element, Run>();
  const open = new Set<Run>();
  const due = new Set<Run>();

  function report(run: Run): void {
    const { element, context, startMs, closed } = run;
    due.delete(run);
    run.reportedAtMs = realTimeMs();
    const description = context
      ? {
          name: `${context} canvas`,
          properties: [],
          startMs,
          durationMs: run.last.nowMs - startMs,
          canvas: true,
        }
      : describeRun(run);
    if (closed) run.samples = run.samples.slice(-1);
    if (description && !run.record) {
      run.record = {
        id: inspection.hooks.nextId(),
        kind: 'script',
        ...namesOf(inspection, element),
        delayMs: 0,
        iterations: 1,
        easing: 'linear',
        state: 'running',
        svg: (element as SVGElement).ownerSVGElement ? true : undefined,
        ...description,
      };
      targets.add({ record: run.record, element, animations: [] });
      if (!closed && !context) inspection.hooks.animationStarted();
    }
    const record = run.record && Object.assign(run.record, description);
    if (!record) return;
    if (closed) {
      record.state = 'finished';
      record.endMs = record.startMs + record.durationMs;
    }
    inspection.report('animations', record);
  }

  function close(run: Run): void {
    run.closed = true;
    open.delete(run);
    due.add(run);
  }

  inspection.onSync(() => {
    for (const run of open) {
      // A hidden page has no frames to count.
      if (document.hidden && inspection.hooks.timelineMs() - run.last.nowMs > STILL_MS) close(run);
      else due.add(run);
    }
    for (const run of due) safely(() => report(run));
  });

  /** The element's run, or a new one if that has ended or lapsed. */
  function runOf(
    runs: WeakMap<Element, Run>,
    element: Element,
    at: Moment,
    previousFrame: Moment,
  ): Run {
    const known = runs.get(element);
    // Under steps, one frame follows another however much time lies between them.
    const hasLapsed = ({ last }: Run): boolean =>
      at.nowMs - last.nowMs > STILL_MS &&
      !(inspection.hooks.isPaused() && last.frameMs === previousFrame.frameMs);
    if (known && (open.has(known) || !(known.closed || hasLapsed(known)))) return known;
    const run = startRun(element, at, known);
    runs.set(element, run);
    return run;
  }

  function openIfMoving(run: Run): void {
    if (run.changes < MIN_CHANGES || open.has(run)) return;
    open.add(run);
    due.add(run);
    onOpen();
  }

  return {
    noteWrite(element, attribute, at, previousFrame) {
      const run = runOf(styled, element, at, previousFrame);
      if (attribute !== 'style')
        run.attributes = (run.attributes ?? new Set<string>()).add(attribute);
      sampleWrite(run, at, previousFrame, open.size > CROWD);
      openIfMoving(run);
    },
    noteDraw(canvas, context, at, previousFrame) {
      const run = runOf(canvases, canvas, at, previousFrame);
      if (run.changes === 0 || at.frameMs > run.last.frameMs) run.changes++;
      run.context ??= context;
      run.last = at;
      openIfMoving(run);
    },
    tick() {
      const nowMs = inspection.hooks.timelineMs();
      const beganMs = realTimeMs();
      const paused = inspection.hooks.isPaused();
      // Half a second for a few runs, and half a minute for 300. A read refreshes them all.
      const refreshMs = 500 + open.size ** 2 / 3;
      for (const run of open) {
        run.stillFrames = nowMs - run.last.nowMs > STILL_MS ? run.stillFrames + 1 : 0;
        if (run.stillFrames > STILL_FRAMES) close(run);
        else if (beganMs - (run.reportedAtMs ?? 0) > refreshMs && !paused) due.add(run);
        if (!run.element.isConnected) onRemoved(run.element);
      }
      for (const run of due) {
        safely(() => report(run));
        if (realTimeMs() - beganMs >= REPORT_BUDGET_MS) break;
      }
      return open.size + due.size > 0;
    },
  };
}
