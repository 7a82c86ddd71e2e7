/** Reading streams for the log, and passing them on. */

import { joinBytes } from '../../../core/base/bytes';
import { listen } from '../../bridge/listen';
import { bare, NativePromise, realTimeMs } from '../../bridge/natives';
import { setRealTimeout } from '../../bridge/real-timers';
import { ignore, NativeStream } from './platform';
import type { Sink } from './recorder';

export type Bytes = ReadableStream<Uint8Array<ArrayBuffer>>;

/** Hears what passes through a tapped stream. While `chunk` returns true, the stream reads ahead. */
interface Tap {
  chunk?(bytes: Uint8Array): boolean | undefined;
  end?(): void;
  fail?(reason: unknown): void;
  cancel?(): void;
  /** Opens the other stream at once, so that its failure is heard though nobody reads. */
  isEager?: boolean;
  /** Is given a way to fail the stream from outside. */
  onStart?(fail: (reason: unknown) => void): void;
}

/** A body that is still open after this long is a stream, and nobody waits for its end. */
const YOUNG_MS = 200;
const MAX_SETTLE_MS = 400;
const reading = new Map<unknown, number>();
let chunksRead = 0;

/** Makes `settle` wait until what this gives is called. */
export function beginReading(): () => void {
  const end = (): void => void reading.delete(end);
  reading.set(end, realTimeMs());
  return end;
}

/** Makes `settle` wait for `work`. */
export function track<T>(work: Promise<T>): Promise<T> {
  const end = beginReading();
  work.then(end, end);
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
    await new NativePromise<void>((resolve) => setRealTimeout(resolve));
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

/** Stops at the first chunk that takes it past `maxBytes`. */
export async function readStart(body: Bytes, maxBytes: number): Promise<Uint8Array> {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= maxBytes; ) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  reader.cancel().catch(ignore);
  return joinBytes(chunks);
}

/** A signal may serve many requests. A listener made for one would keep its body alive. */
const abortables = new WeakMap<AbortSignal, Set<WeakRef<ReadableByteStreamController>>>();

function failTapped({ target }: Event): void {
  const signal = target as AbortSignal;
  for (const controller of abortables.get(signal) ?? []) controller.deref()?.error(signal.reason);
}

const failerOf =
  (controller: WeakRef<ReadableByteStreamController>) =>
  (reason: unknown): void =>
    controller.deref()?.error(reason);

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
  let isPulling = false;
  let hasClosed = false;
  let isOver = false;
  bare(tap);

  function close(controller: ReadableByteStreamController): void {
    if (isOver) return;
    isOver = true;
    tap.end?.();
    controller.close();
    controller.byobRequest?.respond(0);
  }

  /** The other stream may end or break while no read is pending, and `closed` must then say so. */
  function readerFor(controller: ReadableByteStreamController): NonNullable<typeof reader> {
    if (reader) return reader;
    reader = open().getReader();
    reader.closed
      .then(() => {
        hasClosed = true;
        if (!isPulling) close(controller);
      })
      .catch((reason) => {
        tap.fail?.(reason);
        controller.error(reason);
      });
    return reader;
  }

  const source = {
    type,
    start(controller: ReadableByteStreamController): void {
      const reference = new WeakRef(controller);
      tap.onStart?.(failerOf(reference));
      if (signal?.aborted) controller.error(signal.reason);
      else if (tap.isEager) readerFor(controller);
      if (!signal) return;
      abortables.set(signal, (abortables.get(signal) ?? new Set()).add(reference));
      listen(signal, 'abort', failTapped);
    },
    async pull(controller: ReadableByteStreamController): Promise<void> {
      const opened = readerFor(controller);
      isPulling = true;
      try {
        for (let ahead = true; ahead; ) {
          const { done, value } = await opened.read();
          if (done) return close(controller);
          ahead = tap.chunk?.(value) ?? false;
          controller.enqueue(value);
        }
        if (hasClosed) close(controller);
      } finally {
        isPulling = false;
      }
    },
    cancel(reason: unknown): Promise<void> {
      isOver = true;
      const cancelled = (reader ?? open()).cancel(reason);
      tap.cancel?.();
      return cancelled;
    },
  };
  return new NativeStream(bare(source) as UnderlyingByteSource, bare({ highWaterMark: 0 }));
}
