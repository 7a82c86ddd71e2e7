/** How long real frames took, kept in stretches of a few seconds. */
import type { PageObservation } from '../../../core/records/observation';
import { listen } from '../../bridge/listen';
import { realTimeMs } from '../../bridge/natives';
import type { Inspection } from '../inspection';

export interface FrameTimes {
  /** Begins a stretch, unless one is under way. */
  start(): void;
  noteFrame(): void;
  stop(): void;
}

const FRAMES_PER_RECORD = 300;
const FRAMES_PER_REPORT = 30;
const tenths = (ms: number): number => Math.round(ms * 10) / 10;

export function recordFrameTimes(inspection: Inspection): FrameTimes {
  let record: (PageObservation & { kind: 'frames' }) | undefined;
  let lastRealMs = 0;

  function report(): void {
    if (record?.frames.length) inspection.report('observations', record);
  }

  function start(): void {
    if (record || inspection.hooks.isPaused() || document.hidden) return;
    record = {
      id: inspection.hooks.nextId(),
      kind: 'frames',
      startMs: inspection.hooks.timelineMs(),
      frames: [],
    };
    lastRealMs = realTimeMs();
  }

  function stop(): void {
    report();
    record = undefined;
  }

  inspection.onSync(report);
  // The wait for a tab to be shown again is no frame.
  listen(document, 'visibilitychange', stop, inspection.signal);
  return {
    start,
    stop,
    noteFrame() {
      const nowMs = realTimeMs();
      const count =
        record?.frames.push([tenths(inspection.hooks.timelineMs()), tenths(nowMs - lastRealMs)]) ??
        0;
      lastRealMs = nowMs;
      if (count >= FRAMES_PER_RECORD || inspection.hooks.isPaused()) stop();
      else if (count % FRAMES_PER_REPORT === 0) report();
      start();
    },
  };
}
