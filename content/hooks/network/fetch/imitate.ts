/** A response of our own making that acts as one from the network does. */

import { isBodilessStatus } from '../../../../core/network/requests/bodiless';
import { bare, IS_FIREFOX, NativePromise } from '../../../bridge/natives';
import { BODY_READERS, bodyOf, NativeResponse, overlay } from '../platform';
import { type Bytes, tapStream } from '../streams';

/** What a `Response` tells of where it came from. Its constructor takes none of these. */
export type Provenance = Pick<Response, 'url' | 'type' | 'redirected'>;

/** Chromium turns any error of a script's stream into "Failed to fetch". */
async function withAbortReason(read: Promise<unknown>, signal: AbortSignal): Promise<unknown> {
  try {
    return await read;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  }
}

function disguise(
  response: Response,
  from: Provenance,
  signal: AbortSignal,
  headers: Headers,
): Response {
  const { url, type, redirected } = from;
  const { prototype } = NativeResponse;
  const members: Record<string, unknown> = {
    url,
    type,
    redirected,
    headers,
    clone: () => disguise(prototype.clone.call(response), from, signal, headers),
  };
  for (const key of BODY_READERS) {
    members[key] = () => {
      const isReadable = bodyOf(response)?.locked === false && !response.bodyUsed;
      if (isReadable && signal.aborted && !response.body?.locked)
        return NativePromise.reject(signal.reason);
      const read = (prototype[key] as () => Promise<unknown>).call(response);
      return isReadable && !signal.aborted ? withAbortReason(read, signal) : read;
    };
  }
  overlay(response, members);
  return response;
}

/** No constructor makes headers that refuse a change, as a fetched response's do. */
function immutable(headers: Headers): Headers {
  for (const name of ['append', 'delete', 'set']) {
    const message = IS_FIREFOX
      ? `Headers.${name}: Headers are immutable and cannot be modified.`
      : `Failed to execute '${name}' on 'Headers': Headers are immutable`;
    overlay(headers, {
      [name](): never {
        throw new TypeError(message);
      },
    });
  }
  return headers;
}

/** `realHeaders` are a fetched response's, where they still hold. */
export function imitate(
  body: Bytes | null,
  init: ResponseInit,
  from: Provenance,
  signal: AbortSignal,
  realHeaders?: Headers,
): Response {
  const isEmpty = !body || isBodilessStatus(init.status);
  const stream = isEmpty ? null : tapStream(() => body, { isEager: true }, 'bytes', signal);
  const { status, statusText, headers } = init;
  const response = new NativeResponse(stream, bare({ status, statusText, headers }));
  return disguise(response, from, signal, realHeaders ?? immutable(response.headers));
}
