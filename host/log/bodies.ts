/** Which segments of the journal hold each request's bodies. The bodies themselves stay on disk. */

import { MAX_BODY_BYTES } from '../../core/base/limits';
import { withBodiesRead } from '../../core/files/recording/binary-slice';
import { finderOf } from '../../core/network/requests/search';
import { bodyText, charsOf, joinBody } from '../../core/protocol/body';
import {
  BODY_PARTS,
  type Bodies,
  type Body,
  type BodyPart,
  type Chunk,
} from '../../core/protocol/records/body';
import type { Journal, SegmentInfo, StoredChunk } from './journal';

/** Every part at its cap, as base64. Only a forging page gets past this. */
const MAX_REQUEST_CHARS = BODY_PARTS.length * MAX_BODY_BYTES * 1.5;
const CACHED_SEGMENTS = 4;

const charsIn = ({ body }: StoredChunk): number => ('blob' in body ? body.chars : charsOf(body));

export class BodyIndex {
  /** Oldest first. */
  segments: SegmentInfo[] = [];
  storedChars = 0;
  private unwritten: StoredChunk[] = [];
  private readonly requests = new Map<string, { segments: number[]; chars: number }>();
  private readonly cache = new Map<number, Promise<Chunk[]>>();

  constructor(private readonly journal: Journal) {}

  /** False if the request has more than any body may. */
  append(chunk: StoredChunk): boolean {
    const held = this.held(chunk.id);
    if (held.chars + charsIn(chunk) > MAX_REQUEST_CHARS) return false;
    held.chars += charsIn(chunk);
    this.unwritten.push(chunk);
    return true;
  }

  /** Makes a segment of what was appended since the last one. */
  seal(number: number): { chunks: StoredChunk[]; segments: SegmentInfo[] } {
    const chunks = this.unwritten.filter(({ id }) => this.requests.has(id));
    this.unwritten = [];
    const chars = new Map<string, number>();
    for (const chunk of chunks) chars.set(chunk.id, (chars.get(chunk.id) ?? 0) + charsIn(chunk));
    const segments = chunks.length > 0 ? [{ number, chars: [...chars] }] : [];
    for (const segment of segments) this.add(segment);
    return { chunks, segments };
  }

  restore(segment: SegmentInfo): void {
    this.add(segment);
    for (const [id, chars] of segment.chars) this.held(id).chars += chars;
  }

  /** Forgets the oldest segments until `limitChars` are left. Gives the requests that lose bodies. */
  shrinkTo(limitChars: number): string[] {
    const ids: string[] = [];
    while (this.storedChars > limitChars || this.isSpent(this.segments[0])) {
      for (const [id, chars] of this.segments.shift()?.chars ?? []) {
        this.storedChars -= chars;
        if (this.requests.delete(id)) ids.push(id);
      }
    }
    return ids;
  }

  forget(id: string): void {
    this.requests.delete(id);
  }

  async read(id: string): Promise<Bodies> {
    const parts = new Map<BodyPart, Body[]>();
    for (const number of this.requests.get(id)?.segments ?? []) {
      for (const chunk of await this.segment(number)) {
        if (chunk.id !== id) continue;
        if (chunk.replace || !parts.has(chunk.part)) parts.set(chunk.part, []);
        parts.get(chunk.part)?.push(chunk.body);
      }
    }
    return Object.fromEntries([...parts].map(([part, chunks]) => [part, joinBody(chunks)]));
  }

  async search(
    text: string,
    mimeTypeOf: (id: string, part: string) => string | undefined,
  ): Promise<string[]> {
    const isIn = finderOf(text);
    const found: string[] = [];
    for (const id of [...this.requests.keys()]) {
      const holds = ([part, body]: [string, Body]): boolean =>
        isIn(bodyText(body, mimeTypeOf(id, part)));
      if (Object.entries(await this.read(id)).some(holds)) found.push(id);
    }
    return found;
  }

  /** All its requests have left the log. Small bodies would otherwise leave millions of these. */
  private isSpent(segment: SegmentInfo | undefined): boolean {
    return !!segment?.chars.every(([id]) => !this.requests.has(id));
  }

  private held(id: string): { segments: number[]; chars: number } {
    const held = this.requests.get(id) ?? { segments: [], chars: 0 };
    this.requests.set(id, held);
    return held;
  }

  private add(segment: SegmentInfo): void {
    this.segments.push(segment);
    for (const [id, chars] of segment.chars) {
      this.held(id).segments.push(segment.number);
      this.storedChars += chars;
    }
  }

  /** Requests that are neighbours in the log are neighbours on disk. */
  private segment(number: number): Promise<Chunk[]> {
    const chunks = this.cache.get(number) ?? this.journal.readSegment(number).then(withBodiesRead);
    this.cache.delete(number);
    this.cache.set(number, chunks);
    for (const oldest of this.cache.keys()) {
      if (this.cache.size > CACHED_SEGMENTS) this.cache.delete(oldest);
    }
    return chunks;
  }
}
