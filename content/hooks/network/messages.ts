/** WebSocket and EventSource: one record for each connection, with a line for each message. */

import { MAX_BODY_BYTES } from '../../../core/base/limits';
import type { SocketMessage } from '../../../core/protocol/records/body';
import type { BodyInfo } from '../../../core/protocol/records/request';
import { listen } from '../../bridge/listen';
import { realEpochMs, stringify } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { nativeClass } from '../../bridge/wrappers';
import { answersAt } from '../causes/requests';
import type { Inspection } from '../inspection';
import { patchConstructor, patchMethod } from '../patch';
import { encode, ignore, isA, toBase64 } from './platform';
import { clip, Recorder } from './recorder';
import { track } from './streams';

type Log = (direction: SocketMessage['direction'], data: unknown, event?: MessageEvent) => void;

/** What a line costs beside its data, so that a flood of tiny messages meets the cap too. */
const LINE_BYTES = 80;

const isBinary = (data: unknown): boolean =>
  ArrayBuffer.isView(data) || isA(data, 'Blob') || isA(data, 'File') || isA(data, 'ArrayBuffer');

/** An object's own `toString` must run only once. */
const settleMessage = (data: unknown): unknown => (isBinary(data) ? data : `${data}`);

function messageLog(recorder: Recorder): Log {
  const { record, inspection } = recorder;
  const info: BodyInfo = { size: 0 };
  let room = MAX_BODY_BYTES;
  let turn: unknown;
  return (direction, data, event) => {
    if (inspection.signal.aborted) return;
    const binary = isBinary(data);
    // The blob is a copy, taken before the page can change its buffer.
    const blob = binary ? new Blob([data as BlobPart]) : undefined;
    const text = binary ? '' : `${data}`;
    const size = blob?.size ?? encode(text).length;
    const epochMs = realEpochMs();
    const keep = room;
    info.size += size;
    room -= size + LINE_BYTES;
    if (room < 0) info.cut = true;
    recorder.update({ responseBody: info, messageCount: (record.messageCount ?? 0) + 1 });
    if (keep <= 0) return;
    // A blob is read later, and the messages after it must wait their turn.
    const write = async (before: unknown): Promise<void> => {
      const bytes = blob && new Uint8Array(await blob.slice(0, keep).arrayBuffer());
      await before;
      const message: SocketMessage = {
        direction,
        epochMs,
        size,
        data: bytes ? toBase64(bytes) : text.slice(0, keep),
        binary: binary || undefined,
        event: event && clip(event.type),
        eventId: event && (clip(event.lastEventId) || undefined),
      };
      inspection.append({
        id: record.id,
        part: 'messages',
        body: { text: `${stringify(message)}\n` },
      });
    };
    turn = track(write(turn).catch(ignore));
  };
}

export function hookWebSockets(inspection: Inspection): void {
  const logs = new WeakMap<WebSocket, Log>();

  function follow(socket: WebSocket): Log {
    const recorder = new Recorder(inspection, 'websocket', socket.url);
    const log = messageLog(recorder);
    const opened = (): void =>
      recorder.respond(
        101,
        'Switching Protocols',
        socket.protocol ? [['sec-websocket-protocol', socket.protocol]] : [],
      );
    recorder.update();
    if (socket.readyState === 1) opened();
    answersAt(socket, recorder.record);
    listen(socket, 'open', opened);
    listen<MessageEvent>(socket, 'message', ({ data }) => safely(() => log('received', data)));
    listen<CloseEvent>(socket, 'close', ({ wasClean, code }) =>
      recorder.end(wasClean ? undefined : `The connection closed with code ${code}`),
    );
    logs.set(socket, log);
    return log;
  }

  patchConstructor<typeof window, 'WebSocket', WebSocket>(
    inspection.signal,
    window,
    'WebSocket',
    (construct) => {
      const socket = construct();
      safely(() => follow(socket));
      return socket;
    },
  );
  patchMethod(
    inspection.signal,
    nativeClass(WebSocket).prototype,
    'send',
    (proceed, socket, args: unknown[], isWrapped) => {
      const data = isWrapped ? args[0] : settleMessage(args[0]);
      proceed(isWrapped || args.length === 0 ? args : [data]);
      // A socket that opened before the inspection is first seen here.
      if (socket.readyState === 1) safely(() => (logs.get(socket) ?? follow(socket))('sent', data));
    },
  );
}

export function hookEventSources(inspection: Inspection): void {
  const { signal } = inspection;
  const sources = new WeakMap<object, { hear(event: MessageEvent): void; close(): void }>();
  let hearsNames = false;

  function follow(source: EventSource): void {
    let recorder = new Recorder(inspection, 'eventsource', source.url);
    let log = messageLog(recorder);
    let isRetry = false;
    const hear = (event: MessageEvent): void => {
      if ('data' in event) safely(() => log('received', event.data, event));
      else if ((event as Event).type === 'open') {
        isRetry = false;
        recorder.respond(200, 'OK', [['content-type', 'text/event-stream']]);
      } else if ((event as Event).type === 'error') {
        recorder.end(recorder.record.status ? undefined : 'The connection failed');
        // The browser will try again. That gets a record once it has an outcome.
        isRetry = true;
        recorder = new Recorder(inspection, 'eventsource', source.url);
        log = messageLog(recorder);
      }
    };
    recorder.update();
    answersAt(source, recorder.record);
    for (const type of ['open', 'message', 'error']) listen(source, type, hear);
    sources.set(source, { hear, close: () => isRetry || recorder.end() });
    // A named event reaches only those who listen for its name, so we follow the page's lead.
    if (hearsNames) return;
    hearsNames = true;
    patchMethod(signal, EventTarget.prototype, 'addEventListener', (proceed, target, [type]) => {
      const followed = sources.get(target);
      if (followed) safely(() => listen(target, type, followed.hear));
      return proceed();
    });
  }

  patchConstructor<typeof window, 'EventSource', EventSource>(
    signal,
    window,
    'EventSource',
    (construct) => {
      const source = construct();
      safely(() => follow(source));
      return source;
    },
  );
  patchMethod(signal, EventSource.prototype, 'close', (proceed, source) => {
    proceed();
    sources.get(source)?.close();
  });
}
