/** Logs the messages of a WebSocket or an event stream, up to the cap. */
import { MAX_BODY_BYTES } from '../../core/base/limits';
import { essenceOf } from '../../core/network/requests/headers';
import { messagesBody } from '../../core/network/requests/messages';
import type { BodyPart, SocketMessage } from '../../core/protocol/records/body';
import type { BodyInfo } from '../../core/protocol/records/request';
import { clip } from './clip';
import type { Entry } from './entry';
import { eventReader } from './event-stream';

/** What a message costs beside its data, so that a flood of tiny ones meets the cap too. */
const LINE_BYTES = 80;

export class MessageLog {
  private roomBytes = MAX_BODY_BYTES;

  constructor(private readonly entry: Entry) {}

  add(facts: Omit<SocketMessage, 'epochMs' | 'size' | 'data'>, bytes: Buffer): void {
    const { entry, roomBytes } = this;
    const { record } = entry;
    // An event stream's size is that of its response.
    if (record.kind === 'websocket') this.info.size += bytes.length;
    this.roomBytes -= bytes.length + LINE_BYTES;
    if (this.roomBytes < 0) this.cut();
    entry.update({ messageCount: (record.messageCount ?? 0) + 1 });
    if (roomBytes <= 0) return;
    const data = bytes.toString(facts.binary ? 'base64' : 'utf8', 0, roomBytes);
    entry.append(
      'messages',
      messagesBody([{ ...facts, epochMs: Date.now(), size: bytes.length, data }]),
    );
  }

  cut(): void {
    this.info.cut = true;
    this.entry.update();
  }

  /** It is changed in place, since an event stream's sink shares it. */
  private get info(): BodyInfo {
    this.entry.record.responseBody ??= { size: 0 };
    return this.entry.record.responseBody;
  }
}

/** As in a browser, a stream that answers a POST is a fetch with a long body. */
export function eventLogger(
  entry: Entry,
  part: BodyPart,
  info: BodyInfo,
): ((text: string) => void) | undefined {
  const isEvents = essenceOf(info.mimeType ?? '') === 'text/event-stream';
  if (part !== 'response' || !isEvents || entry.record.method !== 'GET') return undefined;
  if (entry.record.messageCount) entry.append('messages', { text: '' }, true);
  entry.update({ kind: 'eventsource', messageCount: 0 });
  const messages = new MessageLog(entry);
  return eventReader(({ data, event, eventId }) =>
    messages.add(
      { direction: 'received', event: event && clip(event), eventId: eventId && clip(eventId) },
      Buffer.from(data),
    ),
  );
}
