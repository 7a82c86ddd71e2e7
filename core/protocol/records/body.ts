import * as v from 'valibot';
import { MAX_CHUNK_CHARS } from '../../base/limits';
import { amount, localId, number, text } from './fields';

/** `messages` holds one `SocketMessage` a line, as JSON. The originals are what a rule replaced. */
export const BODY_PARTS = [
  'request',
  'response',
  'originalRequest',
  'originalResponse',
  'messages',
] as const;
export type BodyPart = (typeof BODY_PARTS)[number];

/** Text that is already decoded, or bytes as they came. */
export type Body = { text: string } | { base64: string };
export type Bodies = Partial<Record<BodyPart, Body>>;

const chunkText = v.pipe(v.string(), v.maxLength(MAX_CHUNK_CHARS));
const base64 = v.pipe(
  chunkText,
  v.regex(/^[A-Za-z0-9+/]*={0,2}$/),
  v.check((value) => value.length % 4 === 0),
);

/** More of one body. Chunks are joined in the order that they came. */
export const pageChunkSchema = v.object({
  id: localId,
  part: v.picklist(BODY_PARTS),
  body: v.union([v.object({ text: chunkText }), v.object({ base64 })]),
  /** Start the body again, as after an edit at a breakpoint. */
  replace: v.optional(v.boolean()),
});
export type Chunk = v.InferOutput<typeof pageChunkSchema>;

export const socketMessageSchema = v.object({
  direction: v.picklist(['sent', 'received']),
  epochMs: number,
  size: amount,
  /** Base64 when `binary` is set. */
  data: v.string(),
  binary: v.optional(v.boolean()),
  /** An EventSource message's type and id. */
  event: v.optional(text),
  eventId: v.optional(text),
});
export type SocketMessage = v.InferOutput<typeof socketMessageSchema>;
