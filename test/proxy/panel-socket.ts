import { once } from 'node:events';
import { expect } from 'vitest';
import { WebSocket } from 'ws';
import { socketUrlOf } from '../../core/protocol/messages/proxy';
import { POLL } from './support';

/** Does what the panel's page does. */
export async function connect(panelUrl: string, options = {}) {
  const page = new URL(panelUrl);
  const socket = new WebSocket(socketUrlOf(page), { origin: page.origin, ...options });
  const heard = [];
  socket.on('message', (data) => heard.push(JSON.parse(String(data))));
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'open', follow: true }));
  async function call(message, callId = crypto.randomUUID()) {
    const reply = () => heard.find((each) => each.callId === callId);
    socket.send(JSON.stringify({ type: 'call', callId, call: message }));
    await expect.poll(reply, POLL).toBeDefined();
    return reply();
  }
  return { socket, heard, call };
}
