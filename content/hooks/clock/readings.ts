/** Every way to ask the time, answered from the one clock. */
import type { PageClock } from '../../../core/clock/page-clock';
import { listen } from '../../bridge/listen';
import { RealDate, realEpochMs, realTimeMs } from '../../bridge/natives';
import { inNextTask } from '../../bridge/task';
import { patchConstructor, patchGetter, patchMethod } from '../patch';

type Zoned = Record<string, () => unknown>;

interface TemporalNamespace {
  Now: Record<string, (zone?: unknown) => unknown> & { timeZoneId(): string };
  Instant: { fromEpochMilliseconds(epochMs: number): { toZonedDateTimeISO(zone: unknown): Zoned } };
}

/** A bigger gap between the two real clocks means that the machine slept or its date was set. */
const RESYNC_MS = 1000;
const MAX_PAUSED_READS = 1e6;
const INPUT_EVENTS =
  'pointerdown pointerup mousedown mouseup click dblclick contextmenu touchstart touchend ' +
  'keydown keyup input change submit focusin focusout';

function patchTemporal(signal: AbortSignal, epochMs: () => number): void {
  const temporal = (window as { Temporal?: TemporalNamespace }).Temporal;
  if (!temporal) return;
  const { Now, Instant } = temporal;
  for (const kind of [
    'Instant',
    'ZonedDateTimeISO',
    'PlainDateTimeISO',
    'PlainDateISO',
    'PlainTimeISO',
  ]) {
    const name = kind.replace(/./, (first) => first.toLowerCase());
    patchMethod(signal, Now, name, (_proceed, _self, [zone = Now.timeZoneId()]) => {
      const zoned = Instant.fromEpochMilliseconds(epochMs()).toZonedDateTimeISO(zone);
      return zoned[`to${kind.replace('ISO', '')}`]?.() ?? zoned;
    });
  }
}

function patchDateFormats(signal: AbortSignal, epochMs: () => number): void {
  type Format = (date?: unknown) => string;
  const { prototype } = Intl.DateTimeFormat;
  const formats = new WeakMap<Format, Format>();
  patchMethod(signal, prototype, 'formatToParts', (proceed, _self, [date = epochMs()]) =>
    proceed([date]),
  );
  patchGetter(signal, prototype as { format: Format }, 'format', (format) => {
    if (!formats.has(format)) {
      formats.set(
        format,
        new Proxy(format, { apply: (_, __, [date = epochMs()]) => format(date) }),
      );
    }
    return formats.get(format);
  });
}

/** `lagMs` is the parent frame's, so that the two agree on the date. Returns the page's `Date.now`. */
export function installReadings(
  signal: AbortSignal,
  clock: PageClock,
  lagMs: number,
  whenNeeded: (patch: () => void) => void,
): () => number {
  // The real date is rounded down, so on average the true one is half a millisecond later.
  const measureOrigin = (): number => realEpochMs() + 0.5 - realTimeMs();
  let originEpochMs = measureOrigin();
  let lastReadEpochMs = 0;
  let pausedReads = 0;

  function epochMs(): number {
    const measured = measureOrigin();
    if (clock.rate === 1 && Math.abs(measured - originEpochMs) > RESYNC_MS)
      originEpochMs = measured;
    return Math.floor(originEpochMs - lagMs + clock.nowMs());
  }
  /** A loop that waits on a paused clock would hang the tab, and nothing could then resume it. */
  function freeBusyWait(): void {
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
    freeBusyWait();
    lastReadEpochMs = epochMs();
    return lastReadEpochMs;
  };

  patchMethod(signal, Performance.prototype, 'now', (proceed) => {
    freeBusyWait();
    return clock.toPageMs(proceed());
  });
  patchGetter(signal, Performance.prototype, 'timeOrigin', (origin) => origin - lagMs);
  patchGetter(signal, Event.prototype, 'timeStamp', (stampMs) => clock.toPageMs(stampMs));
  patchMethod(signal, RealDate, 'now', read);
  whenNeeded(() =>
    patchConstructor(
      signal,
      window,
      'Date',
      (construct, args) => construct(args.length > 0 ? args : [read()]),
      () => String(new RealDate(read())),
    ),
  );
  patchTemporal(signal, read);
  patchDateFormats(signal, read);

  // Vue drops an event whose `Date.now()` is not after its handler's (vuejs/test-utils#1854).
  listen(
    window,
    INPUT_EVENTS,
    () => {
      if (clock.rate < 1 && epochMs() === lastReadEpochMs) clock.advanceTo(clock.nowMs() + 1);
    },
    signal,
  );

  return epochMs;
}
