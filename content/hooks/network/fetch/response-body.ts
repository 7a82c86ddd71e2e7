/**
 * Logging a fetch's body while the page keeps the native `Response`.
 *
 * A clone is the plain way, but it holds the connection open after the page cancels, and in
 * Chromium it turns back-pressure off for good. So the page's `body` is a tap on the native
 * stream, which hears every kind of cancel. A page that reads it at once is logged from the tap.
 * We clone only a body that is short, that the page takes whole, or that it leaves unread. A
 * clone is also the dearest part of logging, so a small body that is read as text goes without.
 */

import { MAX_BODY_BYTES } from '../../../../core/base/limits';
import { listen } from '../../../bridge/listen';
import { parse } from '../../../bridge/natives';
import { setRealTimeout } from '../../../bridge/real-timers';
import { safely } from '../../../bridge/safely';
import { eachMicrotask } from '../../../bridge/task';
import { asReadOf, asResponse, enterResponse } from '../../causes/requests';
import type { Inspection } from '../../inspection';
import { patchGetter, patchMethod } from '../../patch';
import {
  BODY_READERS,
  bodyOf,
  bufferOf,
  cloneOf,
  decode,
  ignore,
  isResponse,
  isUsed,
  NativeResponse,
  typeOf,
} from '../platform';
import { CANCELLED, type Recorder } from '../recorder';
import { type Bytes, beginReading, pump, settle, tapStream } from '../streams';

/** How long the page has to start reading before we do. */
const UNREAD_MS = 50;
/** Such a body comes all at once, so there is nothing to show of it on the way. */
const SMALL_BYTES = 65_536;
/** How many microtasks a page's `await` and its wrappers may take to reach `json()`. */
const PROMPT_MICROTASKS = 8;

/** What a response and the page's clones of it share. */
interface BodyLog {
  recorder: Recorder;
  signal?: AbortSignal | null;
  /** Starts to log from a clone, unless logging has begun. */
  copy(whole?: boolean): void;
  /** Reads and logs a small body in the page's stead, unless logging has begun. */
  take(key: 'text' | 'json'): Promise<unknown> | undefined;
  /** A stand-in for one response's `body`. */
  stream(response: Response): Bytes;
  /** How many of the page's responses have not been cancelled. */
  branches: number;
}

const bodyLogs = new WeakMap<object, BodyLog>();
/** For each response whose `body` the page has seen: a response that holds that tapped stream. */
const standIns = new WeakMap<Response, Response>();
const unread = new Set<BodyLog>();
const copying = new Set<() => void>();

function copyUnread(): void {
  for (const bodyLog of unread) bodyLog.copy();
}

function copySoon(bodyLog: BodyLog): void {
  let turnsLeft = PROMPT_MICROTASKS;
  void eachMicrotask(() => {
    if (--turnsLeft === 0) bodyLog.copy();
    return unread.has(bodyLog);
  });
}

function readAs(key: 'text' | 'json', buffer: ArrayBuffer): unknown {
  const text = decode(buffer);
  // The browser refuses bad JSON in its own words.
  return key === 'text' ? text : (safely(() => parse(text)) ?? new NativeResponse(buffer).json());
}

