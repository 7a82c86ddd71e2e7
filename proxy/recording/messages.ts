/** Logs the messages of a WebSocket or an event stream, up to the cap. */
import { MAX_BODY_BYTES } from '../../core/base/limits';
import { essenceOf } from '../../core/network/requests/headers';
import { messagesBody } from '../../core/network/requests/messages';
import type { BodyPart, SocketMessage } from '../../core/protocol/records/body';
import type { BodyInfo } from '../../core/protocol/records/request';
import { clip } from './clip';
import { eventReader } from './event-stream';
import type { Recorder } from './recorder';

/** What a message costs beside its data, so that a flood of tiny ones meets the cap too. */
const LINE_BYTES = 80;

export class MessageLog {
  private roomBytes = MAX_BODY_BYTES;

  constructor(private readonly recorder: Recorder) {}

  add(facts: Omit<SocketMessage, 'epochMs' | 'size' | 'data'>, bytes: Buffer): void {
    const { recorder, roomBytes } = this;
    const { record } = recorder;
    // An event stream's size is that of its response.
    if (record.kind === 'websocket') this.info.size += bytes.length;
    this.roomBytes -= bytes.length + LINE_BYTES;
    if (this.roomBytes < 0) this.cut();
    recorder.update({ messageCount: (record.messageCount ?? 0) + 1 });
    if (roomBytes <= 0) return;
    const data = bytes.toString(facts.binary ? 'base64' : 'utf8', 0, roomBytes);
    recorder.append(
      'messages',
      messagesBody([{ ...facts, epochMs: Date.now(), size: bytes.length, data }]),
    );
  }

  cut(): void {
    this.info.cut = true;
    this.recorder.update();
  }

  /** It is changed in place, since an event stream's sink shares it. */
  private get info(): BodyInfo {
    this.recorder.record.responseBody ??= { size: 0 };
    return this.recorder.record.responseBody;
  }
}

/** As in a browser, a stream that answers a POST is a fetch with a long body. */
export function eventLogger(
  recorder: Recorder,
  part: BodyPart,
  info: BodyInfo,
): ((text: string) => void) | undefined {
  const isEvents = essenceOf(info.mimeType ?? '') === 'text/event-stream';
  if (part !== 'response' || !isEvents || recorder.record.method !== 'GET') return undefined;
  if (recorder.record.messageCount) recorder.append('messages', { text: '' }, true);
  recorder.update({ kind: 'eventsource', messageCount: 0 });
  const messages = new MessageLog(recorder);
  return eventReader(({ data, event, eventId }) =>
    messages.add(
      { direction: 'received', event: event && clip(event), eventId: eventId && clip(eventId) },
      Buffer.from(data),
    ),
  );
}
