/** One request's record in the making. All that it reports is clipped to what the uplink accepts. */

import { MAX_BODY_BYTES, MAX_TEXT_CHARS, MAX_URL_CHARS } from '../../../core/base/limits';
import { operationsIn } from '../../../core/network/requests/operations';
import { clipHeaders } from '../../../core/network/wire/clip-headers';
import type { BodyPart } from '../../../core/protocol/records/body';
import type { BodyInfo, Header, PageRequest } from '../../../core/protocol/records/request';
import { realEpochMs, realTimeMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { traceRequest } from '../causes/requests';
import type { Inspection } from '../inspection';
import { captureStack, printCaptured } from '../stack';
import { decode, encode, toBase64 } from './platform';

/** Takes more of a body. Returns false once it will keep no more. */
export type Sink = (data: string | Uint8Array) => boolean;

export const CANCELLED = 'Cancelled by the page';
/** Of a body that comes as bytes, this much is read for the names of its operations. */
const MAX_OPERATIONS_BYTES = 256 * 1024;
const BODY_FIELDS: Partial<Record<BodyPart, 'requestBody' | 'responseBody'>> = {
  request: 'requestBody',
  response: 'responseBody',
};

export const clip = (text: string): string => text.slice(0, MAX_TEXT_CHARS);
export const clipUrl = (url: string): string => url.slice(0, MAX_URL_CHARS);

export class Recorder {
  readonly inspection: Inspection;
  readonly record: PageRequest;
  readonly #startRealMs = realTimeMs();
  /** It is in the outbox, which will read it as it is by then. */
  #isDue = false;
  #unread: { caller?: Error; url?: string; responseHeaders?: Headers };

  /** Nothing is reported before the first `update`. */
  constructor(inspection: Inspection, kind: PageRequest['kind'], url: string) {
    this.inspection = inspection;
    this.#unread = { caller: safely(captureStack), url, responseHeaders: undefined };
    this.record = {
      id: inspection.nextId(),
      kind,
      method: 'GET',
      url: clipUrl(url),
      status: 0,
      state: 'pending',
      startMs: inspection.timelineMs(),
      startEpochMs: realEpochMs(),
      requestHeaders: [],
      responseHeaders: [],
    };
    safely(() => traceRequest(this.record));
  }

  /** What cannot change is read as the record leaves, and not while the page waits. */
  readonly #complete = (): void => {
    const { record } = this;
    const { caller, url, responseHeaders } = this.#unread;
    this.#isDue = false;
    this.#unread = { caller: undefined, url: undefined, responseHeaders: undefined };
    if (caller) record.stack = safely(() => printCaptured(caller));
    if (url) record.operationName = safely(() => operationsIn(url));
    if (responseHeaders) record.responseHeaders = clipHeaders(responseHeaders);
  };

  realElapsedMs(): number {
    return realTimeMs() - this.#startRealMs;
  }

  update(fields?: Partial<PageRequest>): void {
    if (fields) Object.assign(this.record, fields);
    if (this.#isDue) return;
    this.#isDue = true;
    this.inspection.beforeBatch(this.#complete);
    this.inspection.report('requests', this.record);
  }

  request(method: string, headers: Iterable<Header>): void {
    this.update({
      // Browsers put these methods in capitals, and send any other as it is written.
      method: /^(delete|get|head|options|post|put)$/i.test(method)
        ? method.toUpperCase()
        : clip(method),
      requestHeaders: clipHeaders(headers),
    });
  }

  respond(status: number, statusText: string, headers: Iterable<Header>, url?: string): void {
    const { record } = this;
    this.#unread.responseHeaders = undefined;
    record.status = status;
    record.statusText = clip(statusText);
    record.state = 'streaming';
    record.responseHeaders = clipHeaders(headers);
    const isElsewhere = url && url !== record.url && url !== record.url.split('#')[0];
    record.responseUrl = isElsewhere ? clipUrl(url) : undefined;
    record.responseMs = this.inspection.timelineMs();
    record.waitMs ??= this.realElapsedMs();
    this.update();
  }

  /** For headers that came from the network, which nobody can change. */
  takeFixedHeaders(headers: Headers): void {
    this.#unread.responseHeaders = headers;
  }

  /** The first end counts. */
  end(error?: string): void {
    const { record } = this;
    if (record.endMs !== undefined) return;
    record.state = error ? 'failed' : 'done';
    record.error = error;
    record.held = undefined;
    record.endMs = this.inspection.timelineMs();
    record.durationMs = this.realElapsedMs();
    this.update();
  }

  /** The reason may be any value that the page gave to `abort`. */
  fail(reason: unknown): void {
    this.end(safely(() => clip(`${reason}`)) || 'Failed');
  }

  /** Starts a body. Starting it again replaces it, and closes the sink from before. */
  sink(part: BodyPart, mimeType?: string | null): Sink {
    const { record, inspection } = this;
    const { id } = record;
    const info: BodyInfo = { size: 0, mimeType: mimeType ? clip(mimeType) : undefined };
    const field = BODY_FIELDS[part];
    if (field) {
      if (record[field]) inspection.append({ id, part, body: { text: '' }, replace: true });
      record[field] = info;
      this.update();
    }
    return (data) => {
      if (inspection.signal.aborted || (field && record[field] !== info)) return false;
      const room = Math.max(MAX_BODY_BYTES - info.size, 0);
      const isText = typeof data === 'string';
      // Text far past the cap is counted by its characters, which spares a copy of it.
      const head = isText ? data.slice(0, room) : '';
      const bytes = isText ? encode(head) : data;
      const kept = bytes.length > room ? bytes.subarray(0, room) : bytes;
      if (part === 'request' && !info.size) {
        const text = head || decode(kept.subarray(0, MAX_OPERATIONS_BYTES));
        this.#unread.url = undefined;
        record.operationName = safely(() => operationsIn(record.url, text));
      }
      info.size += bytes.length + (isText ? data.length - head.length : 0);
      if (info.size > MAX_BODY_BYTES) info.cut = true;
      if (kept.length) {
        const body = isText ? { text: info.cut ? decode(kept) : head } : { base64: toBase64(kept) };
        inspection.append({ id, part, body });
      }
      this.update();
      return !info.cut;
    };
  }

  /** Says why a body is missing. */
  lacks(field: 'requestBody' | 'responseBody', unavailable: string): void {
    this.update({ [field]: { size: 0, ...this.record[field], unavailable } });
  }
}
