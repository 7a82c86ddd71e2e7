/**
 * Plays an intercepted answer to an XHR. The browser's object stays opened and unsent, while
 * members laid over it show the state, and the events follow the XHR standard's order.
 */
import { parse, setRealTimeout } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { CANCELLED, type Entry } from './entry';
import { intercept } from './intercept';
import { NativeHeaders, NativeRequest, nativeFetch, overlay } from './platform';
import { asBodyInit } from './request-body';

export interface Opened {
  method: string;
  url: string;
  isAsync: boolean;
  headers: Headers;
  /** `user:password`, if `open` was given them. */
  login: string;
}

export const TIMED_OUT = 'Timed out';
const players = new WeakMap<XMLHttpRequest, () => boolean>();

/** Gives the XHR back to the browser. True if the page saw it past the opened state. */
export const stopPlaying = (xhr: XMLHttpRequest): boolean | undefined => players.get(xhr)?.();

function fire(target: EventTarget, types: string[], loaded = 0, total = 0): void {
  for (const type of types) {
    target.dispatchEvent(new ProgressEvent(type, { loaded, total, lengthComputable: total > 0 }));
  }
}

function parseDocument(text: string, mimeType: string, allowHtml: boolean): Document | null {
  const isHtml = allowHtml && mimeType.startsWith('text/html');
  if (!isHtml && !/^$|[/+]xml/.test(mimeType)) return null;
  const parsed = new DOMParser().parseFromString(text, isHtml ? 'text/html' : 'text/xml');
  return parsed.querySelector('parsererror') ? null : parsed;
}

/** False if `fetch` cannot make this request, which then goes the browser's way. */
export function playXhr(
  xhr: XMLHttpRequest,
  entry: Entry,
  { method, url, headers: requestHeaders, login }: Opened,
  body: unknown,
  overriddenType: () => string | undefined,
): boolean {
  const aborter = new AbortController();
  const { signal } = aborter;
  let isUploading = body != null && !/^(get|head)$/i.test(method);
  const request = safely(() => {
    if (login) requestHeaders.set('authorization', `Basic ${btoa(login)}`);
    return new NativeRequest(url, {
      method,
      headers: requestHeaders,
      body: isUploading ? asBodyInit(body) : null,
      credentials: xhr.withCredentials ? 'include' : 'same-origin',
      signal,
    });
  });
  if (!request) return false;

  const inherited = (key: string): unknown => Reflect.get(Object.getPrototypeOf(xhr), key, xhr);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let readyState = 1;
  let response: Response | undefined;
  let text = '';
  let whole: unknown = null;
  const headers = (): Headers => response?.headers ?? new NativeHeaders();
  const isText = (): boolean => /^(text)?$/.test(xhr.responseType);

  const enter = (state: number): void => {
    readyState = state;
    xhr.dispatchEvent(new Event('readystatechange'));
  };
  const fail = (type: string, error?: string): void => {
    if (signal.aborted || readyState === 4) return;
    if (error) entry.end(error);
    aborter.abort();
    response = undefined;
    text = '';
    enter(4);
    if (isUploading) fire(xhr.upload, [type, 'loadend']);
    fire(xhr, [type, 'loadend']);
  };
  const refuse = (): never => {
    throw new DOMException("The object's state must be OPENED.", 'InvalidStateError');
  };
  const members = {
    get readyState() {
      return readyState;
    },
    get status() {
      return response?.status ?? 0;
    },
    get statusText() {
      return response?.statusText ?? '';
    },
    get responseURL() {
      return response?.url ?? '';
    },
    // The browser's own getters throw for the wrong `responseType`.
    get responseText() {
      return inherited('responseText') || text;
    },
    get responseXML() {
      return inherited('responseXML') ?? whole;
    },
    get response() {
      return isText() ? text : whole;
    },
    getResponseHeader: (name: string) => safely(() => headers().get(name)) ?? null,
    getAllResponseHeaders: () => [...headers()].map((line) => `${line.join(': ')}\r\n`).join(''),
    send: refuse,
    setRequestHeader: refuse,
    abort() {
      fail('abort', CANCELLED);
      readyState = 0;
      response = undefined;
      text = '';
      whole = null;
    },
    open(...args: Parameters<XMLHttpRequest['open']>) {
      const wasPastOpened = stopPlaying(xhr);
      xhr.open(...args);
      if (wasPastOpened) enter(1);
    },
  };
  overlay(xhr, members);
  players.set(xhr, () => {
    if (readyState < 4) {
      entry.end(CANCELLED);
      aborter.abort();
    }
    players.delete(xhr);
    for (const key in members) Reflect.deleteProperty(xhr, key);
    return readyState !== 1;
  });

  const receive = async (): Promise<void> => {
    const answer = await intercept(entry, request, nativeFetch);
    // Any handler may abort, so each step checks first.
    const step = (state: number): void => {
      signal.throwIfAborted();
      enter(state);
      signal.throwIfAborted();
    };
    if (isUploading) {
      isUploading = false;
      const size = entry.record.requestBody?.size;
      fire(xhr.upload, ['progress', 'load', 'loadend'], size, size);
    }
    signal.throwIfAborted();
    response = answer;
    step(2);
    const mimeType = overriddenType() ?? headers().get('content-type') ?? '';
    const charset = xhr.responseType === 'json' ? undefined : /charset="?([\w-]+)/i.exec(mimeType);
    const decoder = safely(() => new TextDecoder(charset?.[1])) ?? new TextDecoder();
    const total = headers().has('content-encoding') ? 0 : Number(headers().get('content-length'));
    const reader = answer.body?.getReader();
    let loaded = 0;
    for (;;) {
      const value = (await reader?.read())?.value;
      if (/blob|buffer/.test(xhr.responseType)) value && chunks.push(value);
      else text += decoder.decode(value, { stream: !!value });
      if (!value) break;
      loaded += value.length;
      step(3);
      fire(xhr, ['progress'], loaded, total);
    }
    const type = xhr.responseType;
    const blob = new Blob(chunks, { type: mimeType.split(';')[0] || 'text/xml' });
    const buffer = type === 'arraybuffer' && (await blob.arrayBuffer());
    signal.throwIfAborted();
    whole =
      safely(() => {
        if (type === 'json') return parse(text);
        return type === 'blob' ? blob : buffer || parseDocument(text, mimeType, !!type);
      }) ?? null;
    enter(4);
    fire(xhr, ['load', 'loadend'], loaded, total);
  };

  const { inspection } = entry;
  const timeOut = (): void => fail('timeout', TIMED_OUT);
  if (xhr.timeout) {
    if (inspection.setting.slowNetwork) inspection.afterPageMs(xhr.timeout, timeOut);
    else setRealTimeout(timeOut, xhr.timeout);
  }
  receive().catch(() => fail('error'));
  fire(xhr, ['loadstart']);
  if (isUploading && !signal.aborted) fire(xhr.upload, ['loadstart']);
  return true;
}
