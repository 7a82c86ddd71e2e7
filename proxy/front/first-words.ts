/** Telling what a tunnel carries, from whichever end speaks first. */
import { METHODS } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Endpoint } from '../relay/messages';
import type { Dialer } from '../relay/upstream/dial';

interface FirstWords {
  /** `none`: the client closed without a word. */
  language: 'tls' | 'http1' | 'other' | 'none';
  /** For `other`, the server's connection, if one was opened to listen for a greeting. */
  server?: Promise<Socket>;
}

const TLS_HANDSHAKE = 0x16;
/** A client of HTTP or TLS speaks at once. One that is silent for this long may await a greeting. */
const SILENCE_MS = 600;
/** The silence is timed in steps, so that a stall of the proxy's own does not count as the client's. */
const STEP_MS = 60;
/** A mock needs no server, so a client whose server cannot be reached gets this long to speak. */
const LAST_WAIT_MS = 5000;

/** Nothing if it ends first. The bytes stay in the socket. After `signal`, it never resolves. */
function peek(socket: Socket, signal: AbortSignal): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    const stop = (): unknown => socket.off('readable', look).off('end', look).off('close', look);
    const look = (): void => {
      const bytes = socket.read();
      if (!bytes && !socket.readableEnded && !socket.destroyed) return;
      stop();
      if (bytes) socket.unshift(bytes);
      resolve(bytes ?? undefined);
    };
    if (signal.aborted) return;
    signal.addEventListener('abort', stop);
    socket.on('readable', look).on('end', look).on('close', look);
    if (socket.readableEnded || socket.destroyed) look();
  });
}

function beginsHttp1(bytes: Buffer): boolean {
  const lineEnd = bytes.indexOf('\n');
  if (lineEnd >= 0) return /^[!-~]+ .+ HTTP\/1\.\d\r?$/s.test(bytes.toString('latin1', 0, lineEnd));
  const start = bytes.toString('latin1', 0, 32);
  const begins = (method: string): boolean =>
    `${method} `.startsWith(start.slice(0, method.length + 1));
  return /^[A-Z-]+ \//.test(start) || METHODS.some(begins);
}

function languageOf(bytes: Buffer | undefined, isInTls: boolean): FirstWords['language'] {
  if (!bytes) return 'none';
  if (bytes[0] === TLS_HANDSHAKE && !isInTls) return 'tls';
  return beginsHttp1(bytes) ? 'http1' : 'other';
}

/** The server is not dialled unless the client is silent, since a rule may answer in its place. */
export async function firstWords(
  dialer: Dialer,
  client: Socket,
  endpoint: Endpoint,
): Promise<FirstWords> {
  const spoken = new AbortController();
  const { signal } = spoken;
  const needless = new AbortController();
  let server: Promise<Socket> | undefined;
  async function greeting(): Promise<'other'> {
    for (let ms = 0; ms < SILENCE_MS; ms += STEP_MS) await sleep(STEP_MS, undefined, { signal });
    server = dialer.dial(endpoint, needless.signal);
    await server.then(
      (socket) => peek(socket, signal),
      () => sleep(LAST_WAIT_MS, undefined, { signal }),
    );
    return 'other';
  }
  const isInTls = endpoint.serverName !== undefined;
  const said = peek(client, signal).then((bytes) => languageOf(bytes, isInTls));
  const language = await Promise.race([said, greeting()]);
  spoken.abort();
  if (language === 'other') return { language, server };
  needless.abort();
  server?.then(
    (socket) => socket.destroy(),
    () => {},
  );
  return { language };
}
