/**
 * Plays an XHR by hand, in the standard's order. It is for what the browser's own cannot give: a
 * body that a rule wrote, and a failure with no network behind it.
 */
import { parse } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import { decode } from '../platform';
import type { Front } from './front';
import { DONE, HEADERS_RECEIVED, type Head, headerIn, LOADING, own } from './head';

type Bytes = Uint8Array<ArrayBuffer>;

export function fire(target: EventTarget, types: string[], loaded = 0, total = 0): void {
  for (const type of types) {
    target.dispatchEvent(new ProgressEvent(type, { loaded, total, lengthComputable: total > 0 }));
  }
}

const charsetIn = (type: string | null | undefined): string | undefined =>
  /charset="?([\w-]+)/i.exec(type ?? '')?.[1];

function parseDocument(
  text: string,
  mimeType: string,
  allowHtml: boolean,
  url: string,
): Document | null {
  const isHtml = allowHtml && mimeType.startsWith('text/html');
  if (!isHtml && !/^$|[/+]xml/.test(mimeType)) return null;
  const parsed = new DOMParser().parseFromString(text, isHtml ? 'text/html' : 'text/xml');
  if (parsed.querySelector('parsererror')) return null;
  // A parsed document has the page's address, and only a `<base>` can send its links elsewhere.
  if (isHtml && parsed.querySelector('[href],[src],[action]')) {
    const base =
      parsed.querySelector('base[href]') ?? parsed.head.appendChild(parsed.createElement('base'));
    base.setAttribute('href', new URL(base.getAttribute('href') ?? '', url).href);
  }
  return parsed;
}

/** The body in each form that the page may ask for. */
function bodyFrom(
  xhr: XMLHttpRequest,
  head: Head,
  bytes: Bytes,
  overriddenType?: string,
): { text(): string; whole(): unknown } {
  const givenType = headerIn(head, 'content-type');
  const mimeType = overriddenType ?? givenType ?? '';
  const charset = charsetIn(overriddenType) ?? charsetIn(givenType);
  const text = safely(() => new TextDecoder(charset).decode(bytes)) ?? decode(bytes);
  const read = (): unknown => {
    const type = own(xhr, 'responseType');
    if (type === 'json') return parse(decode(bytes));
    if (type === 'arraybuffer') return bytes.buffer;
    if (type === 'blob') return new Blob([bytes], { type: mimeType.split(';')[0] || 'text/xml' });
    return parseDocument(text, mimeType, type === 'document', head.url);
  };
  let whole: unknown;
  return {
    text: () => text,
    whole() {
      whole ??= safely(read);
      return whole;
    },
  };
}

/** Any handler may abort, which `signal` then says, and this throws. */
export function playResponse(
  xhr: XMLHttpRequest,
  front: Front,
  signal: AbortSignal,
  response: { head: Head; bytes: Bytes; overriddenType(): string | undefined },
): void {
  const { head, bytes } = response;
  const enter = (readyState: number, body?: object): void => {
    signal.throwIfAborted();
    front.shown = { readyState, head, ...body };
    xhr.dispatchEvent(new Event('readystatechange'));
  };
  enter(HEADERS_RECEIVED);
  const body = bodyFrom(xhr, head, bytes, response.overriddenType());
  const total = Number(headerIn(head, 'content-length')) || 0;
  if (bytes.length > 0) {
    enter(LOADING, { text: body.text });
    signal.throwIfAborted();
    fire(xhr, ['progress'], bytes.length, total);
  }
  enter(DONE, body);
  fire(xhr, ['load', 'loadend'], bytes.length, total);
}

export function playFailure(
  xhr: XMLHttpRequest,
  front: Front,
  type: string,
  isUploading: boolean,
): void {
  front.shown = { readyState: DONE };
  xhr.dispatchEvent(new Event('readystatechange'));
  if (isUploading) fire(xhr.upload, [type, 'loadend']);
  fire(xhr, [type, 'loadend']);
}
