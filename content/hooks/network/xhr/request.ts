/** An XHR's request while it is kept back, and a rule's changes to it. */
import { MAX_MATCHED_BODY_BYTES } from '../../../../core/base/limits';
import type { Edits } from '../../../../core/network/rules/edits';
import type { Header } from '../../../../core/protocol/records/request';
import { safely } from '../../../bridge/safely';
import { keepOriginalRequest } from '../edits';
import {
  bodyOf,
  encode,
  hasNoBody,
  isA,
  NativeHeaders,
  NativeResponse,
  NativeUrl,
  overlay,
} from '../platform';
import { clipUrl, type Recorder } from '../recorder';
import { asBodyInit, logBody } from '../request-body';
import { drain, readStart } from '../streams';
import { callOwn } from './head';

/** What the page has told an XHR since `open`. */
export interface Opened {
  method: string;
  url: string;
  isAsync: boolean;
  /** The user and password, if `open` was given them. They are the browser's to use, after a 401. */
  login: unknown[];
  /** In the page's own spelling. */
  headers: Header[];
  /** Opens it again, unseen by the page where that can be done. */
  open(args: unknown[]): unknown;
  /** The names, in lower case, of headers that a wrapper must not add to: a rule's, or its own from before. */
  settledHeaders?: Set<string>;
}

const UPLOAD_EVENTS = ['loadstart', 'progress', 'load', 'error', 'abort', 'timeout', 'loadend'];

export const logRequest = (recorder: Recorder, { method, headers }: Opened, body: unknown): void =>
  logBody(recorder, method, new NativeHeaders(headers), body);

/** The browser refuses memory that is shared or can change its size, and only it can say how. */
export function isRefusedBody(body: unknown): boolean {
  const buffer = (ArrayBuffer.isView(body) ? body.buffer : body) as { resizable?: boolean };
  return (
    isA(buffer, 'SharedArrayBuffer') || (isA(buffer, 'ArrayBuffer') && buffer.resizable === true)
  );
}

/** `send` takes the body as it is at that moment, and the page may go on to change it. */
export function copyBody(body: unknown): unknown {
  if (ArrayBuffer.isView(body))
    return new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice();
  if (isA(body, 'ArrayBuffer')) return (body as ArrayBuffer).slice(0);
  if (isA(body, 'URLSearchParams')) return new URLSearchParams(body as URLSearchParams);
  if (isA(body, 'Document')) return (body as Document).cloneNode(true);
  if (!isA(body, 'FormData')) return body;
  const form = new FormData();
  for (const [name, value] of body as FormData) form.append(name, value);
  return form;
}

export async function readForRule(
  { method }: Opened,
  body: unknown,
): Promise<Uint8Array | undefined> {
  const stream =
    body == null || hasNoBody(method) ? null : bodyOf(new NativeResponse(asBodyInit(body)));
  return stream ? readStart(stream, MAX_MATCHED_BODY_BYTES) : undefined;
}

/** Only a form's size cannot be had at once. */
export function sizeNow(body: unknown): number {
  if (typeof body === 'string' || isA(body, 'URLSearchParams')) return encode(`${body}`).length;
  return isA(body, 'FormData')
    ? 0
    : (safely(() => new Blob([asBodyInit(body) as BlobPart]).size) ?? 0);
}

export const sizeOf = async (body: unknown): Promise<number> =>
  isA(body, 'FormData') ? (await new NativeResponse(body as FormData).blob()).size : sizeNow(body);

/**
 * The browser tells of an upload only if someone listened when `send` was called. Where nobody can
 * have, listeners that come later are put off until it is over. Returns what adds them.
 */
export function putOffUploadListeners({ upload }: XMLHttpRequest): () => void {
  const additions: (() => void)[] = [];
  const prototype: object = Object.getPrototypeOf(upload);
  const members = {
    addEventListener: (...args: Parameters<XMLHttpRequestUpload['addEventListener']>): void =>
      void additions.push(() => upload.addEventListener(...args)),
  };
  for (const key of UPLOAD_EVENTS.map((type) => `on${type}`)) {
    Object.defineProperty(members, key, {
      configurable: true,
      get: () => Reflect.get(prototype, key, upload),
      set: (handler) => additions.push(() => Reflect.set(upload, key, handler)),
    });
  }
  overlay(upload, members);
  return () => {
    for (const key of Reflect.ownKeys(members)) Reflect.deleteProperty(upload, key);
    for (const add of additions.splice(0)) safely(add);
  };
}

export function openAgain(xhr: XMLHttpRequest, opened: Opened, settledHeaders: Set<string>): void {
  const { method, url, login, headers } = opened;
  Object.assign(opened, { headers: [], settledHeaders: undefined });
  opened.open([method, url, true, ...login]);
  for (const header of headers) callOwn(xhr, 'setRequestHeader', header);
  Object.assign(opened, { headers, settledHeaders });
}

/** Opens the XHR anew as the edits say, and gives the body to send. */
export function editRequest(
  xhr: XMLHttpRequest,
  recorder: Recorder,
  opened: Opened,
  body: unknown,
  edits: Edits,
): unknown {
  const { method = opened.method, requestHeaders, requestBody } = edits;
  const url = new NativeUrl(edits.url ?? opened.url, opened.url).href;
  const ruled = Object.entries(requestHeaders ?? {});
  const ruledHeaders = new Set(ruled.map(([name]) => name.toLowerCase()));
  // A rule's headers go over the others. Those from a breakpoint replace them whole.
  const replacesAll = requestHeaders && recorder.record.rule?.type === 'break';
  const kept = replacesAll
    ? []
    : opened.headers.filter(([name]) => !ruledHeaders.has(name.toLowerCase()));
  const edited = hasNoBody(method) ? null : (requestBody ?? body);
  const isForm = isA(edited, 'FormData');
  // The log shows a form with a boundary of its own, and the browser must name the true one.
  const headers = [...kept, ...ruled].filter(
    ([name, value]) => !(isForm && /^content-type$/i.test(name) && value.includes('boundary=')),
  );

  keepOriginalRequest(recorder);
  if (edited !== body && body != null && !hasNoBody(opened.method)) {
    drain(bodyOf(new NativeResponse(asBodyInit(body))), recorder.sink('originalRequest'));
    recorder.sink('request');
  }
  Object.assign(opened, { method, url, headers });
  openAgain(xhr, opened, new Set([...ruledHeaders, ...(opened.settledHeaders ?? [])]));
  recorder.record.url = clipUrl(url);
  logRequest(recorder, opened, edited);
  return edited;
}
