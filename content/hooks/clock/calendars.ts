/** `Temporal` and `Intl`, which read the date without asking `Date`. */
import { bare } from '../../bridge/natives';
import { hasNativeSource, nativeClass } from '../../bridge/wrappers';
import { patchGetter, patchMethod } from '../patch';
import { whenRestored } from '../restorations';

type Zoned = Record<string, () => unknown>;

interface TemporalNamespace {
  Now: Record<string, (zone?: unknown) => unknown> & { timeZoneId(): string };
  Instant: { fromEpochMilliseconds(epochMs: number): { toZonedDateTimeISO(zone: unknown): Zoned } };
}

const presentTemporal = (): TemporalNamespace | undefined =>
  (window as { Temporal?: TemporalNamespace }).Temporal;

/** A polyfill asks `Date`, and a fake keeps its own time. */
const isTemporalNative = (): boolean => hasNativeSource(presentTemporal()?.Now?.instant);

function patchTemporal(signal: AbortSignal, epochMs: () => number): void {
  const temporal = presentTemporal();
  if (!temporal) return;
  if (!isTemporalNative()) {
    whenRestored(signal, isTemporalNative, () => patchTemporal(signal, epochMs));
    return;
  }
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
  const { prototype } = nativeClass(Intl.DateTimeFormat);
  const formats = new WeakMap<Format, Format>();
  patchMethod(signal, prototype, 'formatToParts', (proceed, _self, [date = epochMs()]) =>
    proceed([date]),
  );
  patchGetter(signal, prototype as { format: Format }, 'format', (format) => {
    if (!formats.has(format)) {
      formats.set(
        format,
        new Proxy(
          format,
          bare<ProxyHandler<Format>>({
            apply: (_format, _self, [date = epochMs()]) => format(date),
          }),
        ),
      );
    }
    return formats.get(format);
  });
}

export function patchCalendars(signal: AbortSignal, epochMs: () => number): void {
  patchTemporal(signal, epochMs);
  patchDateFormats(signal, epochMs);
}
