/** One request's record in the making. All that it reports is clipped to what the uplink accepts. */

import { MAX_BODY_BYTES, MAX_TEXT_CHARS, MAX_URL_CHARS } from '../../../core/limits';
import type { BodyPart } from '../../../core/records/body';
import type { BodyInfo, Header, PageRequest } from '../../../core/records/request';
import { operationsIn } from '../../../core/requests/operations';
import { clipHeaders } from '../../../core/wire/clip-headers';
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

export class Entry {
  readonly inspection: Inspection;
  readonly record: PageRequest;
  readonly #startRealMs = realTimeMs();

  /** Nothing is reported before the first `update`. */
  constructor(inspection: Inspection, kind: PageRequest['kind'], url: string) {
    this.inspection = inspection;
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
      operationName: safely(() => operationsIn(url)),
      stack: safely(() => printCaptured(captureStack())),
    };
    safely(() => traceRequest(this.record));
  }

  realElapsedMs(): number {
    return realTimeMs() - this.#startRealMs;
  }

  update(fields?: Partial<PageRequest>): void {
    this.inspection.report('requests', Object.assign(this.record, fields));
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
    this.update({
      status,
      statusText: clip(statusText),
      state: 'streaming',
      responseHeaders: clipHeaders(headers),
      responseUrl: url && url !== this.record.url.split('#')[0] ? clipUrl(url) : undefined,
      responseMs: this.inspection.timelineMs(),
      waitMs: this.record.waitMs ?? this.realElapsedMs(),
    });
  }

  /** The first end counts. */
  end(error?: string): void {
    if (this.record.endMs !== undefined) return;
    this.update({
      state: error ? 'failed' : 'done',
      error,
      held: undefined,
      endMs: this.inspection.timelineMs(),
      durationMs: this.realElapsedMs(),
    });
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
      this.update({ [field]: info });
    }
    return (data) => {
      if (inspection.signal.aborted || (field && record[field] !== info)) return false;
      const room = Math.max(MAX_BODY_BYTES - info.size, 0);
      const isText = typeof data === 'string';
      // Text far past the cap is counted by its characters, which spares a copy of it.
      const head = isText ? data.slice(0, room) : '';
      const bytes = isText ? encode(head) : data;
      const kept = bytes.subarray(0, room);
      if (part === 'request' && !info.size) {
        const text = head || decode(kept.subarray(0, MAX_OPERATIONS_BYTES));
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