export function logResponse(
  recorder: Recorder,
  response: unknown,
  signal?: AbortSignal | null,
): void {
  if (!isResponse(response)) {
    recorder.lacks('responseBody', 'The page has wrapped fetch, and its wrapper gave no Response.');
    recorder.end();
    return;
  }
  const { status, headers, type } = response;
  const isFixed = typeOf(response) !== 'default';
  recorder.respond(status, response.statusText, isFixed ? [] : headers, response.url);
  if (isFixed) recorder.takeFixedHeaders(headers);
  if (type.startsWith('opaque')) {
    recorder.lacks('responseBody', 'The response is opaque, so the page may not read it.');
    recorder.end();
    return;
  }
  const mimeType = headers.get('content-type');
  const length = Number(headers.get('content-length') ?? Number.NaN);
  const sink = recorder.sink('response', mimeType);
  const end = (): void => recorder.end();
  /** The streams that the page has been given. One that it has not read cannot hear of a failure. */
  const unopened = new Set<(reason: unknown) => void>();
  const fail = (reason: unknown): void => {
    recorder.fail(reason);
    for (const failStream of unopened) failStream(reason);
  };
  let stopCopy = ignore;
  let takenWhole: boolean | undefined;

  const bodyLog: BodyLog = {
    recorder,
    signal,
    branches: 1,
    copy(whole) {
      takenWhole ||= whole;
      if (!unread.delete(bodyLog)) return;
      const body = safely(() => bodyOf(cloneOf(response)));
      if (!body) {
        if (body !== null) recorder.lacks('responseBody', 'The browser took the body unseen.');
        return end();
      }
      const reader = body.getReader();
      stopCopy = () => reader.cancel().catch(ignore);
      copying.add(stopCopy);
      // Past the cap we only count, and give up on what may be endless and unwanted.
      pump(reader, (bytes) => sink(bytes) || takenWhole || length > 0)
        .then(end, fail)
        .then(() => copying.delete(stopCopy));
    },
    take(key) {
      if (!(length <= SMALL_BYTES) || isUsed(response) || !unread.delete(bodyLog)) return undefined;
      const endReading = beginReading();
      return bufferOf(response).then(
        (buffer) => {
          endReading();
          sink(new Uint8Array(buffer));
          end();
          enterResponse(recorder.record);
          return readAs(key, buffer);
        },
        (reason) => {
          endReading();
          fail(reason);
          enterResponse(recorder.record);
          throw reason;
        },
      );
    },
    stream(branch) {
      let logs = false;
      const open = (): Bytes => {
        logs = unread.delete(bodyLog);
        return bodyOf(branch) as Bytes;
      };
      const tap = {
        chunk(bytes: Uint8Array) {
          enterResponse(recorder.record);
          return logs && sink(bytes);
        },
        end() {
          enterResponse(recorder.record);
          if (logs) end();
        },
        fail,
        onStart: (failStream: (reason: unknown) => void) => unopened.add(failStream),
        cancel() {
          if (--bodyLog.branches) return;
          recorder.end(CANCELLED);
          stopCopy();
        },
      };
      return tapStream(open, tap, 'bytes', signal);
    },
  };
  bodyLogs.set(response, bodyLog);
  unread.add(bodyLog);
  // WebAssembly takes a body with no call that we could hear.
  if (mimeType === 'application/wasm') bodyLog.copy();
  else if (length <= MAX_BODY_BYTES) copySoon(bodyLog);
  else setRealTimeout(bodyLog.copy, UNREAD_MS);
}

export function hookResponseBodies(inspection: Inspection): void {
  const { signal } = inspection;
  const { prototype } = NativeResponse;

  patchGetter(signal, prototype, 'body', (body, response) => {
    const bodyLog = bodyLogs.get(response);
    if (bodyLog && body && !body.locked && !standIns.has(response) && !response.bodyUsed) {
      standIns.set(response, new NativeResponse(bodyLog.stream(response)));
    }
    const standIn = standIns.get(response);
    return standIn ? bodyOf(standIn) : body;
  });
  patchGetter(
    signal,
    prototype,
    'bodyUsed',
    (used, response) => used || !!standIns.get(response)?.bodyUsed,
  );

  for (const key of [...BODY_READERS, 'clone'] as const) {
    patchMethod(signal, prototype, key, (proceed, response) => {
      const bodyLog = bodyLogs.get(response);
      if (!bodyLog)
        return key === 'clone' ? proceed() : asReadOf(response, proceed() as Promise<unknown>);
      const standIn = standIns.get(response);
      if (standIn) {
        const stream = bodyOf(standIn) as Bytes;
        // The stand-in refuses in the browser's own words.
        if (stream.locked || standIn.bodyUsed) return standIn[key]();
        // The browser locks the stream that it reads or splits, but not one that it refuses.
        if (key === 'clone' || !bodyLog.signal?.aborted) stream.getReader();
        if (key === 'clone') standIns.delete(response);
      }
      // The browser refuses these at once, and a promise of ours would tell the page a microtask late.
      const hasFailed = bodyLog.signal?.aborted || bodyLog.recorder.record.state === 'failed';
      if (!standIn && !hasFailed && (key === 'text' || key === 'json')) {
        const taken = bodyLog.take(key);
        if (taken) return taken;
      }
      bodyLog.copy(key !== 'clone');
      const isRefused = hasFailed || response.bodyUsed;
      const result = proceed();
      if (key !== 'clone')
        return isRefused ? result : asResponse(bodyLog.recorder.record, result as Promise<unknown>);
      bodyLogs.set(result, bodyLog);
      bodyLog.branches++;
      return result;
    });
  }
  patchMethod(signal, window.Cache?.prototype, 'put', (proceed, _, [, response]) => {
    bodyLogs.get(response)?.copy(true);
    return proceed();
  });

  inspection.onSync(() => {
    copyUnread();
    return settle();
  });
  listen(signal, 'abort', () => {
    unread.clear();
    for (const stop of copying) stop();
  });
}
