/** Clients and servers that send and keep exact bytes, as strings with a character for each. */
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { listening } from './support';

export const utf8 = (text: string) => Buffer.from(text).toString('latin1');

/** `heard` waits until what has come passes a test, or until the other side has closed. */
export function line(socket) {
  let [text, isEnded, wake] = ['', false, () => {}];
  const end = () => {
    isEnded = true;
    wake();
  };
  socket
    .on('error', () => {})
    .on('end', end)
    .on('close', end);
  socket.on('data', (bytes) => {
    text += bytes.toString('latin1');
    wake();
  });
  return {
    socket,
    say: (words: string) => socket.write(words, 'latin1'),
    async heard(isEnough: string | number = Infinity) {
      const passes = () =>
        typeof isEnough === 'string' ? text.includes(isEnough) : text.length >= isEnough;
      while (!isEnded && !passes()) await new Promise<void>((resolve) => (wake = resolve));
      return text;
    },
  };
}

/** `next` gives its next connection. */
export async function rawServer() {
  const served = await listening(createServer({ allowHalfOpen: true, noDelay: true }));
  const next = async () => line((await once(served.server, 'connection'))[0]);
  return { ...served, next };
}

export async function dial(url: string) {
  const port = Number(new URL(url).port);
  const socket = connect({ host: '127.0.0.1', port, allowHalfOpen: true, noDelay: true });
  await once(socket, 'connect');
  return socket;
}
