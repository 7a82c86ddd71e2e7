/** `fetch`. The browser gets the page's own arguments, and the page the browser's own response. */

import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import { patchMethod } from '../patch';
import { Entry } from './entry';
import { intercept, isIntercepted, mayIntercept } from './intercept';
import {
  absolute,
  fromBase64,
  ignore,
  isA,
  NativeHeaders,
  NativeRequest,
  NativeResponse,
  NativeUrl,
  nativeFetch,
} from './platform';
import { logBody, logRequest } from './request-body';
import { logResponse } from './response-body';
import { type Bytes, tapStream, track } from './streams';

type Send = (args?: unknown[]) => Promise<Response>;

/** Origins that the page sends cookies to, so that a request sent again does too. */
const credentialed = new Set<string>();

export function noteCredentials(url: string): void {
  credentialed.add(new NativeUrl(url).origin);
}

/** Calls `send` with options that fill `seen` as the browser reads them, so no getter runs twice. */
function spyOn(
  init: object,
  seen: Record<PropertyKey, unknown>,
  entry: Entry,
  send: (spy: object) => Promise<Response>,
): Promise<Response> {
  let upload: Bytes | undefined;
  let lock: ReadableStreamDefaultReader | undefined;
  const get = (_: object, key: PropertyKey): unknown => {
    const value = (init as typeof seen)[key] as Bytes;
    seen[key] = value;
    // A proxy must give a frozen object's own values, and a used stream is the browser's to refuse.
    const isUpload = key === 'body' && isA(value, 'ReadableStream') && !Object.isFrozen(init);
    if (!isUpload || !safely(() => new NativeResponse(value))) return value;
    const sink = entry.sink('request');
    const open = (): Bytes => {
      lock?.releaseLock();
      return value;
    };
    upload = tapStream(open, { chunk: (bytes) => void safely(() => sink(bytes)) });
    return upload;
  };
  const answer = send(new Proxy(init, { get }));
  if (upload?.locked) lock = safely(() => (seen.body as Bytes).getReader());
  return answer;
}

function logFetch(inspection: Inspection, send: Send, args: unknown[], isNative: boolean): unknown {
  const [input, init] = args as [unknown, RequestInit | undefined];
  const source = isA(input, 'Request') ? (input as Request) : undefined;
  const written = safely(() => source?.url ?? `${input}`);
  if (!args.length || written === undefined) return send();
  // An object's own `toString` has now run, and must not run again.
  if (isNative && !source) args[0] = written;
  const url = safely(() => absolute(written));
  const entry = new Entry(inspection, 'fetch', url ?? written);

  if (url && mayIntercept(inspection, url)) {
    const request = safely(
      () =>
        isIntercepted(inspection, `${init?.method ?? source?.method ?? 'GET'}`, url) &&
        new NativeRequest(...(args as [RequestInfo, RequestInit])),
    );
    if (request && !request.signal.aborted) {
      if (request.credentials === 'include') noteCredentials(url);
      return intercept(entry, request, (edited) => send([edited]));
    }
    if (request) args.splice(0, 2, request);
  }

  const copy = safely(() => source && !/^(GET|HEAD)$/.test(source.method) && source.clone());
  const spies = isNative && args[1] && typeof init === 'object';
  const seen = spies ? {} : (init ?? {});
  const answer = spies
    ? spyOn(init, seen as Record<string, unknown>, entry, (options) => send([args[0], options]))
    : send(args);
  const signal = safely(() => (seen.signal === undefined ? source?.signal : seen.signal));
  safely(() => {
    const { body } = seen;
    const method = `${seen.method ?? source?.method ?? 'GET'}`;
    const headers = safely(() => new NativeHeaders(seen.headers ?? source?.headers));
    entry.request(method, headers ?? []);
    if (url && (seen.credentials ?? source?.credentials) === 'include') noteCredentials(url);
    if (!headers || isA(body, 'ReadableStream')) return;
    if (copy && body == null) track(logRequest(entry, copy, headers));
    else logBody(entry, method, headers, body);
  });

  // These are refused at once, and a promise of ours would tell the page a microtask late.
  if (!url || signal?.aborted) {
    entry.fail(url ? signal?.reason : 'The URL is malformed');
    return answer;
  }
  // A handler marks a promise as handled, so the page needs a new one to leave unhandled.
  return (
    safely(() =>
      answer.then(
        (response) => {
          if (!inspection.signal.aborted) safely(() => logResponse(entry, response, signal));
          return response;
        },
        (reason) => {
          entry.fail(reason);
          throw reason;
        },
      ),
    ) ?? answer
  );
}

export function hookFetches(inspection: Inspection): void {
  // A wrapper that the page put on before we came must get the very objects that it was given.
  const isNative = /^function fetch\(\) {\s+\[native/.test(`${fetch}`);
  patchMethod(inspection.signal, window, 'fetch', (proceed, _, args) =>
    logFetch(inspection, proceed, args, isNative),
  );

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
    const entry = new Entry(inspection, 'fetch', request.url);
    entry.update({ resent: true, stack: undefined });
    intercept(entry, request, nativeFetch).catch(ignore);
  });
}
