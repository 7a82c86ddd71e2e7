/** One request's record in the making. */
import { MAX_URL_CHARS } from '../../core/base/limits';
import { headerValue } from '../../core/network/requests/headers';
import { operationsIn } from '../../core/network/requests/operations';
import { clipHeaders } from '../../core/network/wire/clip-headers';
import type { Body, BodyPart } from '../../core/protocol/records/body';
import type { BodyInfo, Header, RequestRecord } from '../../core/protocol/records/request';
import type { Verdict } from '../../core/protocol/rule';
import { authorityOf, endpointOf } from '../addresses';
import type { Inspection } from '../inspection';
import type { Failure } from '../relay/failures';
import type { Endpoint } from '../relay/messages';
import { clip } from './clip';
import { eventLogger } from './messages';
import { operationReader } from './operations';
import { type Sink, sinkFor } from './sink';

type Head = { method: string; url: string; headers: Header[] } & Partial<Endpoint>;

/** Nothing if the URL tells where the request went. */
function tunnelOf({ url, destination, serverName }: Head): RequestRecord['tunnel'] {
  if (!destination) return undefined;
  const named = endpointOf(new URL(url));
  const address = authorityOf(destination);
  const isSame = address === authorityOf(named.destination) && serverName === named.serverName;
  if (isSame) return undefined;
  return { address, serverName: serverName === destination.host ? undefined : serverName };
}

export class Recorder {
  readonly record: RequestRecord;
  private readonly sinks = new Map<BodyPart, Sink>();

  constructor(
    private readonly inspection: Inspection,
    kind: RequestRecord['kind'],
    head: Head,
  ) {
    this.record = {
      id: inspection.nextId(),
      kind,
      method: head.method,
      url: '',
      status: 0,
      state: 'pending',
      startMs: inspection.timelineMs(),
      startEpochMs: Date.now(),
      requestHeaders: [],
      responseHeaders: [],
    };
    inspection.log.put({ table: 'requests', record: this.record });
    this.request(head);
    inspection.signal.addEventListener('abort', this.stop);
  }

  /** A row that was cleared stays away, unless it reaches a breakpoint. */
  update(fields?: Partial<RequestRecord>): void {
    const record = Object.assign(this.record, fields);
    if (record.held || this.isInLog) this.inspection.log.put({ table: 'requests', record });
  }

  request(head: Head): void {
    const { method, url, headers } = head;
    this.update({
      tunnel: tunnelOf(head),
      method: clip(method),
      url: url.slice(0, MAX_URL_CHARS),
      requestHeaders: clipHeaders(headers),
      operationName: this.record.operationName ?? operationsIn(url),
    });
  }

  respond(head: { status: number; statusText: string; headers: Header[] }): void {
    const responseMs = this.record.responseMs ?? this.inspection.timelineMs();
    this.update({
      status: head.status,
      statusText: clip(head.statusText),
      state: 'streaming',
      responseHeaders: clipHeaders(head.headers),
      responseMs,
      waitMs: responseMs - this.record.startMs,
    });
  }

  trailers(side: 'request' | 'response', trailers: Header[]): void {
    if (trailers.length > 0) this.update({ [`${side}Trailers`]: clipHeaders(trailers) });
  }

  /** Only its first call counts. */
  end(failure?: Failure): void {
    if (this.record.endMs !== undefined) return;
    this.inspection.signal.removeEventListener('abort', this.stop);
    for (const sink of this.sinks.values()) sink.end();
    const endMs = this.inspection.timelineMs();
    this.update({
      ...(failure && { ...failure, error: clip(failure.error) }),
      state: failure ? 'failed' : 'done',
      endMs,
      durationMs: endMs - this.record.startMs,
    });
  }

  /** Waits at a breakpoint, until a verdict comes or the client leaves. */
  async hold(at: 'request' | 'response', signal: AbortSignal): Promise<Verdict> {
    const { releases } = this.inspection;
    signal.throwIfAborted();
    return new Promise<Verdict>((resolve, reject) => {
      const letGo = (): void => {
        if (releases.delete(this.record.id)) this.update({ held: undefined });
      };
      releases.set(this.record.id, (verdict) => {
        letGo();
        resolve(verdict);
      });
      signal.addEventListener('abort', () => {
        letGo();
        reject(signal.reason);
      });
      this.update({ held: at });
    });
  }

  /** Starts a body. Starting it again replaces it. */
  sink(part: Exclude<BodyPart, 'messages'>, headers: Header[]): Sink {
    const mimeType = headerValue(headers, 'content-type');
    const info: BodyInfo = { size: 0, mimeType: mimeType && clip(mimeType) };
    if (this.sinks.has(part)) this.append(part, { text: '' }, true);
    if (part === 'request' || part === 'response') this.update({ [`${part}Body`]: info });
    const read = part === 'request' ? operationReader(this) : eventLogger(this, part, info);
    const sink = sinkFor(headers, {
      info,
      keep: (body) => {
        if (this.sinks.get(part) !== sink) return;
        this.append(part, body);
        if ('text' in body) read?.(body.text);
      },
      onDecoded() {
        if (part === 'request') info.decoded = true;
      },
      touch: () => this.update(),
      awaitWork: (work) => this.inspection.awaitWork(work),
    });
    this.sinks.set(part, sink);
    return sink;
  }

  append(part: BodyPart, body: Body, replace?: true): void {
    if (this.isInLog) this.inspection.append({ id: this.record.id, part, body, replace });
  }

  private readonly stop = (): void => {
    this.record.held = undefined;
    this.end({ error: 'The proxy stopped before it had ended.' });
  };

  private get isInLog(): boolean {
    return this.inspection.log.tables.requests.has(this.record.id);
  }
}
