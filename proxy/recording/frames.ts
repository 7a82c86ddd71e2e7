/** Reads a WebSocket's messages from its frames as they pass, and changes none of them. */
import type { Duplex, Writable } from 'node:stream';
import * as ws from 'ws';
import { MAX_SOCKET_MESSAGE_BYTES } from '../../core/base/limits';
import type { SocketMessage } from '../../core/protocol/records/body';
import type { Failure } from '../relay/failures';
import { MessageLog } from './messages';
import type { Recorder } from './recorder';

/** ws exports these, and its types leave them out. */
const { Receiver, PerMessageDeflate } = ws as unknown as {
  Receiver: new (options: object) => Writable;
  PerMessageDeflate: new (options: object) => { params: object | undefined; cleanup(): void };
};

const DEFLATE = 'permessage-deflate';

type OnClose = (code: number, reason: Buffer) => void;

/** Resolves when the frames have ended, to whether the last was a close. */
function readFrames(
  messages: MessageLog,
  from: Duplex,
  direction: SocketMessage['direction'],
  isDeflated: boolean,
  onClose: OnClose,
): Promise<boolean> {
  const options = { isServer: direction === 'sent', maxPayload: MAX_SOCKET_MESSAGE_BYTES };
  const deflate = new PerMessageDeflate(options);
  // The largest window, kept between messages, reads whatever the two ends agreed on.
  deflate.params = {};
  const receiver = new Receiver({
    ...options,
    extensions: isDeflated ? { [DEFLATE]: deflate } : {},
  });
  const giveUp = (): void => {
    receiver.destroy();
    messages.cut();
  };
  let isClosed = false;
  from.on('data', (bytes: Buffer) => {
    if (!receiver.writable || isClosed) return;
    if (receiver.writableLength > MAX_SOCKET_MESSAGE_BYTES) giveUp();
    // A copy, because it unmasks in place.
    else receiver.write(Buffer.from(bytes));
  });
  receiver.on('message', (bytes: Buffer, binary: boolean) =>
    messages.add({ direction, binary: binary || undefined }, bytes),
  );
  return new Promise((resolve) => {
    receiver.on('conclude', (code: number, reason: Buffer) => {
      onClose(code, reason);
      isClosed = true;
      receiver.destroy();
    });
    receiver.on('error', giveUp).on('close', () => {
      deflate.cleanup();
      // One that was given up on may have closed well, for all that is known.
      resolve(isClosed || !receiver.writableFinished);
    });
    if (from.closed) receiver.end();
    from.once('close', () => receiver.writable && receiver.end());
  });
}

/** Resolves when both sides have ended, to the failure if neither said that it was closing. */
export async function logFrames(
  recorder: Recorder,
  client: Duplex,
  server: Duplex,
  extensions = '',
): Promise<Failure | undefined> {
  const isDeflated = extensions.includes(DEFLATE);
  const messages = new MessageLog(recorder);
  // The second close only answers the first.
  const onClose: OnClose = (closeCode, reason) => {
    if (recorder.record.closeCode !== undefined) return;
    recorder.update({ closeCode, closeReason: String(reason) || undefined });
  };
  const closes = await Promise.all([
    readFrames(messages, client, 'sent', isDeflated, onClose),
    readFrames(messages, server, 'received', isDeflated, onClose),
  ]);
  return closes.includes(true) ? undefined : { error: 'The connection closed with code 1006' };
}
