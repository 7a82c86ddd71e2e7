/** Every way to ask the time, answered from the one clock. */
import type { PageClock } from '../../../core/motion/clock/page-clock';
import { listen } from '../../bridge/listen';
import { apply, NativeDate, realEpochMs, realTimeMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { inNextTask } from '../../bridge/task';
import { isNativeClass } from '../../bridge/wrappers';
import { patchConstructor, patchGetter, patchMethod } from '../patch';
import { patchCalendars } from './calendars';
import { keepsRealTime } from './own-clocks';
import type { ClockStart } from './start';

/** A bigger gap between the two real clocks means that the machine slept or its date was set. */
const RESYNC_MS = 1000;
const MAX_PAUSED_READS = 1e6;
const INPUT_EVENTS =
  'pointerdown pointerup mousedown mouseup click dblclick contextmenu touchstart touchend ' +
  'keydown keyup input change submit focusin focusout';

/** Returns the page's date, with its fraction of a millisecond. */
export function installReadings(
  signal: AbortSignal,
  clock: PageClock,
  { dateLagMs = 0, dateEpochMs }: ClockStart,
  whenNeeded: (patch: () => void) => void,
): () => number {
  // The real date is rounded down, so on average the true one is half a millisecond later.
  const measureOrigin = (): number => realEpochMs() + 0.5 - realTimeMs();
  let originEpochMs = measureOrigin();
  /** The page's date at page time 0. */
  let pageOriginEpochMs =
    dateEpochMs === undefined
      ? originEpochMs - dateLagMs + clock.lagMs()
      : dateEpochMs - clock.nowMs();
  const isShifted = dateLagMs !== 0 || dateEpochMs !== undefined;
  let lastReadEpochMs = 0;
  let reads = 0;
  let pausedReads = 0;

  function exactEpochMs(): number {
    const gapMs = measureOrigin() - originEpochMs;
    if (clock.rate === 1 && Math.abs(gapMs) > RESYNC_MS) {
      originEpochMs += gapMs;
      pageOriginEpochMs += gapMs;
    }
    return pageOriginEpochMs + clock.nowMs();
  }
  const epochMs = (): number => Math.floor(exactEpochMs());

  /** A loop that waits on a paused clock would hang the tab, and nothing could then resume it. */
  function noteRead(): void {
    reads++;
    if (clock.rate) return;
    pausedReads++;
    if (pausedReads === 1) {
      inNextTask(() => {
        pausedReads = 0;
      });
    }
    if (pausedReads > MAX_PAUSED_READS) clock.advanceTo(clock.nowMs() + 1);
  }

  const read = (): number => {
    noteRead();
    lastReadEpochMs = epochMs();
    return lastReadEpochMs;
  };

  const heldBackMs = (): number => (clock.drifted || isShifted ? realEpochMs() - read() : 0);

  /**
   * A page's own clock gives what it did, less the time that we have held back. One that is built
   * on a clock that we have patched is right as it is, and so is a fake.
   */
  function throughWrapper<T>(
    wrapper: object,
    proceed: () => T,
    lagMs: () => number,
  ): [value: T, lagMs: number] {
    const before = reads;
    const value = proceed();
    const ownLagMs = reads === before ? lagMs() : 0;
    const lags = ownLagMs && safely(() => keepsRealTime(wrapper, () => Number(proceed())));
    return [value, lags ? ownLagMs : 0];
  }
  const lessLag = ([ownMs, lagMs]: [number, number]): number => (lagMs ? ownMs - lagMs : ownMs);

  for (const owner of [Performance.prototype, performance]) {
    patchMethod(signal, owner, 'now', (proceed, _self, _args, isWrapped, under) => {
      const timeMs = isWrapped
        ? lessLag(throughWrapper(under, proceed, () => clock.lagMs()))
        : clock.toPageMs(proceed());
      noteRead();
      return timeMs;
    });
  }
  patchGetter(signal, Event.prototype, 'timeStamp', (stampMs) => clock.toPageMs(stampMs));
  for (const owner of new Set([NativeDate, Date])) {
    patchMethod(signal, owner, 'now', (proceed, _self, _args, isWrapped, under) =>
      isWrapped ? lessLag(throughWrapper(under, proceed, heldBackMs)) : read(),
    );
  }
  whenNeeded(() =>
    patchConstructor<typeof window, 'Date', Date>(
      signal,
      window,
      'Date',
      (construct, args, under) => {
        if (args.length > 0) return construct();
        if (isNativeClass(under)) return construct([read()]);
        const [date, lagMs] = throughWrapper(under, construct, heldBackMs);
        if (lagMs) safely(() => date.setTime(date.getTime() - lagMs));
        return date;
      },
      (under, self, args) =>
        isNativeClass(under) ? String(new NativeDate(read())) : apply(under, self, args),
    ),
  );
  patchCalendars(signal, read);

  // Vue drops an event whose `Date.now()` is not after its handler's (vuejs/test-utils#1854).
  listen(
    window,
    INPUT_EVENTS,
    () => {
      if (clock.rate < 1 && epochMs() === lastReadEpochMs) clock.advanceTo(clock.nowMs() + 1);
    },
    signal,
  );

  return exactEpochMs;
}
