import type { WebSocket } from 'ws';
import { messageOf } from '../core/base/errors';
import type { FromClient } from '../core/protocol/messages/client';
import { type ClientPort, post } from '../host/clients';
import type { Readings } from '../host/log-calls';
import { runCall } from './calls';
import type { Inspection } from './inspection';

/** A page that has stopped reading is cut off. If it wakes, it connects again and gets the whole log. */
const MAX_UNSENT_BYTES = 128 * 2 ** 20;

export function serveClient(inspection: Inspection, socket: WebSocket): void {
  const readings: Readings = {};
  const port: ClientPort = {
    postMessage(message) {
      if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
      else socket.send(JSON.stringify(message));
    },
  };
  async function receive(message: FromClient): Promise<void> {
    if (message.type === 'open') {
      inspection.clients.add(port, message.follow ? inspection.log.everything() : undefined);
      post(port, { type: 'state', state: inspection.state });
    }
    if (message.type !== 'call') return;
    const reply = { type: 'reply', callId: message.callId } as const;
    await runCall(inspection, readings, message.call).then(
      (result) => post(port, { ...reply, result }),
      (error) => post(port, { ...reply, error: messageOf(error) }),
    );
  }
  socket.on('message', async (text) => {
    try {
      await receive(JSON.parse(String(text)));
    } catch {
      socket.close(1007, 'Each message must be a JSON object.');
    }
  });
  socket.on('close', () => inspection.clients.remove(port));
}
