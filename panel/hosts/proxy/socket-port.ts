import type { Port } from '../../../core/protocol/connection';
import type { ToClient } from '../../../core/protocol/messages/client';

const GONE: ToClient = { type: 'ended', reason: 'The proxy has stopped.' };

/** A socket that closes is tried again by its connection. One that never opens has found no proxy. */
export function socketPort(url: string): Port {
  const socket = new WebSocket(url);
  const unsent: string[] = [];
  let hasOpened = false;
  socket.addEventListener('open', () => {
    hasOpened = true;
    for (const text of unsent.splice(0)) socket.send(text);
  });
  return {
    postMessage(message) {
      const text = JSON.stringify(message);
      if (socket.readyState === WebSocket.CONNECTING) unsent.push(text);
      else if (socket.readyState === WebSocket.OPEN) socket.send(text);
    },
    disconnect: () => socket.close(),
    onMessage: {
      addListener(listener) {
        socket.addEventListener('message', ({ data }) => listener(JSON.parse(data)));
        socket.addEventListener('close', () => hasOpened || listener(GONE));
      },
    },
    onDisconnect: {
      addListener: (listener) => socket.addEventListener('close', () => hasOpened && listener()),
    },
  };
}
