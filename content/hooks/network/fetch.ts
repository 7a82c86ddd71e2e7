/** `fetch`. The browser gets the page's own arguments, and the page the browser's own response. */
import { listen } from '../../bridge/listen';
import { bare, NativePromise } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import { patchMethod } from '../patch';
import { Entry } from './entry';
import {
  copyArguments,
  describeArguments,
  isPassingThrough,
  throughWrapper,
  withMembersOf,
  wrapperArguments,
} from './fetch-wrapper';
import { intercept, type Send } from './intercept';
import { absolute, ignore, isA, NativeHeaders, NativeRequest, NativeResponse } from './platform';
import { logBody, logRequest, settleBody } from './request-body';
import { noteCredentials } from './resend';
import { logResponse } from './response-body';
import { isMatched, mayBeMatched } from './ruling';
import { type Bytes, tapStream, track } from './streams';

type Proceed = (args: unknown[]) => Promise<Response>;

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
    const given = (init as typeof seen)[key];
    const value = (key === 'body' ? settleBody(given) : given) as Bytes;
    seen[key] = value;
    // A used stream is the browser's to refuse.
    const isUpload = key === 'body' && isA(value, 'ReadableStream');
    if (!isUpload || !safely(() => new NativeResponse(value))) return value;
    const sink = entry.sink('request');
    const open = (): Bytes => {
      lock?.releaseLock();
      return value;
    };
    upload = tapStream(open, { chunk: (bytes) => void safely(() => sink(bytes)) });
    return upload;
  };
  const answer = send(new Proxy(Object.create(null), bare({ get })));
  if (upload?.locked) lock = safely(() => (seen.body as Bytes).getReader());
  return answer;
}

/** A `keepalive` request is made to outlive its page. No rule can wait for it once the page is left. */
function sentOnLeaving(
  entry: Entry,
  request: Request,
  send: Send,
  sendAsAsked: () => Promise<unknown>,
): Send {
  const { inspection, record } = entry;
  const waiting = new AbortController();
  let answer: Promise<unknown> | undefined;
  const onLeaving = ({ isTrusted }: Event): void => {
    if (
      !isTrusted ||
      request.signal.aborted ||
      record.state !== 'pending' ||
      inspection.signal.aborted
    )
      return;
    waiting.abort();
    answer = sendAsAsked();
    answer.catch(ignore);
  };
  listen(window, 'pagehide', onLeaving, waiting.signal);
  return (edited) => {
    waiting.abort();
    return answer ?? send(edited);
  };
}

/** Gives nothing if no rule or slowing applies. It may then have put a `Request` into `args`. */
function interceptFetch(
  entry: Entry,
  url: string,
  proceed: Proceed,
  args: unknown[],
  isWrapped: boolean,
): Promise<unknown> | undefined {
  const { inspection } = entry;
  const { slowNetwork } = inspection.setting;
  if (!slowNetwork && !mayBeMatched(inspection, url)) return undefined;
  const request = isWrapped
    ? describeArguments(url, args)
    : safely(() => new NativeRequest(...(args as [RequestInfo, RequestInit])));
  if (!request) return undefined;
  const isLastWord = request.keepalive && inspection.isLeaving();
  if (
    request.signal.aborted ||
    isLastWord ||
    !(slowNetwork || isMatched(inspection, request.method, url))
  ) {
    if (!isWrapped) args.splice(0, 2, request);
    return undefined;
  }

  if (request.credentials === 'include') noteCredentials(url);
  const spare = request.keepalive && !isWrapped ? request.clone() : request;
  const asked = isWrapped ? (copyArguments(args) ?? args) : [spare];
  const sendAsAsked = async (): Promise<unknown> => proceed(asked);
  const send: Send = async (edited) => {
    if (edited === request) return sendAsAsked();
    return proceed(isWrapped ? await wrapperArguments(args, edited) : [edited]);
  };
  return intercept(
    entry,
    request,
    request.keepalive ? sentOnLeaving(entry, request, send, sendAsAsked) : send,
  );
}

function sendAndLog(
  entry: Entry,
  url: string | undefined,
  proceed: Proceed,
  args: unknown[],
  isWrapped: boolean,
): unknown {
  const [input, init] = args as [unknown, RequestInit | undefined];
  const source = isA(input, 'Request') ? (input as Request) : undefined;
  const copy = safely(() => source && !/^(GET|HEAD)$/.test(source.method) && source.clone());
  const spies = !isWrapped && init && typeof init === 'object';
  const seen: RequestInit = spies ? bare({}) : (init ?? {});
  const answer = spies
    ? spyOn(init, seen as Record<string, unknown>, entry, (options) => proceed([input, options]))
    : proceed(args);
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
  if (!isWrapped && (!url || signal?.aborted)) {
    entry.fail(url ? signal?.reason : 'The URL is malformed');
    return answer;
  }
  const onResponse = (response: unknown): unknown => {
    if (!entry.inspection.signal.aborted) safely(() => logResponse(entry, response, signal));
    return response;
  };
  const onFailure = (reason: unknown): never => {
    entry.fail(reason);
    throw reason;
  };
  // A handler marks a promise as handled, so the page needs a new one to leave unhandled.
  // zone.js patches `then` to give a promise of its own, and `await` goes round that.
  const handOn = async (): Promise<unknown> => {
    try {
      return onResponse(await answer);
    } catch (reason) {
      return onFailure(reason);
    }
  };
  const handed =
    answer?.constructor === NativePromise
      ? handOn()
      : safely(() => answer.then(onResponse, onFailure));
  if (!handed) return onResponse(answer);
  return isWrapped ? withMembersOf(answer, handed) : handed;
}

export function hookFetches(inspection: Inspection): void {
  patchMethod(inspection.signal, window, 'fetch', (proceed, _, args: unknown[], isWrapped) => {
    const source = isA(args[0], 'Request') ? (args[0] as Request) : undefined;
    const written = safely(() => source?.url ?? `${args[0]}`);
    if (args.length === 0 || written === undefined) return proceed();
    // An object's own `toString` has now run, and must not run again.
    if (!isWrapped && !source) args[0] = written;
    const url = safely(() => absolute(written));
    if (url && isPassingThrough(url)) return proceed();
    const entry = new Entry(inspection, 'fetch', url ?? written);
    const send: Proceed = (given) =>
      isWrapped ? throughWrapper(url ?? written, () => proceed(given)) : proceed(given);
    const intercepted = url && interceptFetch(entry, url, send, args, isWrapped);
    return intercepted || sendAndLog(entry, url, send, args, isWrapped);
  });
}
