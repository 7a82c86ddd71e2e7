/** Sending a request again from the panel. */

import { isNative } from '../../../bridge/wrappers';
import type { Inspection } from '../../inspection';
import { absolute, fromBase64, ignore, NativeRequest, NativeUrl } from '../platform';
import { Recorder } from '../recorder';
import { intercept } from './intercept';
import { wrapperArguments } from './wrapper';

/** Origins that the page sends cookies to, so that a request sent again does too. */
const credentialed = new Set<string>();

export function noteCredentials(url: string): void {
  credentialed.add(new NativeUrl(url).origin);
}

/** Call it before `fetch` is patched. */
export function serveResend(inspection: Inspection): void {
  const { fetch: unpatchedFetch } = window;
  const send = async (request: Request): Promise<unknown> => {
    const { url, cache, credentials } = request;
    const args = isNative(unpatchedFetch)
      ? [request]
      : await wrapperArguments([url, { cache, credentials }], request);
    return Reflect.apply(unpatchedFetch, window, args);
  };
  inspection.onCommand('resend', ({ request: { method, url, headers, body } }) => {
    const request = new NativeRequest(url, {
      method,
      headers,
      body: body && ('text' in body ? body.text : fromBase64(body.base64)),
      cache: 'reload',
      credentials: credentialed.has(new NativeUrl(absolute(url)).origin)
        ? 'include'
        : 'same-origin',
    });
    const recorder = new Recorder(inspection, 'fetch', request.url);
    recorder.update({ resent: true, stack: undefined });
    intercept(recorder, request, send).catch(ignore);
  });
}
