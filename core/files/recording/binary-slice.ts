/**
 * A slice of a file as bytes: its records as JSON, which is the head, and then each body's own.
 * The background stores the bodies' bytes as they come, and decodes them when they are asked for.
 */
import { toBase64 } from '../../base/base64';
import { bodyBytes, charsOf } from '../../protocol/body';
import type { Body, BodyPart } from '../../protocol/records/body';
import type { Put } from '../../protocol/records/tables';
import type { Slice } from './slices';

interface Place {
  at: number;
  bytes: number;
  /** Its length as text or base64, which is what the log's caps count. */
  chars: number;
  isText: boolean;
}

export interface BlobBody extends Place {
  /** All the bodies of its slice. */
  blob: Blob;
}

interface Part<Content> {
  id: string;
  part: BodyPart;
  body: Content;
}

export interface BinarySlice {
  pieces: Uint8Array<ArrayBuffer>[];
  headBytes: number;
}

/** UTF-8 cannot hold half of a surrogate pair, which JSON can. */
const isEncodable = (body: Body): boolean =>
  !('text' in body) || (body.text as string & { isWellFormed(): boolean }).isWellFormed();

export function encodeSlice({ putsJson, bodies }: Slice): BinarySlice {
  const pieces: BinarySlice['pieces'] = [];
  const parts: Part<Body | Place>[] = [];
  let at = 0;
  for (const [id, own] of Object.entries(bodies)) {
    for (const [part, body] of Object.entries(own) as [BodyPart, Body][]) {
      if (!isEncodable(body)) {
        parts.push({ id, part, body });
        continue;
      }
      const piece = bodyBytes(body);
      const place = { at, bytes: piece.length, chars: charsOf(body), isText: 'text' in body };
      parts.push({ id, part, body: place });
      pieces.push(piece);
      at += piece.length;
    }
  }
  const head = new TextEncoder().encode(`{"puts":[${putsJson}],"parts":${JSON.stringify(parts)}}`);
  return { pieces: [head, ...pieces], headBytes: head.length };
}

export async function decodeSlice(
  whole: Blob,
  headBytes: number,
): Promise<{ puts: Put[]; parts: Part<Body | BlobBody>[] }> {
  const head = await whole.slice(0, headBytes).text();
  const { puts, parts } = JSON.parse(head) as { puts: Put[]; parts: Part<Body | Place>[] };
  const blob = whole.slice(headBytes);
  return {
    puts,
    parts: parts.map(({ id, part, body }) => {
      if (!('at' in body)) return { id, part, body };
      if (body.at + body.bytes > blob.size) throw new Error('The slice was cut short.');
      return { id, part, body: { ...body, blob } };
    }),
  };
}

/** Each blob is read once, however many of the bodies are in it. */
export async function withBodiesRead<Holder extends { body: Body | BlobBody }>(
  holders: Holder[],
): Promise<(Holder & { body: Body })[]> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const buffers = new Map<Blob, ArrayBuffer>();
  for (const { body } of holders) {
    if ('blob' in body && !buffers.has(body.blob))
      buffers.set(body.blob, await body.blob.arrayBuffer());
  }
  return holders.map((holder) => {
    const { body } = holder;
    if (!('blob' in body)) return holder as Holder & { body: Body };
    const bytes = new Uint8Array(buffers.get(body.blob) as ArrayBuffer, body.at, body.bytes);
    const content = body.isText ? { text: decoder.decode(bytes) } : { base64: toBase64(bytes) };
    return { ...holder, body: content };
  });
}
