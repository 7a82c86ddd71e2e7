/** Reading streams for the log, and passing them on. */

import { listen } from '../../bridge/listen';
import { realTimeMs, setRealTimeout } from '../../bridge/natives';
import type { Sink } from './entry';
import { ignore, NativePromise, NativeStream } from './platform';

export type Bytes = ReadableStream<Uint8Array<ArrayBuffer>>;

/** Hears what passes through a tapped stream. While `chunk` returns true, the stream reads ahead. */
interface Tap {
  chunk?(bytes: Uint8Array): boolean | undefined;
  end?(): void;
  fail?(reason: unknown): void;
  cancel?(): void;
}

/** A body that is still open after this long is a stream, and nobody waits for its end. */
const YOUNG_MS = 200;
const MAX_SETTLE_MS = 400;
const reading = new Map<unknown, number>();
let chunksRead = 0;

/** Makes `settle` wait for `work`. */
export function track<T>(work: Promise<T>): Promise<T> {
  const forget = (): boolean => reading.delete(work);
  reading.set(work, realTimeMs());
  work.then(forget, forget);
  return work;
}

/** Waits for bodies that have just begun or are pouring in, but never for long. */
export async function settle(): Promise<void> {
  const untilMs = realTimeMs() + MAX_SETTLE_MS;
  const isYoung = (startMs: number): boolean => realTimeMs() - startMs < YOUNG_MS;
  let seen = -1;
  while (
    reading.size &&
    realTimeMs() < untilMs &&
    (seen < chunksRead || [...reading.values()].some(isYoung))
  ) {
    seen = chunksRead;
    await new NativePromise((resolve) => setRealTimeout(resolve));
  }
}

/** Reads to the end, or cancels when `sink` has had enough. */
export const pump = (reader: ReadableStreamDefaultReader<Uint8Array>, sink: Sink): Promise<void> =>
  track(
    (async () => {
      for (;;) {
        const { value } = await reader.read();
        if (!value) return;
        chunksRead++;
        // One branch's cancel settles only when the other branch ends, so it is not awaited.
        if (!sink(value)) return void reader.cancel().catch(ignore);
      }
    })(),
  );

/** Logs a body that nobody else reads. */
export const drain = async (body: Bytes | null, sink: Sink): Promise<unknown> =>
  body && pump(body.getReader(), sink).catch(ignore);

/** A signal may serve many requests. A listener made for one would keep its body alive. */
const abortables = new WeakMap<AbortSignal, Set<WeakRef<ReadableByteStreamController>>>();

function failTapped({ target }: Event): void {
  const signal = target as AbortSignal;
  for (const controller of abortables.get(signal) ?? []) controller.deref()?.error(signal.reason);
}

/**
 * A stream that gives what another does. It opens that one at the first read, so until then the
 * other is untouched, and it passes back-pressure and a cancel straight on.
 */
export function tapStream(
  open: () => Bytes,
  tap: Tap,
  type?: 'bytes',
  signal?: AbortSignal | null,
): Bytes {
  let reader: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>> | undefined;
  const source = {
    type,
    start(controller: ReadableByteStreamController): void {
      if (signal?.aborted) controller.error(signal.reason);
      if (!signal) return;
      abortables.set(signal, (abortables.get(signal) ?? new Set()).add(new WeakRef(controller)));
      listen(signal, 'abort', failTapped);
    },
    async pull(controller: ReadableByteStreamController): Promise<void> {
      reader ??= open().getReader();
      try {
        for (let ahead = true; ahead; ) {
          const { done, value } = await reader.read();
          if (done) {
            tap.end?.();
            controller.close();
            return controller.byobRequest?.respond(0);
          }
          ahead = tap.chunk?.(value) ?? false;
          controller.enqueue(value);
        }
      } catch (reason) {
        tap.fail?.(reason);
        throw reason;
      }
    },
    cancel(reason: unknown): Promise<void> {
      const cancelled = (reader ?? open()).cancel(reason);
      tap.cancel?.();
      return cancelled;
    },
  };
  return new NativeStream(source as UnderlyingByteSource, { highWaterMark: 0 });
}
