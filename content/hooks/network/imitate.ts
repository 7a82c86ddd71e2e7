/** A response of our own making that acts as one from the network does. */
import { BODY_READERS, NativeResponse, overlay } from './platform';
import { type Bytes, tapStream } from './streams';

/** What a `Response` tells of where it came from. Its constructor takes none of these. */
export type Provenance = Pick<Response, 'url' | 'type' | 'redirected'>;

function disguise(response: Response, from: Provenance, signal: AbortSignal): Response {
  const { url, type, redirected } = from;
  const { prototype } = NativeResponse;
  const members: Record<string, unknown> = {
    url,
    type,
    redirected,
    clone: () => disguise(prototype.clone.call(response), from, signal),
  };
  for (const key of BODY_READERS) {
    // Chromium turns any error of a script's stream into "Failed to fetch".
    members[key] = async () => {
      try {
        return await (prototype[key] as () => unknown).call(response);
      } catch (error) {
        throw signal.aborted ? signal.reason : error;
      }
    };
  }
  overlay(response, members);
  return response;
}

export function imitate(
  body: Bytes | null,
  init: ResponseInit,
  from: Provenance,
  signal: AbortSignal,
): Response {
  const isEmpty = !body || [204, 205, 304].includes(init.status as number);
  const stream = isEmpty ? null : tapStream(() => body, {}, 'bytes', signal);
  return disguise(new NativeResponse(stream, init), from, signal);
}
