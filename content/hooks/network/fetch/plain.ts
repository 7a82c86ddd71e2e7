import { fetchOptionsOf } from '../../../../core/protocol/records/fetch-options';
import { bare, NativePromise } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import { enterResponse } from '../../causes/requests';
import { isA, NativeHeaders, NativeResponse } from '../platform';
import type { Recorder } from '../recorder';
import { logBody, logRequest, settleBody } from '../request-body';
import { type Bytes, tapStream, track } from '../streams';
import { logResponse } from './response-body';
import { withMembersOf } from './wrapper';

export type Proceed = (args: unknown[]) => Promise<Response>;

/** Calls `send` with options that fill `seen` as the browser reads them, so no getter runs twice. */
function spyOn(
  init: object,
  seen: Record<PropertyKey, unknown>,
  recorder: Recorder,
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
    const sink = recorder.sink('request');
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

export function sendAndLog(
  recorder: Recorder,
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
    ? spyOn(init, seen as Record<string, unknown>, recorder, (options) => proceed([input, options]))
    : proceed(args);
  const signal = safely(() => (seen.signal === undefined ? source?.signal : seen.signal));
  safely(() => {
    // A bare URL asks for what the record already says.
    if (!init && !source) return recorder.update();
    const { body } = seen;
    const method = `${seen.method ?? source?.method ?? 'GET'}`;
    const headers = safely(() => new NativeHeaders(seen.headers ?? source?.headers));
    recorder.request(method, headers ?? []);
    recorder.record.fetchOptions = fetchOptionsOf((name) => seen[name] ?? source?.[name]);
    if (!headers || isA(body, 'ReadableStream')) return;
    if (copy && body == null) track(logRequest(recorder, copy, headers));
    else logBody(recorder, method, headers, body);
  });

  // These are refused at once, and a promise of ours would tell the page a microtask late.
  if (!isWrapped && (!url || signal?.aborted)) {
    recorder.fail(url ? signal?.reason : 'The URL is malformed');
    return answer;
  }
  const onResponse = (response: unknown): unknown => {
    if (!recorder.inspection.signal.aborted) safely(() => logResponse(recorder, response, signal));
    enterResponse(recorder.record);
    return response;
  };
  const onFailure = (reason: unknown): never => {
    recorder.fail(reason);
    enterResponse(recorder.record);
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
