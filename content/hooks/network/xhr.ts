/** `XMLHttpRequest`. Our listeners are shared and our state is weak, so no request is kept alive. */
import type { Header } from '../../../core/records/request';
import { listen } from '../../bridge/listen';
import { stringify } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import { patchConstructor, patchMethod } from '../patch';
import { CANCELLED, Entry, type Sink } from './entry';
import { noteCredentials } from './fetch';
import { isIntercepted } from './intercept';
import { absolute, NativeHeaders } from './platform';
import { logBody } from './request-body';
import { drain } from './streams';
import { type Opened, playXhr, stopPlaying, TIMED_OUT } from './xhr-player';

interface Sent {
  entry: Entry;
  sink?: Sink;
  /** How much of `responseText` is logged. */
  chars: number;
}

const opened = new WeakMap<XMLHttpRequest, Opened>();
const sent = new WeakMap<XMLHttpRequest, Sent>();
const failed = new WeakMap<XMLHttpRequest, Entry>();
const overriddenTypes = new WeakMap<XMLHttpRequest, string>();

const headersOf = (xhr: XMLHttpRequest): Header[] =>
  [...xhr.getAllResponseHeaders().matchAll(/(.+?): (.*)/g)].map((line) => line.slice(1) as Header);

/** An XHR gives its body only in the form that the page asked for. */
function logWhole({ response, responseType }: XMLHttpRequest, entry: Entry, sink: Sink): void {
  if (response === null) {
    entry.lacks('responseBody', `The page asked for ${responseType}, and the body is not that.`);
  } else if (responseType === 'json') sink(stringify(response));
  else if (responseType === 'arraybuffer') sink(new Uint8Array(response));
  else if (responseType === 'blob') drain(response.stream(), (bytes) => sink(bytes) || true);
  else sink(new XMLSerializer().serializeToString(response));
}

function logProgress(xhr: XMLHttpRequest): void {
  const state = sent.get(xhr);
  const { readyState, status } = xhr;
  if (!state || readyState < 2) return;
  const { entry } = state;
  const isDone = readyState === 4;
  if (isDone) sent.delete(xhr);
  if (status) {
    if (!state.sink) {
      entry.respond(status, xhr.statusText, headersOf(xhr), xhr.responseURL);
      state.sink = entry.sink('response', xhr.getResponseHeader('content-type'));
    }
    if (!/^(text)?$/.test(xhr.responseType)) {
      if (isDone) logWhole(xhr, entry, state.sink);
    } else if (isDone || !entry.record.responseBody?.cut) {
      const text = xhr.responseText;
      state.sink(text.slice(state.chars));
      state.chars = text.length;
    }
  } else failed.set(xhr, entry);
  if (isDone) entry.end(status ? undefined : 'Network error');
}

function hear({ type, target, isTrusted }: Event): void {
  const xhr = target as XMLHttpRequest;
  if (!isTrusted) return;
  // The cause of a failure comes one event after the failure.
  if (type === 'abort') failed.get(xhr)?.update({ error: CANCELLED });
  else if (type === 'timeout') failed.get(xhr)?.update({ error: TIMED_OUT });
  else safely(() => logProgress(xhr));
}

function listenTo(xhr: XMLHttpRequest): XMLHttpRequest {
  for (const type of ['readystatechange', 'progress', 'abort', 'timeout']) listen(xhr, type, hear);
  return xhr;
}

export function hookXhr(inspection: Inspection): void {
  const { signal } = inspection;
  const { prototype } = XMLHttpRequest;
  // Listening first lets us read a response before a handler changes it or opens the XHR again.
  patchConstructor<typeof window, 'XMLHttpRequest', XMLHttpRequest>(
    signal,
    window,
    'XMLHttpRequest',
    (construct) => listenTo(construct()),
  );

  patchMethod(signal, prototype, 'open', (proceed, xhr, args) => {
    const [method, url, isAsync, user, password] = args;
    const before = sent.get(xhr);
    // `open` calls the page's handler, which may go on to `send`.
    safely(() => {
      opened.set(listenTo(xhr), {
        method: `${method}`,
        url: absolute(url),
        isAsync: args.length < 3 || isAsync,
        headers: new NativeHeaders(),
        login: user ? `${user}:${password ?? ''}` : '',
      });
    });
    const wasPlaying = stopPlaying(xhr);
    proceed();
    if (sent.get(xhr) === before) sent.delete(xhr);
    before?.entry.end(CANCELLED);
    if (wasPlaying) xhr.dispatchEvent(new Event('readystatechange'));
  });

  patchMethod(signal, prototype, 'setRequestHeader', (proceed, xhr, [name, value]) => {
    proceed();
    safely(() => opened.get(xhr)?.headers.append(name, value));
  });

  patchMethod(signal, prototype, 'overrideMimeType', (proceed, xhr, [type]) => {
    proceed();
    overriddenTypes.set(xhr, type);
  });

  patchMethod(signal, prototype, 'send', (proceed, xhr, [body]) => {
    const request = opened.get(xhr);
    if (!request || xhr.readyState !== 1) return proceed();
    opened.delete(xhr);
    const { method, url, headers } = request;
    const entry = new Entry(inspection, 'xhr', url);
    if (xhr.withCredentials) noteCredentials(url);
    if (
      request.isAsync &&
      isIntercepted(inspection, method, url) &&
      playXhr(xhr, entry, request, body, () => overriddenTypes.get(xhr))
    ) {
      return;
    }
    safely(() => logBody(entry, method, headers, body));
    sent.set(xhr, { entry, chars: 0 });
    try {
      return proceed();
    } catch (error) {
      entry.fail(error);
      throw error;
    }
  });
}
