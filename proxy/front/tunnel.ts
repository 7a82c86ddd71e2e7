/** Passing a connection through unread. */
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { Destination } from '../addresses';
import { failureOf } from '../relay/failures';
import { Refusal } from '../relay/guard';
import { splice } from '../relay/splice';
import { connectionRow } from './connection-row';
import type { Front } from './route';

export const ESTABLISHED = 'HTTP/1.1 200 Connection established\r\n\r\n';
const UNREAD = 'It was passed through unread.';

/** `isAnswered`: the client has been told already that the tunnel is open. */
export async function passThrough(
  { inspection, guard }: Front,
  client: Socket,
  destination: Destination,
  { mayReachLoopback, isAnswered }: { mayReachLoopback: boolean; isAnswered: boolean },
): Promise<void> {
  const recorder = connectionRow(inspection, destination, 'tunnel');
  try {
    const lookup = guard.lookupFor(destination, mayReachLoopback);
    const server = connect({ ...destination, lookup, noDelay: true, allowHalfOpen: true });
    const giveUp = (): unknown => server.destroy(new Error('The client left'));
    client.once('close', giveUp);
    await once(server, 'connect');
    client.off('close', giveUp);
    if (!isAnswered) client.write(ESTABLISHED);
    recorder.respond({ status: 200, statusText: 'Passed through', headers: [] });
    recorder.update({ responseBody: { size: 0, unavailable: UNREAD } });
    await splice(client, server);
    recorder.update({ responseBody: { size: server.bytesRead, unavailable: UNREAD } });
    recorder.end();
  } catch (error) {
    recorder.end(failureOf(error));
    const status = error instanceof Refusal ? '403 Forbidden' : '502 Bad Gateway';
    if (isAnswered) client.destroy();
    else client.end(`HTTP/1.1 ${status}\r\nContent-Length: 0\r\n\r\n`, () => client.destroy());
  }
}
