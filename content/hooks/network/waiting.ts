/** Keeping a request waiting: for a rule, at a breakpoint, or for a slowed page to catch up. */
import type { Verdict } from '../../../core/protocol/rule';
import { listen } from '../../bridge/listen';
import { NativePromise } from '../../bridge/natives';
import type { Inspection } from '../inspection';
import type { Recorder } from './recorder';

const held = new Map<string, (verdict: Verdict) => void>();
const slowed = new Set<() => void>();
/** At normal speed, two rounded clocks may still differ by this much. */
const ROUNDING_MS = 2;

/**
 * Waits until `start` calls back. The page's abort rejects it, and the end of the inspection
 * resolves it with nothing.
 */
export function until<T>(
  { inspection }: Recorder,
  signal: AbortSignal,
  start: (done: (value?: T) => void) => unknown,
): Promise<T | undefined> {
  const over = new AbortController();
  return new NativePromise<T | undefined>((resolve, reject) => {
    signal.throwIfAborted();
    if (inspection.signal.aborted) return resolve(undefined);
    listen(signal, 'abort', () => reject(signal.reason), over.signal);
    listen(inspection.signal, 'abort', () => resolve(undefined), over.signal);
    start(resolve);
  }).finally(() => over.abort());
}

export function hold(
  recorder: Recorder,
  signal: AbortSignal,
  at: 'request' | 'response',
): Promise<Verdict | undefined> {
  const { id } = recorder.record;
  recorder.update({ held: at });
  return until<Verdict>(recorder, signal, (release) => held.set(id, release)).finally(() => {
    held.delete(id);
    recorder.update({ held: undefined });
  });
}

/** The time that a person spends at a breakpoint is not the network's. */
export const isSlowed = ({ inspection, record }: Recorder): boolean =>
  inspection.setting.slowNetwork && record.rule?.type !== 'break' && !inspection.signal.aborted;

const aheadOfPageMs = (recorder: Recorder): number =>
  recorder.record.startMs + recorder.realElapsedMs() - recorder.inspection.timelineMs();

/** Whether what the network does now is still to come for the page. */
export const isAhead = (recorder: Recorder): boolean =>
  isSlowed(recorder) && aheadOfPageMs(recorder) > ROUNDING_MS;

/** Waits until as much page time has passed since the request began as real time has now. */
export function catchUp(recorder: Recorder, signal: AbortSignal): Promise<unknown> {
  const { inspection } = recorder;
  const aheadMs = aheadOfPageMs(recorder);
  return until(recorder, signal, (done) => {
    const release = (): void => {
      slowed.delete(release);
      done();
    };
    if (!isAhead(recorder)) return done();
    slowed.add(release);
    inspection.afterPageMs(aheadMs, release);
  });
}

export function serveReleases(inspection: Inspection): void {
  inspection.onCommand('release', ({ ids, verdict }) => {
    for (const id of ids) held.get(id)?.(verdict);
  });
  inspection.onSetting(() => {
    if (!inspection.setting.slowNetwork) for (const release of slowed) release();
  });
  listen(inspection.signal, 'abort', () => slowed.clear());
}
