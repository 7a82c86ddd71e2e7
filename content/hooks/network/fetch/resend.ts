/** Sending a request again from the panel. */

import { fetchOptionsOf } from '../../../../core/protocol/records/fetch-options';
import { safely } from '../../../bridge/safely';
import { isNative } from '../../../bridge/wrappers';
import type { Inspection } from '../../inspection';
import { fromBase64, ignore, NativeRequest } from '../platform';
import { Recorder } from '../recorder';
import { intercept } from './intercept';
import { wrapperArguments } from './wrapper';

/** `no-cors` refuses most methods and drops most headers, so a request that has those goes without it. */
function requestOf(url: string, init: RequestInit): Request {
  const withCors = (): Request => new NativeRequest(url, { ...init, mode: 'cors' });
  if (init.mode !== 'no-cors') return new NativeRequest(url, init);
  const request = safely(() => new NativeRequest(url, init));
  const isWhole = request && `${[...request.headers]}` === `${[...withCors().headers]}`;
  return isWhole ? request : withCors();
}

/** Call it before `fetch` is patched. */
export function serveResend(inspection: Inspection): void {
  const { fetch: unpatchedFetch } = window;
  const send = async (request: Request): Promise<unknown> => {
    const { url, cache } = request;
    const args = isNative(unpatchedFetch)
      ? [request]
      : await wrapperArguments(
          [url, { cache, ...fetchOptionsOf((name) => request[name]) }],
          request,
        );
    return Reflect.apply(unpatchedFetch, window, args);
  };
  inspection.onCommand('resend', ({ request: { method, url, headers, body }, options }) => {
    const request = requestOf(url, {
      ...options,
      method,
      headers,
      body: body && ('text' in body ? body.text : fromBase64(body.base64)),
      cache: 'reload',
    });
    const recorder = new Recorder(inspection, 'fetch', request.url);
    recorder.update({ resent: true, stack: undefined });
    intercept(recorder, request, send).catch(ignore);
  });
}
