/** When a run begins, becomes a record, is reported again, and ends. */

import type { Attribution } from '../../../../core/motion/causes/attribution';
import { realTimeMs } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import type { Causes } from '../../causes';
import { namesOf } from '../../dom/naming';
import type { Inspection } from '../../inspection';
import type { Targets } from '../targets';
import { describeRun } from './describe-run';
import { type Moment, type Run, samplesOf, sampleWrite, startRun } from './run';
import { limitSnapshots, type Snapshot } from './snapshots';

/** What the writes of one stretch of script share. */
export interface Writing {
  at: Moment;
  previousFrame: Moment;
  isSlowed: boolean;
  attribution(): Attribution;
}

export interface Runs {
  noteWrite(element: Element, attribute: string, writing: Writing): void;
  noteDraw(canvas: Element, context: string, writing: Writing): void;
  /** Call it in each real frame, for as long as it says that there are runs to see to. */
  tick(): boolean;
}

/** Longer than a spring rests at the top of a swing, when its values are whole pixels. */
const STILL_MS = 400;
/** A long task or a step lets time pass with no frame, so stillness must also last some frames. */
const STILL_FRAMES = 4;
/** A write after this long a rest may have a cause of its own. */
const RESTED_MS = 100;
const MIN_CHANGES = 3;
const CROWD = 100;
/** Reports wait their turn, lest a long frame of our own making be blamed on the page. */
const REPORT_BUDGET_MS = 1;

const isOfLoad = ({ origin }: Run): boolean => origin?.cause?.kind === 'load';

export function trackRuns(
  inspection: Inspection,
  targets: Targets,
  causes: Causes,
  onOpen: () => void,
  onRemoved: (element: Element) => void,
): Runs {
  const styled = new WeakMap<Element, Run>();
  const canvases = new WeakMap<Element, Run>();
  const open = new Set<Run>();
  const due = new Set<Run>();
  const keepSnapshots = limitSnapshots();

  /** One that is still open is read up to its last write, before a scrub writes over that. */
  function snapshotsOf(run: Run): Snapshot[] | undefined {
    if (run.closed && !due.has(run)) return run.snapshots;
    Object.assign(run, { samples: samplesOf(run), unread: false });
    describeRun(run);
    return run.snapshots;
  }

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
    if (closed) {
      run.samples = run.samples.slice(-1);
      keepSnapshots(run);
    }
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
      // Until it ends, a run that the load began cannot be told from a loop.
      if (!isOfLoad(run)) causes.assign(run.record, element, run.origin ?? {});
      targets.add({
        record: run.record,
        element,
        animations: [],
        snapshots: () => snapshotsOf(run),
      });
      if (!closed && !context && !causes.isPassing(run.record)) inspection.hooks.animationStarted();
    }
    const record = run.record && Object.assign(run.record, description);
    if (!record) return;
    record.slowed = run.slowed;
    if (closed) {
      if (isOfLoad(run)) record.cause = run.origin?.cause;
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

  /** True if it had come to rest, and another input has set it going. One not yet moving just changes hands. */
  function isTakenOver(run: Run, at: Moment, attribution: () => Attribution): boolean {
    const isOpen = open.has(run);
    const hasRested = at.nowMs - run.last.nowMs > RESTED_MS;
    if (isOpen ? !hasRested || run.idle : run.last === at) return false;
    const { cause, isPassing } = attribution();
    const isOther = !!cause?.id && cause.id !== run.origin?.cause?.id;
    if (isOpen) return isOther && cause.kind === 'input' && !cause.likely && !isPassing;
    if (isOther && (hasRested || !cause.likely)) run.origin = attribution();
    return false;
  }

  /** The element's run, or a new one if that has ended or lapsed. */
  function runOf(
    runs: WeakMap<Element, Run>,
    element: Element,
    { at, previousFrame, attribution }: Writing,
  ): Run {
    const known = runs.get(element);
    // Under steps, one frame follows another however much time lies between them.
    const hasLapsed = ({ last }: Run): boolean =>
      at.nowMs - last.nowMs > STILL_MS &&
      !(inspection.hooks.isPaused() && last.frameMs === previousFrame.frameMs);
    if (known && (open.has(known) || !(known.closed || hasLapsed(known)))) {
      if (!isTakenOver(known, at, attribution)) return known;
      close(known);
    }
    const run = startRun(element, at, known);
    run.origin = attribution();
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
    noteWrite(element, attribute, writing) {
      const { at, previousFrame } = writing;
      const run = runOf(styled, element, writing);
      if (attribute !== 'style')
        run.attributes = (run.attributes ?? new Set<string>()).add(attribute);
      sampleWrite(run, at, previousFrame, open.size > CROWD);
      if (writing.isSlowed && run.last === at) run.slowed = true;
      openIfMoving(run);
    },
    noteDraw(canvas, context, writing) {
      const { at } = writing;
      const run = runOf(canvases, canvas, writing);
      if (run.changes === 0 || at.frameMs > run.last.frameMs) run.changes++;
      run.context ??= context;
      run.last = at;
      openIfMoving(run);
    },
    tick() {
      if (open.size + due.size === 0) return false;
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
