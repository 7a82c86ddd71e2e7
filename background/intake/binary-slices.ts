/** Takes a slice of a file into the log from where its client has put it. */

import { openPack } from '../../core/files/recording/pack';
import type { ClientCall } from '../../core/protocol/messages/client';
import type { Inspection } from '../inspection';

/** A panel's own blob, or the driver's server. */
const LENT = /^(blob:|http:\/\/127\.0\.0\.1:\d+\/)/;
const FETCH_WAIT_MS = 10_000;

/** Packs are fetched side by side, and enter the log in the order of their calls. */
let turn: Promise<unknown> = Promise.resolve();

async function fetchPack(url: string, headBytes: number): ReturnType<typeof openPack> {
  const response = await fetch(url, {
    cache: 'no-store',
    credentials: 'omit',
    redirect: 'error',
    signal: AbortSignal.timeout(FETCH_WAIT_MS),
  });
  return openPack(await response.blob(), headBytes);
}

/** False if it cannot be had: a proxy may be in the way, or the blob be another profile's. */
export async function importPack(
  { log, saved }: Inspection,
  { url, headBytes }: ClientCall & { type: 'importPack' },
): Promise<boolean> {
  // The browser may keep a blob on disk.
  if (saved.isPrivate || !LENT.test(url)) return false;
  const fetching = fetchPack(url, headBytes).catch(() => undefined);
  const fetched = turn.then(() => fetching);
  turn = fetched.then(() => {});
  const pack = await fetched;
  if (!pack) return false;
  for (const put of pack.puts) log.put(put);
  for (const part of pack.parts) log.append({ ...part, replace: true });
  await log.commit();
  return true;
}
