/** How long real frames took, kept in stretches of a few seconds. */
import { LONG_FRAME_MS } from '../../../../core/motion/findings/long-frames';
import type { PageObservation } from '../../../../core/protocol/records/observation';
import { listen } from '../../../bridge/listen';
import { realTimeMs } from '../../../bridge/natives';
import type { Inspection } from '../../inspection';
import { watchSlowScripts } from './slow-scripts';

export interface FrameTimes {
  /** Begins a stretch, unless one is under way. */
  start(): void;
  noteFrame(): void;
  stop(): void;
}

type Stretch = PageObservation & { kind: 'frames' };

interface Unexplained {
  stretch: Stretch;
  frame: number;
  fromRealMs: number;
  toRealMs: number;
}

const KEPT_UNEXPLAINED = 10;
const FRAMES_PER_RECORD = 300;
const FRAMES_PER_REPORT = 30;
const tenths = (ms: number): number => Math.round(ms * 10) / 10;

export function recordFrameTimes(inspection: Inspection): FrameTimes {
  let record: Stretch | undefined;
  let lastRealMs = 0;
  /** The browser may name the script before the next frame, or after it. */
  let unexplained: Unexplained[] = [];
  const slowScripts = watchSlowScripts(inspection, explain);

  function explain(): void {
    unexplained = unexplained.slice(-KEPT_UNEXPLAINED).filter((long) => {
      const { stretch, frame } = long;
      const script = slowScripts.worstBetween(long.fromRealMs, long.toRealMs);
      if (!script) return true;
      stretch.scripts = [...(stretch.scripts ?? []), { frame, ...script }];
      inspection.report('observations', stretch);
      return false;
    });
  }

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
  inspection.onSync(slowScripts.catchUp);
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
      if (record && nowMs - lastRealMs > LONG_FRAME_MS) {
        unexplained.push({
          stretch: record,
          frame: count - 1,
          fromRealMs: lastRealMs,
          toRealMs: nowMs,
        });
        explain();
      }
      lastRealMs = nowMs;
      if (count >= FRAMES_PER_RECORD || inspection.hooks.isPaused()) stop();
      else if (count % FRAMES_PER_REPORT === 0) report();
      start();
    },
  };
}
