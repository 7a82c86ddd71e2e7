/** Takes a slice of a file into the log from where its client has put it. */

import { createQueue } from '../../core/base/queue';
import { decodeSlice } from '../../core/files/recording/binary-slice';
import type { ClientCall } from '../../core/protocol/messages/calls';
import type { Inspection } from '../inspection';

/** A panel's own blob, or the driver's server. */
const LENT = /^(blob:|http:\/\/127\.0\.0\.1:\d+\/)/;
const FETCH_WAIT_MS = 10_000;

/** Slices are fetched side by side, and enter the log in the order of their calls. */
const inTurn = createQueue();

async function fetchSlice(url: string, headBytes: number): ReturnType<typeof decodeSlice> {
  const response = await fetch(url, {
    cache: 'no-store',
    credentials: 'omit',
    redirect: 'error',
    signal: AbortSignal.timeout(FETCH_WAIT_MS),
  });
  return decodeSlice(await response.blob(), headBytes);
}

/** False if it cannot be had: a proxy may be in the way, or the blob be another profile's. */
export async function importBinarySlice(
  { log, session }: Inspection,
  { url, headBytes }: ClientCall<'importBinarySlice'>,
): Promise<boolean> {
  // The browser may keep a blob on disk.
  if (session.isPrivate || !LENT.test(url)) return false;
  const fetching = fetchSlice(url, headBytes).catch(() => undefined);
  const slice = await inTurn(() => fetching);
  if (!slice) return false;
  for (const put of slice.puts) log.put(put);
  for (const part of slice.parts) log.append({ ...part, replace: true });
  await log.commit();
  return true;
}
