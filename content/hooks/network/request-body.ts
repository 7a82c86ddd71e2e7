/** Logging what a request sends. */
import { MAX_MATCHED_BODY_BYTES } from '../../../core/base/limits';
import { bare } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { bodyOf, hasNoBody, ignore, isA, NativeRequest, NativeResponse } from './platform';
import type { Recorder } from './recorder';
import { type Bytes, drain, readStart } from './streams';

const BODY_CLASSES = 'Blob File ArrayBuffer FormData URLSearchParams ReadableStream Document'.split(
  ' ',
);

/** Anything that is no kind of body is sent as its text, and its `toString` must run only once. */
export function settleBody(body: unknown): unknown {
  const isBody =
    body == null || ArrayBuffer.isView(body) || BODY_CLASSES.some((name) => isA(body, name));
  return isBody ? body : `${body}`;
}

/** An XHR also takes a document, which it sends as markup. */
export function asBodyInit(body: unknown): BodyInit {
  if (!isA(body, 'Document')) return body as BodyInit;
  const isHtml = (body as Document).contentType === 'text/html';
  return new Blob([new XMLSerializer().serializeToString(body as Document)], {
    type: `${isHtml ? 'text/html' : 'application/xml'};charset=UTF-8`,
  });
}

/** Adds the content type that the browser would, if the page gave none. */
export function logBody(recorder: Recorder, method: string, headers: Headers, body: unknown): void {
  const hasBody = body != null && !hasNoBody(method);
  // `Response` writes every kind of body as a request does, but for a form's random boundary.
  const copy =
    hasBody && typeof body !== 'string' ? new NativeResponse(asBodyInit(body)) : undefined;
  const implied = copy ? copy.headers.get('content-type') : 'text/plain;charset=UTF-8';
  if (hasBody && implied && !headers.has('content-type')) headers.set('content-type', implied);
  recorder.request(method, headers);
  if (!hasBody) return;
  const sink = recorder.sink('request', headers.get('content-type'));
  if (!copy) sink(body as string);
  // The rest is read only to count it, and a blob knows its size.
  else if (body instanceof Blob) {
    drain(bodyOf(copy), sink).then(() =>
      recorder.update({ requestBody: { ...recorder.record.requestBody, size: body.size } }),
    );
  } else drain(bodyOf(copy), (bytes) => sink(bytes) || true);
}

/** Firefox has no `Request.body`. */
const streamOf = async (request: Request): Promise<Bytes | null> =>
  'body' in (request as object) ? request.body : (await request.blob()).stream();

/** The start of a body, for a rule to look into. An upload from a stream may never end, and gives none. */
export async function readForRule(request: Request): Promise<Uint8Array | undefined> {
  if (hasNoBody(request.method)) return undefined;
  const copy = request.clone();
  // Only a body from a stream is refused in this mode.
  const finite = safely(
    () =>
      new NativeRequest(
        copy,
        bare({ method: 'POST', mode: 'no-cors', cache: 'default', redirect: 'follow' } as const),
      ),
  );
  if (!finite) return void copy.body?.cancel().catch(ignore);
  const body = await streamOf(finite);
  return body ? readStart(body, MAX_MATCHED_BODY_BYTES) : undefined;
}

/** Takes a clone, since reading the body uses it up. Resolves when the body is in the log. */
export async function logRequest(
  recorder: Recorder,
  copy: Request,
  headers: Headers,
): Promise<void> {
  const body = await streamOf(copy);
  if (body) await drain(body, recorder.sink('request', headers.get('content-type')));
}
