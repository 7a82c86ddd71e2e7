/** Passing a connection through unread. */
import type { Socket } from 'node:net';
import { failureOf } from '../relay/failures';
import { Refusal } from '../relay/guard';
import type { Endpoint } from '../relay/messages';
import { splice } from '../relay/splice';
import { connectionRow } from './connection-row';
import type { Front } from './route';

export const ESTABLISHED = 'HTTP/1.1 200 Connection established\r\n\r\n';
const UNREAD = 'It was passed through unread.';

interface Progress {
  /** The client has been told already that the tunnel is open. */
  isAnswered: boolean;
  /** The server has been dialled already. */
  server?: Promise<Socket>;
}

export async function passThrough(
  { inspection, dialer }: Front,
  client: Socket,
  endpoint: Endpoint,
  { isAnswered, server: dialled }: Progress,
): Promise<void> {
  const recorder = connectionRow(inspection, endpoint.destination, 'tunnel');
  const left = new AbortController();
  client.allowHalfOpen = true;
  client.once('close', () => left.abort());
  try {
    const server = await (dialled ?? dialer.dial(endpoint, left.signal));
    if (!isAnswered) client.write(ESTABLISHED);
    recorder.respond({ status: 200, statusText: 'Passed through', headers: [] });
    recorder.update({ responseBody: { size: 0, unavailable: UNREAD } });
    await splice(client, server);
    recorder.update({ responseBody: { size: server.bytesRead, unavailable: UNREAD } });
    recorder.end();
  } catch (error) {
    recorder.end(left.signal.aborted ? { error: 'The client left.' } : failureOf(error));
    const status = error instanceof Refusal ? '403 Forbidden' : '502 Bad Gateway';
    if (isAnswered) client.destroy();
    else client.end(`HTTP/1.1 ${status}\r\nContent-Length: 0\r\n\r\n`, () => client.destroy());
  }
}
